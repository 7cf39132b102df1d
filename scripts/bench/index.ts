// Prints a Markdown table of every benchmark, or of those whose ids are given.
import { cpus } from 'node:os';
import type { Benchmark } from './benchmark.js';
import { commandBenchmarks } from './commands.js';
import { installPeers } from './peers.js';
import { requestBenchmarks } from './requests.js';

const all = [...commandBenchmarks, ...requestBenchmarks];
const ids = all.map(({ id }) => id);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : ids;

async function rowOf(benchmark: Benchmark): Promise<string[]> {
  const { work, against, unit, target } = benchmark;
  const { ours, theirs, ratio } = await benchmark.measure();
  const [bound, isMet] =
    'atMost' in target
      ? [`at most ${target.atMost}`, ratio <= target.atMost]
      : [`at least ${target.atLeast}`, ratio >= target.atLeast];
  const amount = (value: number): string => `${Math.round(value).toLocaleString('en')} ${unit}`;
  return [
    work,
    amount(ours),
    `${against}: ${amount(theirs)}`,
    ratio.toFixed(2),
    `${bound}: ${isMet ? 'met' : 'missed'}`,
  ];
}

const printRow = (cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

const unknown = wanted.find((id) => !ids.includes(id));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${ids.join(', ')}.`);
  process.exit(2);
}
installPeers();
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}\n`);
printRow(['Work', 'Median', 'Against', 'Ratio', 'Target']);
printRow(Array<string>(5).fill('---'));
for (const benchmark of all.filter(({ id }) => wanted.includes(id)))
  printRow(await rowOf(benchmark));
