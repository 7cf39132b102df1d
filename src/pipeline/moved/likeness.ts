import { posix } from 'node:path';
import type { Sources } from '../../project/sources.js';
import { withoutImports } from './same-code.js';
import type { Tracked } from './tracked.js';

/** How much of our text a file must have to count as ours. Less will do if its name agrees too. */
const ALIKE = 0.6;
export const SOMEWHAT_ALIKE = 0.3;

/** Every run of three words. They stay the same when a file is only formatted. */
function phrasesOf(text: string): Set<string> {
  const words = withoutImports(text).match(/[\p{L}\p{N}_$]+/gu) ?? [];
  return new Set(words.slice(2).map((word, at) => `${words[at]} ${words[at + 1]} ${word}`));
}

/** How much of what we wrote in a file another text has, from 0 to 1. */
export function likeness({ text, record }: Tracked, other: string): number {
  const found = phrasesOf(other);
  const shareOf = (phrases: string[]): number =>
    phrases.filter((phrase) => found.has(phrase)).length / (phrases.length || 1);
  const all = [...phrasesOf(text)];
  // The files of two resources differ in little but their names, so those must agree too.
  const name = record?.resource.symbols.stem.toLowerCase();
  const naming = all.filter((phrase) => name !== undefined && phrase.toLowerCase().includes(name));
  return naming.length > 0 ? Math.min(shareOf(all), shareOf(naming)) : shareOf(all);
}

/** Those of the files that hold most of what we wrote in `file`, the likeliest first. */
export function lookalikes(file: Tracked, paths: readonly string[], sources: Sources): string[] {
  const leastFor = (path: string): number =>
    posix.basename(path) === posix.basename(file.path) ? SOMEWHAT_ALIKE : ALIKE;
  return paths
    .filter((path) => posix.extname(path) === posix.extname(file.path))
    .map((path) => ({ path, score: likeness(file, sources.read(path)) }))
    .filter(({ path, score }) => score >= leastFor(path))
    .sort((a, b) => b.score - a.score)
    .map(({ path }) => path);
}
