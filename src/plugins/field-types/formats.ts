import { code, literal, type Code } from '../../core/code.js';
import { defineFieldType } from '../../core/define.js';
import type { Column } from '../../core/resource.js';
import { bounds, checkOrder, faker, fixed, refuse, wrongDefault, z } from './fragments.js';
import { lengthOf, limit, LONGEST_TEXT, rangeOf } from './lengths.js';
import { control, display } from './pages.js';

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

export const formatTypes = [email, url, uuid];
