import { code, imported, inputError, literal, type Code, type FieldType } from '../../core/api.js';
import { checkOrder, fixed, refuse, wholeNumber, wrongDefault, wrongValue } from './checks.js';
import type { DeclaredField } from './checks.js';
import { control, faker, z } from './fragments.js';
import { plausibleRange } from './plausible.js';

// These travel as strings. Here they are counted in units of their last digit, so nothing is rounded.

interface Range {
  scale: number;
  least: bigint;
  most: bigint;
}

/** Undefined for text that is no number of this range. */
function toUnits(text: string, { scale, least, most }: Range): bigint | undefined {
  const [, sign = '', whole, fraction = ''] = /^([-+]?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined || /[1-9]/.test(fraction.slice(scale))) return undefined;
  const units = BigInt(sign + whole + fraction.slice(0, scale).padEnd(scale, '0'));
  return units >= least && units <= most ? units : undefined;
}

function toText(units: bigint, scale: number): string {
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${scale > 0 ? '.' : ''}${digits.slice(point)}`;
}

const describe = ({ scale, least, most }: Range): string =>
  `a number from ${toText(least, scale)} to ${toText(most, scale)}`;

/** The type's whole range, narrowed by `min`, `max` and `unsigned`. */
function narrow(field: DeclaredField, whole: Range): Range {
  const [min = whole.least, most = whole.most] = (['min', 'max'] as const).map((which) => {
    const text = field[which];
    const units = toUnits(text ?? '', whole);
    if (text === undefined || units !== undefined) return units;
    throw wrongValue(field, which, text, `Give ${describe(whole)}.`);
  });
  const least = field.unsigned && min < 0n ? 0n : min;
  checkOrder(field, least <= most);
  return { scale: whole.scale, least, most };
}

/** The `min` and `max` options of a rule, where they are narrower than the type. */
function limitsOf(field: DeclaredField, whole: Range): Record<string, string> {
  const { least, most, scale } = narrow(field, whole);
  return {
    ...(least !== whole.least && { min: toText(least, scale) }),
    ...(most !== whole.most && { max: toText(most, scale) }),
  };
}

function fake(field: DeclaredField, { least, most, scale }: Range): Code {
  const [from, to] = [toText(least, scale), toText(most, scale)];
  const { min, max } = plausibleRange(field, Number(from), Number(to));
  const digits = Math.min(scale, 6);
  // Where a float can't be trusted to stay inside the range, only the bound itself is sure to.
  if (Math.max(-min, max) >= 1e9 || (max - min) * 10 ** digits < 2) return code(literal(from));
  if (scale === 0) return code`String(${faker}.number.int(${literal({ min, max })}))`;
  const amount = code`${faker}.number.float(${literal({ min, max, fractionDigits: digits })}).toFixed(${digits})`;
  return digits === scale ? amount : code`${amount} + ${literal('0'.repeat(scale - digits))}`;
}

const exactNumber = (rangeOf: (field: DeclaredField) => Range): Partial<FieldType> => ({
  default(field, { text }) {
    const range = rangeOf(field);
    const units = toUnits(text, range);
    if (units === undefined) throw wrongDefault(field, text, describe(range));
    return fixed(toText(units, range.scale));
  },
  zero(field) {
    const { least, most, scale } = rangeOf(field);
    return fixed(toText(least > 0n ? least : most < 0n ? most : 0n, scale));
  },
  outputSchema: () => code`${z}.string()`,
  factory: (field) => fake(field, rangeOf(field)),
  invalid: () => code("'many'"),
  control: () => control('exactNumberInput'),
});

const exactRule = (name: string): Code => imported(name, '~/src/http/exact-numbers.ts');
const INT64: Range = { scale: 0, least: -(2n ** 63n), most: 2n ** 63n - 1n };

export const bigint: FieldType = {
  ...exactNumber((field) => narrow(field, INT64)),
  name: 'bigint',
  description: 'A whole number of 64 bits, sent as a string',
  aliases: ['bigInteger', 'long'],
  column(field) {
    refuse(field, 'args');
    narrow(field, INT64);
    return { kind: 'bigint' };
  },
  rule(field) {
    const limits = limitsOf(field, INT64);
    if (field.storage.exact?.sql === 'bigint unsigned') limits.max ??= String(2n ** 64n - 1n);
    return code`${exactRule('bigintText')}(${Object.keys(limits).length > 0 ? literal(limits) : ''})`;
  },
};

function digitsOf(field: DeclaredField): { precision: number; scale: number } {
  const { args, key } = field;
  if (args.length > 2)
    throw inputError(`"${key}" takes a precision and a scale.`, `Write ${key}:decimal(10,2).`);
  const [digits = '10', decimals = args.length > 0 ? '0' : '2'] = args;
  const precision = wholeNumber(field, 'precision', digits, [1, 65]);
  const scale = wholeNumber(field, 'scale', decimals, [0, 30]);
  if (scale <= precision) return { precision, scale };
  throw inputError(
    `"${key}" has a scale of ${scale}, which is more than its precision of ${precision}.`,
    `The precision counts all digits, and the scale those after the point: decimal(${scale + precision},${scale}).`,
  );
}

function decimalRange(field: DeclaredField): Range {
  const { precision, scale } = digitsOf(field);
  const most = 10n ** BigInt(precision) - 1n;
  return { scale, least: -most, most };
}

export const decimal: FieldType = {
  ...exactNumber((field) => narrow(field, decimalRange(field))),
  name: 'decimal',
  description: 'An exact number, sent as a string; decimal(p,s) is (10,2) by default',
  aliases: ['numeric'],
  column(field) {
    narrow(field, decimalRange(field));
    return { kind: 'decimal', ...digitsOf(field) };
  },
  rule(field) {
    const limits = limitsOf(field, decimalRange(field));
    // A numeric with no scale stores the digits that it is given, so none may be added or refused.
    if (field.storage.exact?.sql === 'numeric' && Object.keys(limits).length === 0)
      return imported('unscaledDecimal', '~/src/http/unscaled-decimal.ts');
    return code`${exactRule('decimalText')}(${literal({ ...digitsOf(field), ...limits })})`;
  },
};
