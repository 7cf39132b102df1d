import { diffIndices } from 'node-diff3';

/** A line or an item, as far as matching its versions goes. */
export interface Unit {
  /** Equal for units that say the same. */
  key: string;
  /** What it defines, such as a property. Equal for a unit that was edited. */
  name?: string;
  isComment?: boolean;
}

type Stretch = [start: number, end: number];
type Gap = Record<'base' | 'side', Stretch>;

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
  const range = ([start, length]: Stretch): Stretch => [head + start, head + start + length];
  return diffIndices(middle(base), middle(side)).map(({ buffer1, buffer2 }) => ({
    base: range(buffer1),
    side: range(buffer2),
  }));
}

/** For each member of `side` that lies in no gap, the member of `base` that it equals. */
export function outsideGaps<T>(base: readonly T[], side: readonly T[], gaps: Gap[]): Map<T, T> {
  const kept = (members: readonly T[], name: keyof Gap): T[] => {
    const changed = new Set(gaps.flatMap((gap) => members.slice(...gap[name])));
    return members.filter((member) => !changed.has(member));
  };
  const origins = kept(base, 'base');
  return new Map(kept(side, 'side').map((member, index) => [member, origins[index] ?? member]));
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
export function align<T extends Unit>(base: T[], side: T[], moves: boolean): Map<T, T> {
  const keyOf = ({ key }: T): string => key;
  const gaps = gapsBetween(base.map(keyOf), side.map(keyOf));
  const origins = outsideGaps(base, side, gaps);
  const linked = new Set([...origins].flat());
  const isFree = (unit: T | undefined): unit is T => unit !== undefined && !linked.has(unit);
  const link = (from: T | undefined, to: T | undefined): void => {
    if (!isFree(from) || !isFree(to)) return;
    origins.set(to, from);
    linked.add(from).add(to);
  };

  for (const label of moves ? [keyOf, ({ name }: T) => name] : []) {
    const before = uniqueBy(base, label);
    for (const [text, unit] of uniqueBy(side, label)) link(before.get(text), unit);
  }
  for (const gap of gaps) {
    const removed = base.slice(...gap.base).filter(isFree);
    const added = side.slice(...gap.side).filter(isFree);
    for (const [from, to] of pairEdits(removed, added)) link(removed[from], added[to]);
  }
  return origins;
}

/** The units by their labels. A label that several have leads to none. */
function uniqueBy<T>(
  units: T[],
  label: (unit: T) => string | undefined,
): Map<string, T | undefined> {
  const unique = new Map<string, T | undefined>();
  for (const unit of units) {
    const text = label(unit);
    if (text !== undefined) unique.set(text, unique.has(text) ? undefined : unit);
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
  if (removed.length * added.length > MAX_COMPARISONS) return removed.map((_, at) => [at, at]);

  const addedWords = added.map(wordsOf);
  removed
    .map(wordsOf)
    .flatMap((words, from) =>
      addedWords.map((other, to) => ({ from, to, score: similarity(words, other) })),
    )
    .filter(({ score }) => score >= SIMILAR)
    .sort((a, b) => b.score - a.score)
    .forEach(({ from, to }) => tryPair(from, to));
  for (const from of removed.keys()) added.some((_, to) => tryPair(from, to));
  return pairs;
}
