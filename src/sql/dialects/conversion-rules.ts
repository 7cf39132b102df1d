import type { Conversion } from '../../core/schema-change.js';
import { digitsOf, lengthOf } from '../../core/storage.js';
import type { Storage } from '../../core/table.js';

// Rules that make a change of type give the same values on every database.

const DATE = '[0-9]{4}-[0-9]{2}-[0-9]{2}';
const TIME = '([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]';

const PATTERNS: Partial<Record<Storage['kind'], string>> = {
  float: '-?(0|[1-9][0-9]*)([.][0-9]+)?([eE][-+]?[0-9]+)?',
  boolean: '(true|false|1|0)',
  date: DATE,
  time: TIME,
  datetime: `${DATE}([T ]${TIME}([.][0-9]{1,3})?Z?)?`,
  uuid: '[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}',
};

/** The regular expression for text that can become a value of this storage with nothing lost. */
export function patternOf(storage: Storage): string | undefined {
  const digits = digitsOf(storage);
  const fraction = digits?.scale ? `([.][0-9]{1,${digits.scale}})?` : '';
  const pattern = digits ? `-?(0|[1-9][0-9]*)${fraction}` : PATTERNS[storage.kind];
  return pattern && `^${pattern}$`;
}

/** The condition for an exact, rounded number that is outside the storage's range. */
export function outOfRange(number: string, storage: Storage): string {
  if (storage.kind === 'decimal') {
    return `abs(${number}) >= 1${'0'.repeat(storage.precision - storage.scale)}`;
  }
  const limit = 2n ** (storage.kind === 'integer' ? 31n : 63n);
  return `${number} NOT BETWEEN ${-limit} AND ${limit - 1n}`;
}

/** The length that values are cut to, where some may be longer. */
export function cutLength({ from, to }: Conversion): number | undefined {
  const cuts = (to.kind === 'string' || to.kind === 'morphKey') && lengthOf(from) > lengthOf(to);
  return cuts ? lengthOf(to) : undefined;
}
