import type { Conversion } from '../../../core/schema-change.js';
import { digitsOf, isText, lengthOf, mayOverflow } from '../../../core/storage.js';
import type { Storage } from '../../../core/table.js';
import { cutLength, outOfRange, patternOf } from '../conversion-rules.js';
import { varcharLength } from './syntax.js';

/**
 * MySQL has no USING. Values are rewritten in place, before the column gets its new type, and a
 * column that can't hold them as they are rewritten first gets a `staging` type that can.
 */
export interface Rewrite {
  staging?: string;
  value: string;
  /** Picks the rows to rewrite, where the others must not set off their triggers. */
  where?: string;
}

const SHORT_TEXT = 'varchar(80)';

function toText(column: string, conversion: Conversion): Rewrite | undefined {
  const { from, to } = conversion;
  let text = column;
  if (from.kind === 'boolean')
    text = `CASE WHEN ${column} <> '0' THEN 'true' WHEN ${column} = '0' THEN 'false' END`;
  if (from.kind === 'datetime') text = `concat(replace(${column}, ' ', 'T'), 'Z')`;
  // A value that is too long for the enum's column is none of its values, and is replaced later.
  const length =
    to.kind === 'enum' && from.kind !== 'enum' && lengthOf(from) > varcharLength(to)
      ? varcharLength(to)
      : cutLength(conversion);
  const value = length ? `left(${text}, ${length})` : text;
  if (value === column) return undefined;
  if (isText(from) || from.kind === 'uuid')
    return { value, where: `char_length(${column}) > ${length}` };
  return { staging: from.kind === 'json' ? 'longtext' : SHORT_TEXT, value };
}

function fromText(column: string, to: Storage): Rewrite | undefined {
  if (to.kind === 'json') return { staging: 'longtext', value: `json_quote(${column})` };
  if (to.kind === 'boolean') return { value: `${column} IN ('true', '1')` };
  if (to.kind === 'uuid') return { value: `lower(${column})` };
  if (to.kind === 'datetime') return { value: `replace(replace(${column}, 'T', ' '), 'Z', '')` };
  return undefined;
}

export function rewriteOf(column: string, conversion: Conversion): Rewrite | undefined {
  const { from, to } = conversion;
  if (isText(to)) return toText(column, conversion);
  if (isText(from)) return fromText(column, to);
  if (to.kind === 'boolean') return { staging: SHORT_TEXT, value: `${column} + 0 <> 0` };
  if (from.kind === 'datetime') {
    const part = to.kind === 'date' ? '1, 10' : '12, 8';
    return { staging: SHORT_TEXT, value: `substring(${column}, ${part})` };
  }
  // A float's halves would round to even.
  const digits = from.kind === 'float' ? digitsOf(to) : undefined;
  return digits && { value: `cast(${column} AS decimal(65, ${digits.scale}))` };
}

export function unfit(column: string, { from, to }: Conversion): string | undefined {
  const digits = digitsOf(to);
  const tooLarge = digits && outOfRange(`cast(${column} AS decimal(65, ${digits.scale}))`, to);
  if (!isText(from)) return mayOverflow(from, to) ? tooLarge : undefined;

  const pattern = patternOf(to);
  if (pattern === undefined) return undefined;
  const hasDate = to.kind === 'date' || to.kind === 'datetime';
  const impossible = hasDate ? `left(${column}, 10) + INTERVAL 0 DAY IS NULL` : tooLarge;
  const malformed = `${column} NOT REGEXP '${pattern}'`;
  return impossible ? `CASE WHEN ${malformed} THEN true ELSE ${impossible} END` : malformed;
}
