import { code, type Code, type Column, type FieldType } from '../../core/api.js';
import { checkOrder, fixed, refuse, wrongDefault } from './checks.js';
import { bounds, control, faker, z } from './fragments.js';
import { lengthOf, limit, LONGEST_TEXT, rangeOf } from './lengths.js';
import { plausibleText, type FakeText } from './plausible.js';

/** A Faker call, cut or padded where its result might not fit the field. */
function fitted(field: Column, [call, longest]: FakeText): Code {
  const [min = 0, max = Infinity] = rangeOf(field);
  if (max < 8 && longest > max) return code`${faker}.string.alphanumeric(${max})`;
  const cut = longest > max ? `.slice(0, ${max}).trim()` : '';
  return code`${faker}.${call}${cut}${min > 1 ? `.padEnd(${min}, 'x')` : ''}`;
}

/** The Faker calls that have too few values to fill a unique column. */
const SCARCE = /^(color|commerce\.dep|book|location\.(state|country))/;

function fakeLine(field: Column): Code {
  const named = plausibleText(field);
  const isUsable = named && !(field.unique && SCARCE.test(named[0]));
  return fitted(field, isUsable ? named : ['lorem.words(3)', 50]);
}

/** Many schemas use text for every string, so the name tells an email from a body. */
function fakeText(field: Column): Code {
  const [call = 'lorem.sentence()'] = plausibleText(field) ?? [];
  const isProse = call === 'lorem.sentence()' && field.name.snake !== 'name';
  return isProse ? fitted(field, ['lorem.paragraph()', 500]) : fakeLine(field);
}

export const string: FieldType = {
  name: 'string',
  description: 'A line of text; string(n) sets its length, which is 255 by default',
  aliases: ['varchar', 'char', 'str'],
  column: (field) => ({ kind: 'string', length: lengthOf(field, 255) }),
  default(field, { text }) {
    const [min = 0, max = LONGEST_TEXT] = rangeOf(field);
    if (text.length < min || text.length > max)
      throw wrongDefault(field, text, `${min} to ${max} characters long`);
    if (!/\0|\p{Surrogate}/u.test(text)) return fixed(text);
    throw wrongDefault(field, text, 'text that a database can store');
  },
  zero: () => fixed(''),
  rule: (field) => code`${z}.string()${bounds(...rangeOf(field))}`,
  outputSchema: () => code`${z}.string()`,
  factory: fakeLine,
  // A type that extends this one may have a rule with no upper bound.
  invalid: (field) =>
    code(field.type === 'string' ? `'x'.repeat(${(rangeOf(field)[1] ?? 0) + 1})` : '42'),
  control: () => control('textInput'),
  searchable: true,
};

export const text: FieldType = {
  name: 'text',
  description: 'Text of any length',
  aliases: ['longtext', 'mediumtext'],
  extends: 'string',
  column(field) {
    refuse(field, 'args', 'unsigned');
    checkOrder(field, (limit(field, 'min') ?? 0) <= (limit(field, 'max') ?? Infinity));
    return { kind: 'text' };
  },
  factory: fakeText,
  control: () => control('longTextInput'),
};
