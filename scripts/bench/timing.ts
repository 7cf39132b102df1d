import { cpSync, existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { node } from './workspace.js';

/** A Node process to time. Each run gets a fresh copy of `from`. */
export interface Job {
  from: string;
  args: string[];
  /** A file that shows that the work was done. */
  writes?: string;
}

export interface Comparison {
  ours: number;
  theirs: number;
  /** The median of each round's ratio, so that a busy moment weighs on both sides. */
  ratio: number;
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? NaN;
}

export function runOnce({ from, args, writes }: Job): { milliseconds: number; output: string } {
  const cwd = `${from}-run`;
  rmSync(cwd, { recursive: true, force: true });
  cpSync(from, cwd, { recursive: true });
  const start = performance.now();
  const output = node(args, cwd);
  const milliseconds = performance.now() - start;
  if (writes && !existsSync(join(cwd, writes)))
    throw new Error(`${args.join(' ')} did not write ${writes}.`);
  return { milliseconds, output };
}

/** Measures both sides in turn, after a round that warms the caches. */
export function compare(ours: () => number, theirs: () => number, rounds: number): Comparison {
  const pairs = Array.from({ length: rounds + 1 }, () => [ours(), theirs()] as const).slice(1);
  return {
    ours: median(pairs.map(([first]) => first)),
    theirs: median(pairs.map(([, second]) => second)),
    ratio: median(pairs.map(([first, second]) => first / second)),
  };
}

export function compareJobs(ours: Job, theirs: Job, rounds = 11): Comparison {
  return compare(
    () => runOnce(ours).milliseconds,
    () => runOnce(theirs).milliseconds,
    rounds,
  );
}
