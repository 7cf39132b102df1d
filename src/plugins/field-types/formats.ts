import { code, type Code, type Column, type FieldType } from '../../core/api.js';
import { checkOrder, fixed, plainColumn, wrongDefault } from './checks.js';
import { bounds, control, display, faker, z } from './fragments.js';
import { lengthOf, limit, rangeOf } from './lengths.js';

/** An address can't be cut short, so a tight length is met by random letters inside `before` and `after`. */
function fakeAddress(field: Column, call: string, before: string, after: string): Code {
  const [min = 0, max = Infinity] = rangeOf(field);
  if (min <= 8 && max >= 80) return code`${faker}.${call}`;
  const frame = before.length + after.length;
  checkOrder(field, max >= frame + 2);
  const length = Math.max(min - frame, Math.min(max - frame, 10));
  return code`\`${before}\${${faker}.string.alpha({ length: ${length}, casing: 'lower' })}${after}\``;
}

function formatRule(field: Column, base: string): Code {
  return code`${z}.${base}${bounds(limit(field, 'min'), rangeOf(field)[1])}`;
}

export const email: FieldType = {
  name: 'email',
  description: 'An email address',
  extends: 'string',
  default(field, { text, previous }) {
    if (/^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text)) return previous();
    throw wrongDefault(field, text, 'an email address');
  },
  rule: (field) => formatRule(field, 'email()'),
  factory: (field) => fakeAddress(field, 'internet.email().toLowerCase()', '', '@ex.io'),
  invalid: () => code("'not an email'"),
  control: () => control('emailInput'),
  display: display('showEmail'),
};

export const url: FieldType = {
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
    if (/^https?:\/\//.test(text) && URL.canParse(text)) return previous();
    throw wrongDefault(field, text, 'an http or https address');
  },
  rule: (field) => formatRule(field, 'url({ protocol: /^https?$/ })'),
  factory: (field) => fakeAddress(field, 'internet.url()', 'https://', '.io'),
  invalid: () => code("'not a url'"),
  control: () => control('urlInput'),
  display: display('showUrl'),
};

export const uuid: FieldType = {
  name: 'uuid',
  description: 'A UUID, in lower case',
  aliases: ['guid'],
  column: plainColumn('uuid'),
  default(field, { text }) {
    if (/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)) return fixed(text.toLowerCase());
    throw wrongDefault(field, text, 'a UUID');
  },
  zero: () => fixed('00000000-0000-0000-0000-000000000000'),
  rule: () => code`${z}.guid().toLowerCase()`,
  outputSchema: () => code`${z}.guid()`,
  factory: () => code`${faker}.string.uuid()`,
  invalid: () => code("'not a uuid'"),
  control: () => control('textInput'),
  display: display('showCode'),
};
