import { diffIndices } from 'node-diff3';

/** A line or an item, as far as matching its versions goes. */
export interface Unit {
  /** Equal for units that say the same. */
  key: string;
  /** What it defines, such as a property. Equal for a unit that was edited. */
  name?: string;
  isComment?: boolean;
}

type Range = [start: number, end: number];
interface Gap {
  base: Range;
  side: Range;
}

const SIMILAR = 0.5;
const MAX_COMPARISONS = 40_000;

/** The stretches in which two sequences differ. */
export function gapsBetween(base: readonly string[], side: readonly string[]): Gap[] {
  const shorter = Math.min(base.length, side.length);
  let head = 0;
  while (head < shorter && base[head] === side[head]) head++;
  let tail = 0;
  while (tail < shorter - head && base.at(-1 - tail) === side.at(-1 - tail)) tail++;

  const middle = (keys: readonly string[]): string[] => keys.slice(head, keys.length - tail);
  const range = ([start, length]: Range): Range => [head + start, head + start + length];
  return diffIndices(middle(base), middle(side)).map(({ buffer1, buffer2 }) => ({
    base: range(buffer1),
    side: range(buffer2),
  }));
}

function indices([start, end]: Range): number[] {
  return Array.from({ length: end - start }, (_, offset) => start + offset);
}

function wordsOf({ key }: Unit): Set<string> {
  return new Set(key.match(/[\p{L}\p{N}_$]+/gu));
}

function similarity(a: Set<string>, b: Set<string>): number {
  return (2 * [...a].filter((word) => b.has(word)).length) / (a.size + b.size || 1);
}

export function areAlike(a: Unit, b: Unit): boolean {
  return similarity(wordsOf(a), wordsOf(b)) >= SIMILAR;
}

/**
 * For each unit of `side`, the unit of `base` that it is a version of. A unit that took another's
 * place counts as an edit of it. With `moves`, a unit is also found in a new place.
 */
export function align<T extends Unit>(
  base: readonly T[],
  side: readonly T[],
  moves: boolean,
): Map<T, T> {
  const origins = new Map<T, T>();
  const gaps = gapsBetween(
    base.map(({ key }) => key),
    side.map(({ key }) => key),
  );
  const pick = (units: readonly T[], range: Range): T[] => units.slice(...range);

  const changed = {
    base: new Set(gaps.flatMap((gap) => pick(base, gap.base))),
    side: new Set(gaps.flatMap((gap) => pick(side, gap.side))),
  };
  const link = (from: T | undefined, to: T | undefined): void => {
    if (from === undefined || to === undefined) return;
    origins.set(to, from);
    changed.base.delete(from);
    changed.side.delete(to);
  };
  const kept = base.filter((unit) => !changed.base.has(unit));
  side.filter((unit) => !changed.side.has(unit)).forEach((unit, index) => link(kept[index], unit));

  if (moves) {
    for (const label of [(unit: T) => unit.key, (unit: T) => unit.name]) {
      const before = uniqueBy(base, label);
      for (const [text, unit] of uniqueBy(side, label)) {
        const origin = before.get(text);
        if (origin && changed.base.has(origin) && changed.side.has(unit)) link(origin, unit);
      }
    }
  }

  for (const gap of gaps) {
    const removed = pick(base, gap.base).filter((unit) => changed.base.has(unit));
    const added = pick(side, gap.side).filter((unit) => changed.side.has(unit));
    for (const [from, to] of pairEdits(removed, added)) link(removed[from], added[to]);
  }
  return origins;
}

function uniqueBy<T>(units: readonly T[], label: (unit: T) => string | undefined): Map<string, T> {
  const unique = new Map<string, T>();
  const seen = new Set<string>();
  for (const unit of units) {
    const text = label(unit);
    if (text === undefined) continue;
    if (seen.has(text)) unique.delete(text);
    else unique.set(text, unit);
    seen.add(text);
  }
  return unique;
}

/** Pairs that keep their order: the most similar first, then the rest by position. */
function pairEdits(removed: readonly Unit[], added: readonly Unit[]): [number, number][] {
  const pairs: [number, number][] = [];
  const tryPair = (from: number, to: number): boolean => {
    const fits = pairs.every(([a, b]) => (a - from) * (b - to) > 0);
    if (!fits || removed[from]?.isComment !== added[to]?.isComment) return false;
    pairs.push([from, to]);
    return true;
  };
  if (removed.length * added.length > MAX_COMPARISONS) {
    return indices([0, Math.min(removed.length, added.length)]).map((index) => [index, index]);
  }

  const addedWords = added.map(wordsOf);
  removed
    .map(wordsOf)
    .flatMap((words, from) =>
      addedWords.map((other, to) => ({ from, to, score: similarity(words, other) })),
    )
    .filter(({ score }) => score >= SIMILAR)
    .sort((a, b) => b.score - a.score)
    .forEach(({ from, to }) => tryPair(from, to));
  for (const from of removed.keys()) indices([0, added.length]).some((to) => tryPair(from, to));
  return pairs;
}
