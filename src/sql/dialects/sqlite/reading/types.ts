import { code } from '../../../../core/code.js';
import type { FoundType } from '../../../../core/found-tables.js';
import { decimal, importedAs, lookUp, native, plain, textUpTo } from '../../found-types.js';
import { APP_COLUMNS } from '../../syntax.js';

// A SQLite column takes any value, whatever its type says. So the type gives a list of guesses,
// and the first that fits all the stored values is taken.

export interface Guess {
  type: FoundType;
  /** The condition that every value meets, with ? for the column. */
  fits: string;
  /** Some rows must bear it out: an empty column doesn't. */
  needsProof?: boolean;
}

const guess = (type: FoundType, fits: string): Guess => ({ type, fits });

const DAY = '[0-9][0-9][0-9][0-9]-[0-9][0-9]-[0-9][0-9]';
const IS_MOMENT_TEXT = `(? GLOB '${DAY}' OR ? GLOB '${DAY}[ T][0-9][0-9]:[0-9][0-9]*') AND datetime(?) IS NOT NULL`;
const IS_UUID = "typeof(?) = 'text' AND length(?) = 36 AND ? NOT GLOB '*[^0-9a-f-]*'";
const IS_NUMBER = "typeof(?) IN ('integer', 'real')";

/** Until a row is deleted, this column has no value that could show what it holds. */
const DELETED_AT = /^deleted_?at$/i;

const ANYTHING = guess(native(importedAs('anyValue', 'blob'), code("''")), '1');
const BYTES = native({ sql: 'blob', builder: 'blob', options: { mode: 'buffer' }, form: 'bytes' });
const BIG = plain('bigint', {
  ...importedAs('integerString', 'integer'),
  counted: { sql: 'integer', builder: 'bigIncrements', from: APP_COLUMNS },
});
const BIGINT = guess({ ...BIG, otherwise: { kind: 'integer' } }, "typeof(?) = 'integer'");
const INTEGER = guess(
  { ...plain('integer'), otherwise: BIG.storage },
  '? BETWEEN -2147483648 AND 2147483647',
);

function moment(stored: 'sql' | 'iso' | 'seconds' | 'milliseconds', fits: string): Guess {
  const exact = importedAs('moment', 'datetime', { stored });
  return guess(
    plain('datetime', stored === 'seconds' ? { ...exact, wholeSeconds: true } : exact),
    fits,
  );
}

const TEXT_MOMENTS = [
  moment('sql', `${IS_MOMENT_TEXT} AND ? NOT GLOB '*T*'`),
  moment('iso', IS_MOMENT_TEXT),
];
const NUMBER_MOMENTS = [
  moment('seconds', "typeof(?) = 'integer' AND abs(?) < 1e11"),
  moment('milliseconds', `(typeof(?) = 'integer' AND abs(?) < 8e15) OR (${IS_MOMENT_TEXT})`),
];

/** The types of other databases, which SQLite stores as text or as numbers. */
const BORROWED_TYPES: [RegExp, Guess[]][] = [
  [/^(bool|(tinyint|bit)\(1\))/, [guess(plain('boolean'), '? IN (0, 1)'), INTEGER]],
  [/^(datetime|timestamp)/, [...TEXT_MOMENTS, ...NUMBER_MOMENTS]],
  [/^date$/, [guess(plain('date'), `? GLOB '${DAY}'`), ...TEXT_MOMENTS, ...NUMBER_MOMENTS]],
  [/^time\b/, [guess(plain('time'), "? GLOB '[0-2][0-9]:[0-5][0-9]*'")]],
  [/^json/, [guess(plain('json'), "typeof(?) <> 'blob' AND json_valid(?)")]],
  [/^(uuid|guid)/, [guess(plain('uuid'), IS_UUID)]],
];

function asText(length?: number): Guess[] {
  return [guess(length ? textUpTo(length) : plain('text'), "typeof(?) <> 'blob'"), ANYTHING];
}

/** A text column may hold moments if its name or its default says so. */
function momentsInText(name: string, initial: string): Guess[] {
  const isNow = /^\(?(current_timestamp|datetime\(|strftime\('%Y-%m-%d[ T]%H)/i.test(initial);
  const isDated = /(_at|_on|date|time|timestamp)$/i.test(name) || /[a-z]At$/.test(name);
  if (!isNow && !isDated) return [];
  const needsProof = !isNow && !DELETED_AT.test(name);
  const moments = /%dT%H/.test(initial) ? TEXT_MOMENTS.toReversed() : TEXT_MOMENTS;
  return moments.map(({ type, fits }) => ({
    type,
    fits: `(${fits}) AND length(?) > 10`,
    needsProof,
  }));
}

function asDecimal(precision: number, scale: number): Guess[] {
  if (precision === 0 || precision > 65 || scale > Math.min(precision, 30)) return [];
  const exact = importedAs('decimal', `numeric(${precision},${scale})`, { precision, scale });
  const fits = `${IS_NUMBER} AND abs(? - round(?, ${scale})) < 1e-9`;
  return [guess(decimal(precision, scale, exact), fits)];
}

/** What a column of this declared type may hold, the likeliest first. The last fits any value. */
export function guessesFor(name: string, declared: string, initial: string): Guess[] {
  const type = declared.toLowerCase();
  const [size = 0, scale = 0] = type.match(/\d+(?=\s*[,)])/g)?.map(Number) ?? [];
  const borrowed = lookUp(BORROWED_TYPES, type);
  if (borrowed) return [...borrowed, ...asText()];
  if (DELETED_AT.test(name) && type.includes('int')) return [...NUMBER_MOMENTS, ...asText()];
  if (/big ?int|int8/.test(type)) return [BIGINT, ...asText()];
  if (/int(eger|\d)?\b/.test(type) && !type.includes('point'))
    return [INTEGER, BIGINT, ...asText()];
  if (/char|clob|text|string/.test(type)) return [...momentsInText(name, initial), ...asText(size)];
  if (/blob|binary/.test(type)) return [guess(BYTES, "typeof(?) = 'blob'"), ANYTHING];
  const asFloat = [guess(plain('float'), IS_NUMBER), ...asText()];
  if (/numeric|decimal|number/.test(type)) return [...asDecimal(size, scale), ...asFloat];
  return /real|floa|doub|money/.test(type) ? asFloat : [ANYTHING];
}
