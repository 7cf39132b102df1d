import { code, imported, join, literal, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import { inputError } from '../../core/errors.js';
import type { Column, DeclaredField } from '../../core/resource.js';
import type { ColumnDefault } from '../../core/table.js';
import {
  bounds,
  checkOrder,
  faker,
  fixed,
  refuse,
  wholeNumber,
  wrongDefault,
  z,
} from './fragments.js';
import { control, display } from './pages.js';
import { plausibleText } from './plausible.js';

const LONGEST_STRING = 16_000;
/** No request can hold more. */
const LONGEST_TEXT = 1_000_000;

function limit(field: DeclaredField, which: 'min' | 'max', most: number): number | undefined {
  const text = field[which];
  return text === undefined
    ? undefined
    : wholeNumber(field, which, text, [which === 'min' ? 0 : 1, most]);
}

function lengthOf(field: DeclaredField, usual: number): number {
  refuse(field, 'unsigned');
  if (field.args.length > 1)
    throw inputError(`"${field.key}" takes one length.`, `Write ${field.key}:${field.type}(100).`);
  const [given] = field.args;
  const [min = 0, max] = [limit(field, 'min', LONGEST_STRING), limit(field, 'max', LONGEST_STRING)];
  const length =
    given === undefined
      ? Math.max(usual, min, max ?? 0)
      : wholeNumber(field, 'length', given, [1, LONGEST_STRING]);
  checkOrder(field, min <= (max ?? length) && (max ?? length) <= length);
  return length;
}

/** The fewest and the most characters of a value. Required text can't be empty. */
function rangeOf(field: Column): [number | undefined, number | undefined] {
  const min = limit(field, 'min', LONGEST_TEXT) ?? (field.required ? 1 : undefined);
  return [min, limit(field, 'max', LONGEST_TEXT) ?? field.length];
}

function textDefault(field: Column, text: string): ColumnDefault {
  const [min = 0, max = LONGEST_TEXT] = rangeOf(field);
  if (text.length < min || text.length > max)
    throw wrongDefault(field, text, `${min} to ${max} characters long`);
  if (/\0|\p{Surrogate}/u.test(text))
    throw wrongDefault(field, text, 'text that a database can store');
  return fixed(text);
}

/** A Faker call, cut or padded where its result might not fit the field. */
function fitted(field: Column, { call, longest }: { call: string; longest: number }): Code {
  const [min = 0, max = Infinity] = rangeOf(field);
  if (max < 8 && longest > max) return code`${faker}.string.alphanumeric(${max})`;
  return join(
    [
      code`${faker}.${call}`,
      longest > max && `.slice(0, ${max}).trim()`,
      min > 1 && `.padEnd(${min}, 'x')`,
    ],
    '',
  );
}

const string = defineFieldType({
  name: 'string',
  description: 'A line of text; string(n) sets its length, which is 255 by default',
  aliases: ['varchar', 'char', 'str'],
  column: (field) => ({ kind: 'string', length: lengthOf(field, 255) }),
  default: (field, { text }) => textDefault(field, text),
  zero: () => fixed(''),
  rule: (field) => code`${z}.string()${bounds(...rangeOf(field))}`,
  outputSchema: () => code`${z}.string()`,
  factory(field) {
    const named = plausibleText(field.name.snake, field.model.snake);
    // These have too few values to fill a unique column.
    const isScarce =
      field.unique &&
      /^(color|commerce\.dep|book|location\.(state|country))/.test(named?.call ?? '');
    return fitted(field, named && !isScarce ? named : { call: 'lorem.words(3)', longest: 50 });
  },
  // A type that extends this one may have a rule with no upper bound.
  invalid: (field) =>
    code(field.type === 'string' ? `'x'.repeat(${(rangeOf(field)[1] ?? 0) + 1})` : '42'),
  control: () => control('textInput'),
  searchable: true,
});

const text = defineFieldType({
  name: 'text',
  description: 'Text of any length',
  aliases: ['longtext', 'mediumtext'],
  extends: 'string',
  column(field) {
    refuse(field, 'args', 'unsigned');
    checkOrder(
      field,
      (limit(field, 'min', LONGEST_TEXT) ?? 0) <= (limit(field, 'max', LONGEST_TEXT) ?? Infinity),
    );
    return { kind: 'text' };
  },
  factory: (field) => fitted(field, { call: 'lorem.paragraph()', longest: 500 }),
  control: () => control('longTextInput'),
});

/** A value of a set format can't be cut, so a tight length is met by its one free part. */
function formatted(
  field: Column,
  call: string,
  longest: number,
  [before, after]: [string, string],
): Code {
  const [min = 0, max = Infinity] = rangeOf(field);
  if (min <= 8 && max >= longest) return code`${faker}.${call}`;
  const frame = before.length + after.length;
  checkOrder(field, max >= frame + 2);
  const length = Math.max(min - frame, Math.min(max - frame, 10));
  return code`\`${before}\${${faker}.string.alpha({ length: ${length}, casing: 'lower' })}${after}\``;
}

function formatRule(field: Column, base: string): Code {
  return code`${z}.${base}${bounds(limit(field, 'min', LONGEST_TEXT), rangeOf(field)[1])}`;
}

const email = defineFieldType({
  name: 'email',
  description: 'An email address',
  extends: 'string',
  default(field, { text, previous }) {
    if (!/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text))
      throw wrongDefault(field, text, 'an email address');
    return previous();
  },
  rule: (field) => formatRule(field, 'email()'),
  factory: (field) => formatted(field, 'internet.email().toLowerCase()', 80, ['', '@ex.io']),
  invalid: () => code(literal('not an email')),
  control: () => control('emailInput'),
  display: display('showEmail'),
});

const url = defineFieldType({
  name: 'url',
  description: 'An http or https address',
  aliases: ['uri'],
  extends: 'string',
  // MySQL can index no more than 768 characters, and PostgreSQL 2,704 bytes.
  column: (field) => ({
    kind: 'string',
    length: lengthOf(field, field.unique || field.index ? 700 : 2048),
  }),
  default(field, { text, previous }) {
    if (!/^https?:\/\//.test(text) || !URL.canParse(text))
      throw wrongDefault(field, text, 'an http or https address');
    return previous();
  },
  rule: (field) => formatRule(field, 'url({ protocol: /^https?$/ })'),
  factory: (field) => formatted(field, 'internet.url()', 80, ['https://', '.io']),
  invalid: () => code(literal('not a url')),
  control: () => control('urlInput'),
  display: display('showUrl'),
});

const passwords = (name: string): Code => imported(name, '~/src/passwords.ts');

function passwordRange(field: DeclaredField): [number, number] {
  const max = limit(field, 'max', 1000) ?? Math.max(200, limit(field, 'min', 1000) ?? 0);
  return [limit(field, 'min', 1000) ?? Math.min(8, max), max];
}

const password = defineFieldType({
  name: 'password',
  description: 'Stored as a scrypt hash, and never sent out',
  column(field) {
    refuse(field, 'args', 'unsigned', 'unique', 'index');
    const [min, max] = passwordRange(field);
    checkOrder(field, min <= max);
    return { kind: 'string', length: 255 };
  },
  // No password hashes to this, so nobody can sign in until one is set.
  zero: () => fixed(''),
  rule: (field) => code`${z}.string()${bounds(...passwordRange(field))}`,
  store: (_field, { value }) => code`await ${passwords('hashPassword')}(${value})`,
  factory: () => code`await ${imported('samplePasswordHash', '~/src/db/sample-password.ts')}()`,
  sample: (field) =>
    code`${faker}.internet.password({ length: ${Math.min(Math.max(16, passwordRange(field)[0]), passwordRange(field)[1])} })`,
  expected: () => code`${imported('expect', 'vitest')}.stringMatching(/^scrypt:/)`,
  invalid: () => code('42'),
  control: () => control('passwordInput'),
  hidden: true,
});

const uuid = defineFieldType({
  name: 'uuid',
  description: 'A UUID, in lower case',
  aliases: ['guid'],
  column(field) {
    refuse(field, 'args', 'min', 'max', 'unsigned');
    return { kind: 'uuid' };
  },
  default(field, { text }) {
    if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text))
      throw wrongDefault(field, text, 'a UUID');
    return fixed(text.toLowerCase());
  },
  zero: () => fixed('00000000-0000-0000-0000-000000000000'),
  rule: () => code`${z}.guid().toLowerCase()`,
  outputSchema: () => code`${z}.guid()`,
  factory: () => code`${faker}.string.uuid()`,
  invalid: () => code(literal('not a uuid')),
  control: () => control('textInput'),
  display: display('showCode'),
});

export const textTypes = [string, text, email, url, password, uuid];
