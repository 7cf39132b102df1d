import { code, literal } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import { inputError } from '../../core/errors.js';
import type { DeclaredField } from '../../core/resource.js';
import {
  bounds,
  checkOrder,
  faker,
  fixed,
  refuse,
  sharedRule,
  wholeNumber,
  wrongDefault,
  z,
} from './fragments.js';
import { control, display } from './pages.js';
import { plausibleRange } from './plausible.js';

type Range = [min: number | undefined, max: number | undefined];

const INT32: [number, number] = [-(2 ** 31), 2 ** 31 - 1];

function rangeOf(field: DeclaredField, read: (which: string, text: string) => number): Range {
  const [min, max] = (['min', 'max'] as const).map((which) =>
    field[which] === undefined ? undefined : read(which, field[which]),
  );
  const least = field.unsigned ? Math.max(min ?? 0, 0) : min;
  checkOrder(field, (least ?? -Infinity) <= (max ?? Infinity));
  return [least, max];
}

const integerRange = (field: DeclaredField): Range =>
  rangeOf(field, (which, text) => wholeNumber(field, which, text, INT32));

const toNumber = (text: string): number =>
  /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) ? Number(text) : NaN;

function floatRange(field: DeclaredField): Range {
  return rangeOf(field, (which, text) => {
    if (Number.isFinite(toNumber(text))) return toNumber(text);
    throw inputError(
      `The ${which} of "${field.key}" can't be ${JSON.stringify(text)}.`,
      'Give a number.',
    );
  });
}

const integer = defineFieldType({
  name: 'integer',
  description: 'A whole number of 32 bits',
  aliases: ['int', 'smallint', 'tinyint'],
  column(field) {
    refuse(field, 'args');
    integerRange(field);
    return { kind: 'integer' };
  },
  default(field, { text }) {
    const [min = INT32[0], max = INT32[1]] = integerRange(field);
    return fixed(wholeNumber(field, 'default', text, [min, max]) + 0);
  },
  zero: (field) => fixed(nearestToZero(integerRange(field))),
  rule(field) {
    const [min, max] = integerRange(field);
    const { sql, isWide } = field.storage.exact ?? {};
    return sql === 'int unsigned'
      ? code`${z}.uint32()${bounds(min === 0 ? undefined : min, max)}`
      : code`${z}.${isWide ? 'int' : 'int32'}()${bounds(min, max)}`;
  },
  fromText: (_field, { value }) => code`${sharedRule('integerParam')}(${value})`,
  outputSchema: () => code`${z}.int()`,
  factory(field) {
    const [least = INT32[0], most = INT32[1]] = integerRange(field);
    const [min, max] = plausibleRange(field.name.snake, field.unique, [least, most]);
    return code`${faker}.number.int(${literal({ min, max })})`;
  },
  invalid: () => code('1.5'),
  control: () => control('numberInput'),
});

function nearestToZero([min = -Infinity, max = Infinity]: Range): number {
  return Math.min(Math.max(0, min), max);
}

const float = defineFieldType({
  name: 'float',
  description: 'A floating-point number of 64 bits',
  aliases: ['double', 'real', 'number'],
  column(field) {
    refuse(field, 'args');
    floatRange(field);
    return { kind: 'float' };
  },
  default(field, { text }) {
    const [min = -Number.MAX_VALUE, max = Number.MAX_VALUE] = floatRange(field);
    const value = toNumber(text);
    if (!(value >= min && value <= max))
      throw wrongDefault(field, text, 'a number within its min and max');
    return fixed(value);
  },
  zero: (field) => fixed(nearestToZero(floatRange(field))),
  rule: (field) => code`${z}.number()${bounds(...floatRange(field))}`,
  fromText: (_field, { value }) => code`${sharedRule('numberParam')}(${value})`,
  outputSchema: () => code`${z}.number()`,
  factory(field) {
    const [least = -Infinity, most = Infinity] = floatRange(field);
    const [min, max] = plausibleRange(field.name.snake, field.unique, [least, most]);
    return code`${faker}.number.float(${literal({ min, max, ...(max - min >= 1 && { fractionDigits: 2 }) })})`;
  },
  invalid: () => code(literal('many')),
  control: () => control('numberInput'),
});

const BOOLEANS: Record<string, boolean> = {
  true: true,
  yes: true,
  1: true,
  false: false,
  no: false,
  0: false,
};

const boolean = defineFieldType({
  name: 'boolean',
  description: 'True or false',
  aliases: ['bool'],
  column(field) {
    refuse(field, 'args', 'min', 'max', 'unsigned', 'unique');
    return { kind: 'boolean' };
  },
  default(field, { text }) {
    if (!Object.hasOwn(BOOLEANS, text.toLowerCase()))
      throw wrongDefault(field, text, 'true or false');
    return fixed(BOOLEANS[text.toLowerCase()] === true);
  },
  zero: () => fixed(false),
  rule: () => code`${z}.boolean()`,
  fromText: (_field, { value }) => code`${sharedRule('booleanParam')}(${value})`,
  outputSchema: () => code`${z}.boolean()`,
  factory: () => code`${faker}.datatype.boolean()`,
  invalid: () => code(literal('maybe')),
  // A box has no third state, for null or for a hidden value that is to stay.
  control: ({ nullable, hidden }) => control(nullable || hidden ? 'yesNoInput' : 'checkboxInput'),
  display: display('showBoolean'),
});

export const numberTypes = [integer, float, boolean];
