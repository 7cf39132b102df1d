import type { Conversion } from '../../../core/schema-change.js';
import { digitsOf, isText } from '../../../core/storage.js';
import type { Storage } from '../../../core/table.js';
import { cutLength, patternOf } from '../conversion-rules.js';

function asText(column: string, from: Storage): string {
  if (isText(from)) return from.exact ? `${column}::text` : column;
  if (from.kind === 'date') return `to_char(${column}, 'YYYY-MM-DD')`;
  if (from.kind !== 'datetime') return `${column}::text`;
  return `to_char(${column} AT TIME ZONE 'UTC', 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"')`;
}

/** The expression after USING, which gives a column's values in their new type. */
export function convert(column: string, conversion: Conversion, sqlType: string): string {
  const { from, to } = conversion;
  if (isText(to)) {
    const length = cutLength(conversion);
    return length ? `left(${asText(column, from)}, ${length})` : asText(column, from);
  }
  if (to.kind === 'json') return `to_jsonb(${column})`;
  if (to.kind === 'datetime') return `${column}::timestamp AT TIME ZONE 'UTC'`;
  if (from.kind === 'datetime')
    return `date_trunc('second', ${column} AT TIME ZONE 'UTC')::${sqlType}`;
  if (from.kind === 'boolean') return `${column}::integer`;
  if (to.kind === 'boolean' && !isText(from)) return `${column} <> 0`;
  // Cast directly, a float keeps only 15 digits, and its halves round to even.
  if (from.kind === 'float' && digitsOf(to)) return `${column}::text::numeric::${sqlType}`;
  return `${column}::${sqlType}`;
}

/** A cast refuses most bad text by itself, but it would guess at "today" or "01/02/03". */
export function unfit(column: string, { from, to }: Conversion): string | undefined {
  const pattern = isText(from) ? patternOf(to) : undefined;
  return pattern && `${column} !~ '${pattern}'`;
}
