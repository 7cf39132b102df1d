import { code, imported, literal, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import { inputError } from '../../core/errors.js';
import type { FieldType } from '../../core/plugins.js';
import type { DeclaredField } from '../../core/resource.js';
import { checkOrder, faker, fixed, refuse, wholeNumber, wrongDefault, z } from './fragments.js';
import { control } from './pages.js';
import { plausibleRange } from './plausible.js';

// These travel as strings. Here they are counted in units of their last digit, so nothing is rounded.

interface Format {
  scale: number;
  least: bigint;
  most: bigint;
}

function toUnits(text: string, scale: number): bigint | undefined {
  const [, sign = '', whole, fraction = ''] = /^([-+]?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(scale))) return undefined;
  return BigInt(sign + whole + fraction.slice(0, scale).padEnd(scale, '0'));
}

function toText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

/** The format, narrowed by `min`, `max` and `unsigned`. */
function rangeOf(field: DeclaredField, { scale, least, most }: Format): Format {
  const [min = least, max = most] = (['min', 'max'] as const).map((which) => {
    const text = field[which];
    const units = text === undefined ? undefined : toUnits(text, scale);
    if (text === undefined || (units !== undefined && units >= least && units <= most))
      return units;
    const hint = `Give a number from ${toText(least, scale)} to ${toText(most, scale)}.`;
    throw inputError(`The ${which} of "${field.key}" can't be ${JSON.stringify(text)}.`, hint);
  });
  const from = field.unsigned && min < 0n ? 0n : min;
  checkOrder(field, from <= max);
  return { scale, least: from, most: max };
}

/** The `min` and `max` options of a rule, where they are narrower than the type. */
function limitsOf(field: DeclaredField, format: Format): Record<string, string> {
  const { least, most, scale } = rangeOf(field, format);
  return {
    ...(least !== format.least && { min: toText(least, scale) }),
    ...(most !== format.most && { max: toText(most, scale) }),
  };
}

function fake(field: DeclaredField, format: Format): Code {
  const { least, most, scale } = rangeOf(field, format);
  const [min, max] = plausibleRange(field.name.snake, field.unique, [
    Number(toText(least, scale)),
    Number(toText(most, scale)),
  ]);
  const digits = Math.min(scale, 6);
  // Where a float can't be trusted to stay inside the range, only the bound itself is sure to.
  if (Math.max(-min, max) >= 1e9 || (max - min) * 10 ** digits < 2)
    return code(literal(toText(least, scale)));
  if (scale === 0) return code`String(${faker}.number.int(${literal({ min, max })}))`;
  const amount = code`${faker}.number.float(${literal({ min, max, fractionDigits: digits })}).toFixed(${digits})`;
  return digits === scale ? amount : code`${amount} + ${literal('0'.repeat(scale - digits))}`;
}

function exactNumber(formatOf: (field: DeclaredField) => Format): Partial<FieldType> {
  return {
    default(field, { text }) {
      const { least, most, scale } = rangeOf(field, formatOf(field));
      const units = toUnits(text, scale);
      if (units !== undefined && units >= least && units <= most)
        return fixed(toText(units, scale));
      throw wrongDefault(
        field,
        text,
        `a number from ${toText(least, scale)} to ${toText(most, scale)}`,
      );
    },
    zero(field) {
      const { least, most, scale } = rangeOf(field, formatOf(field));
      return fixed(toText(least > 0n ? least : most < 0n ? most : 0n, scale));
    },
    outputSchema: () => code`${z}.string()`,
    factory: (field) => fake(field, formatOf(field)),
    invalid: () => code(literal('many')),
    control: () => control('exactNumberInput'),
  };
}

const exactRule = (name: string): Code => imported(name, '~/src/http/exact-numbers.ts');
const INT64: Format = { scale: 0, least: -(2n ** 63n), most: 2n ** 63n - 1n };

const bigint = defineFieldType({
  ...exactNumber(() => INT64),
  name: 'bigint',
  description: 'A whole number of 64 bits, sent as a string',
  aliases: ['bigInteger', 'long'],
  column(field) {
    refuse(field, 'args');
    rangeOf(field, INT64);
    return { kind: 'bigint' };
  },
  rule(field) {
    const limits = limitsOf(field, INT64);
    if (field.storage.exact?.sql === 'bigint unsigned') limits.max ??= String(2n ** 64n - 1n);
    return code`${exactRule('bigintText')}(${Object.keys(limits).length > 0 ? literal(limits) : ''})`;
  },
});

function digitsOf(field: DeclaredField): { precision: number; scale: number } {
  const { args, key } = field;
  if (args.length > 2)
    throw inputError(`"${key}" takes a precision and a scale.`, `Write ${key}:decimal(10,2).`);
  const precision = wholeNumber(field, 'precision', args[0] ?? '10', [1, 65]);
  const scale = wholeNumber(
    field,
    'scale',
    args[1] ?? (args[0] === undefined ? '2' : '0'),
    [0, 30],
  );
  if (scale <= precision) return { precision, scale };
  throw inputError(
    `"${key}" has a scale of ${scale}, which is more than its precision of ${precision}.`,
    `The precision counts all digits, and the scale those after the point: decimal(${scale + precision},${scale}).`,
  );
}

function decimalFormat(field: DeclaredField): Format {
  const { precision, scale } = digitsOf(field);
  const most = 10n ** BigInt(precision) - 1n;
  return { scale, least: -most, most };
}

const decimal = defineFieldType({
  ...exactNumber(decimalFormat),
  name: 'decimal',
  description: 'An exact number, sent as a string; decimal(p,s) is (10,2) by default',
  aliases: ['numeric'],
  column(field) {
    rangeOf(field, decimalFormat(field));
    return { kind: 'decimal', ...digitsOf(field) };
  },
  rule(field) {
    const limits = limitsOf(field, decimalFormat(field));
    // A numeric with no scale stores the digits that it is given, so none may be added or refused.
    if (field.storage.exact?.sql === 'numeric' && Object.keys(limits).length === 0)
      return imported('unscaledDecimal', '~/src/http/unscaled-decimal.ts');
    return code`${exactRule('decimalText')}(${literal({ ...digitsOf(field), ...limits })})`;
  },
});

export const exactNumberTypes = [bigint, decimal];
