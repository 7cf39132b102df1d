import { code, join, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { Column } from '../../core/resource.js';
import type { ColumnDefault } from '../../core/table.js';
import { bounds, checkOrder, faker, fixed, refuse, wrongDefault, z } from './fragments.js';
import { lengthOf, limit, LONGEST_TEXT, rangeOf } from './lengths.js';
import { control } from './pages.js';
import { plausibleText } from './plausible.js';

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

function fakeLine(field: Column): Code {
  const named = plausibleText(field.name.snake, field.model.snake);
  // These have too few values to fill a unique column.
  const isScarce =
    field.unique && /^(color|commerce\.dep|book|location\.(state|country))/.test(named?.call ?? '');
  return fitted(field, named && !isScarce ? named : { call: 'lorem.words(3)', longest: 50 });
}

/** Many schemas use text for every string, so the name tells an email from a body. */
function fakeText(field: Column): Code {
  const { call = 'lorem.sentence()' } = plausibleText(field.name.snake, field.model.snake) ?? {};
  const isProse = call === 'lorem.sentence()' && field.name.snake !== 'name';
  return isProse ? fitted(field, { call: 'lorem.paragraph()', longest: 500 }) : fakeLine(field);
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
  factory: fakeLine,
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
  factory: fakeText,
  control: () => control('longTextInput'),
});

export const textTypes = [string, text];
