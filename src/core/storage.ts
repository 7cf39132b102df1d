import type { Storage } from './table.js';

// What each kind of storage can hold, whatever the database.

export function isText({ kind }: Storage): boolean {
  return kind === 'string' || kind === 'text' || kind === 'enum' || kind === 'morphKey';
}

export function isNumber({ kind }: Storage): boolean {
  return kind === 'integer' || kind === 'bigint' || kind === 'decimal' || kind === 'float';
}

/** The digits before and after the point of a number that is exact. */
export function digitsOf(storage: Storage): { whole: number; scale: number } | undefined {
  if (storage.kind === 'integer') return { whole: 10, scale: 0 };
  if (storage.kind === 'bigint') return { whole: 19, scale: 0 };
  if (storage.kind !== 'decimal') return undefined;
  return { whole: storage.precision - storage.scale, scale: storage.scale };
}

const TEXT_LENGTHS: Partial<Record<Storage['kind'], number>> = {
  integer: 11,
  bigint: 20,
  float: 34,
  boolean: 5,
  date: 10,
  time: 8,
  datetime: 24,
  uuid: 36,
  morphKey: 64,
};

/** The most characters that a value has as text. */
export function lengthOf(storage: Storage): number {
  if (storage.kind === 'string') return storage.length;
  if (storage.kind === 'enum')
    return Math.max(0, ...storage.values.map((value) => [...value].length));
  if (storage.kind === 'decimal') return storage.precision + 3;
  return TEXT_LENGTHS[storage.kind] ?? Infinity;
}

/** Whether some numbers of `from` are too large for `to`. */
export function mayOverflow(from: Storage, to: Storage): boolean {
  const [source, target] = [digitsOf(from), digitsOf(to)];
  if (!target || !isNumber(from)) return false;
  if (!source) return true;
  // An integer's range ends short of its digits, and rounding can add a digit.
  const needsRoom =
    (to.kind !== 'decimal' && from.kind === 'decimal') || source.scale > target.scale;
  return source.whole + Number(needsRoom) > target.whole;
}
