import { code, literal, type FieldType } from '../../core/api.js';
import { checkOrder, fixed, refuse, wholeNumber, wrongDefault, wrongValue } from './checks.js';
import type { DeclaredField } from './checks.js';
import { bounds, control, faker, sharedRule, z } from './fragments.js';
import { plausibleRange } from './plausible.js';

type Range = [min: number | undefined, max: number | undefined];

function rangeOf(field: DeclaredField, read: (which: string, text: string) => number): Range {
  const [min, max] = (['min', 'max'] as const).map((which) =>
    field[which] === undefined ? undefined : read(which, field[which]),
  );
  const least = field.unsigned ? Math.max(min ?? 0, 0) : min;
  checkOrder(field, (least ?? -Infinity) <= (max ?? Infinity));
  return [least, max];
}

const INT32: [number, number] = [-(2 ** 31), 2 ** 31 - 1];

const toNumber = (text: string): number =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;

const RANGES = {
  integer: (field: DeclaredField): Range =>
    rangeOf(field, (which, text) => wholeNumber(field, which, text, INT32)),
  float: (field: DeclaredField): Range =>
    rangeOf(field, (which, text) => {
      if (Number.isFinite(toNumber(text))) return toNumber(text);
      throw wrongValue(field, which, text, 'Give a number.');
    }),
};

const numberType = (kind: keyof typeof RANGES): FieldType => ({
  name: kind,
  column(field) {
    refuse(field, 'args');
    RANGES[kind](field);
    return { kind };
  },
  zero(field) {
    const [min = -Infinity, max = Infinity] = RANGES[kind](field);
    return fixed(Math.min(Math.max(0, min), max));
  },
  control: () => control('numberInput'),
});

export const integer: FieldType = {
  ...numberType('integer'),
  description: 'A whole number of 32 bits',
  aliases: ['int', 'smallint', 'tinyint'],
  default(field, { text }) {
    const [min = INT32[0], max = INT32[1]] = RANGES.integer(field);
    return fixed(wholeNumber(field, 'default', text, [min, max]) + 0);
  },
  rule(field) {
    const [min, max] = RANGES.integer(field);
    const { sql, isWide } = field.storage.exact ?? {};
    return sql === 'int unsigned'
      ? code`${z}.uint32()${bounds(min === 0 ? undefined : min, max)}`
      : code`${z}.${isWide ? 'int' : 'int32'}()${bounds(min, max)}`;
  },
  fromText: (_field, { value }) => code`${sharedRule('integerParam')}(${value})`,
  outputSchema: () => code`${z}.int()`,
  factory(field) {
    const [least = INT32[0], most = INT32[1]] = RANGES.integer(field);
    return code`${faker}.number.int(${literal(plausibleRange(field, least, most))})`;
  },
  invalid: () => code('1.5'),
};

export const float: FieldType = {
  ...numberType('float'),
  description: 'A floating-point number of 64 bits',
  aliases: ['double', 'real', 'number'],
  default(field, { text }) {
    const [min = -Number.MAX_VALUE, max = Number.MAX_VALUE] = RANGES.float(field);
    const value = toNumber(text);
    if (value >= min && value <= max) return fixed(value);
    throw wrongDefault(field, text, 'a number within its min and max');
  },
  rule: (field) => code`${z}.number()${bounds(...RANGES.float(field))}`,
  fromText: (_field, { value }) => code`${sharedRule('numberParam')}(${value})`,
  outputSchema: () => code`${z}.number()`,
  factory(field) {
    const [least = -Infinity, most = Infinity] = RANGES.float(field);
    const { min, max } = plausibleRange(field, least, most);
    return code`${faker}.number.float(${literal({ min, max, ...(max - min >= 1 && { fractionDigits: 2 }) })})`;
  },
  invalid: () => code("'many'"),
};
