import type { Conversion } from '../../../core/schema-change.js';
import { digitsOf, isText, mayOverflow } from '../../../core/storage.js';
import type { Storage } from '../../../core/table.js';
import { cutLength, outOfRange } from '../conversion-rules.js';

// SQLite's casts never fail and go through floats, so exact numbers are handled as text here.

function wholePart(column: string): string {
  return `substr(${column}, 1, instr(${column} || '.', '.') - 1)`;
}

function fraction(column: string): string {
  return `substr(${column}, instr(${column} || '.', '.') + 1)`;
}

function paddedFraction(column: string, scale: number): string {
  return `substr(${fraction(column)} || '${'0'.repeat(scale)}', 1, ${scale})`;
}

/** Rounds half away from zero, in whole units of the last digit that stays. */
function rounded(column: string, scale: number): string {
  const kept = `ltrim(${wholePart(column)}, '-') || ${paddedFraction(column, scale)}`;
  const units = `cast(${kept} AS integer) + (substr(${fraction(column)}, ${scale + 1}, 1) >= '5')`;
  const padded = `printf('%0${scale + 1}d', units)`;
  const digits =
    scale === 0
      ? 'units'
      : `substr(${padded}, -${scale}, -20) || '.' || substr(${padded}, -${scale})`;
  const sign = "iif(negative AND units > 0, '-', '')";
  return `(SELECT ${sign} || ${digits} FROM (SELECT ${units} AS units, ${column} LIKE '-%' AS negative) WHERE units NOT NULL)`;
}

function rounds({ from, to }: Conversion): boolean {
  return (digitsOf(from)?.scale ?? 0) > (digitsOf(to)?.scale ?? Infinity);
}

function toExact(column: string, conversion: Conversion, scale: number): string {
  const { from } = conversion;
  if (from.kind === 'float') {
    // Adding zero turns -0 into 0.
    return scale === 0
      ? `cast(round(${column}) AS integer)`
      : `iif(${column} IS NULL, NULL, printf('%.${scale}f', round(${column}, ${scale}) + 0))`;
  }
  if (rounds(conversion)) return rounded(column, scale);
  if (scale === 0 || digitsOf(from)?.scale === scale) return column;
  return `${wholePart(column)} || '.' || ${paddedFraction(column, scale)}`;
}

function asText(column: string, from: Storage): string {
  if (from.kind === 'boolean')
    return `CASE WHEN ${column} THEN 'true' WHEN NOT ${column} THEN 'false' END`;
  if (from.kind === 'datetime')
    return `strftime('%Y-%m-%dT%H:%M:%fZ', ${column} / 1000.0, 'unixepoch')`;
  // Unlike a cast, quote() keeps every digit.
  if (from.kind === 'float')
    return `nullif(quote(iif(${column} = cast(${column} AS integer), cast(${column} AS integer), ${column})), 'NULL')`;
  return column;
}

/** The expression that gives a column's values in their new type. */
export function convert(column: string, conversion: Conversion): string {
  const { from, to } = conversion;
  if (isText(to)) {
    const length = cutLength(conversion);
    return length ? `substr(${asText(column, from)}, 1, ${length})` : asText(column, from);
  }
  const digits = digitsOf(to);
  if (digits) return toExact(column, conversion, digits.scale);
  if (to.kind === 'json') return `nullif(json_quote(${column}), 'null')`;
  if (to.kind === 'uuid') return `lower(${column})`;
  if (to.kind === 'boolean')
    return isText(from) ? `${column} IN ('true', '1')` : `cast(${column} AS real) <> 0`;
  if (to.kind === 'datetime')
    return `cast(round((julianday(${column}) - 2440587.5) * 86400000) AS integer)`;
  if (from.kind !== 'datetime') return column;
  return `${to.kind === 'date' ? 'date' : 'time'}(${column} / 1000.0, 'unixepoch')`;
}

function tooLarge(value: string, to: Storage): string {
  const whole = wholePart(value);
  if (to.kind === 'decimal') return `length(ltrim(${whole}, '-0')) > ${to.precision - to.scale}`;
  // A cast stops at the ends of the 64-bit range, so a larger number doesn't come back the same.
  if (to.kind === 'bigint') return `cast(cast(${whole} AS integer) AS text) <> ${whole}`;
  return outOfRange(`cast(${whole} AS integer)`, to);
}

function malformed(column: string, to: Storage): string | undefined {
  const notNumber = `NOT json_valid(${column}) OR ${column} NOT GLOB '*[0-9]' OR ${column} GLOB '*[^-.0-9`;
  const digits = digitsOf(to);
  if (digits)
    return `${notNumber}]*' OR length(${fraction(column)}) > ${digits.scale} OR ${tooLarge(column, to)}`;
  const uuid = [8, 4, 4, 4, 12].map((length) => '?'.repeat(length)).join('-');
  const conditions: Partial<Record<Storage['kind'], string>> = {
    float: `${notNumber}eE+]*'`,
    boolean: `${column} NOT IN ('true', 'false', '1', '0')`,
    date: `date(${column}, '+0 days') IS NOT ${column}`,
    time: `time(${column}, '+0 days') IS NOT ${column}`,
    datetime: `date(${column}, '+0 days') IS NOT substr(${column}, 1, 10)`,
    uuid: `${column} NOT GLOB '${uuid}' OR ${column} GLOB '*[^-0-9a-fA-F]*'`,
  };
  return conditions[to.kind];
}

export function unfit(column: string, conversion: Conversion): string | undefined {
  const { from, to } = conversion;
  if (isText(from)) return malformed(column, to);
  const digits = digitsOf(to);
  if (!digits) return undefined;
  if (from.kind === 'float') return outOfRange(`round(${column}, ${digits.scale})`, to);
  const conditions = [
    mayOverflow(from, to) && tooLarge(convert(column, conversion), to),
    // Rounding counts in 64-bit integers.
    rounds(conversion) && `length(ltrim(${wholePart(column)}, '-0')) > ${18 - digits.scale}`,
  ];
  return conditions.filter(Boolean).join(' OR ') || undefined;
}
