import { inputError } from '../../errors.js';
import { namesOf } from '../../names.js';
import { excerpt } from '../scanner.js';
import { strayModifier, type TypedField } from '../split.js';
import type { FieldTypes } from '../types.js';
import { isModifierWord, isTypeWord } from './words.js';

/** Types that are everyday words too, and so may well be part of a name: "birth date", "body text". */
const EVERYDAY =
  /^(date|time|text|email|url|uri|password|number|real|long|double|references?|id|year|token|map|set|point|array|binary|digest|serial|geography|geometry|polygon|vector|attachments?|increments|polymorphic)$/i;
/** Modifiers that hardly anybody has in a name. */
const TECHNICAL =
  /^(nullable|unique|uniq|unsigned|constrained|not_?null|use_?current|\w+on_?delete)$/i;

const isTechnicalType = (word: string, types: FieldTypes): boolean =>
  !EVERYDAY.test(word) && isTypeWord(word.replace(/[({?].*/s, ''), types);

/** Refuses a field that starts with its type, as Laravel's `string('title', 80)` does. */
export function refuseTypeFirst({ text }: TypedField, types: FieldTypes): void {
  const [, type = '', name, args] =
    /^(?:\$table->)?(\w+)\(\s*['"]?(\w+)['"]?\s*(?:,([^)]*))?\)/.exec(text) ?? [];
  if (name === undefined || !isTypeWord(type, types) || /^\d/.test(name)) return;
  const hint = `Write ${name}:${type}${args ? `(${args.replace(/\s/g, '')})` : ''}.`;
  throw inputError(`In ${excerpt(text)}, the name must come first.`, hint);
}

function checkSpacedName(words: string[], types: FieldTypes, notice: (text: string) => void): void {
  const typed = excerpt(words.join(' '));
  const at = words.findIndex(
    (word, index) =>
      isTechnicalType(word, types) ||
      (index > 0 && TECHNICAL.test(word) && !/^(is|has)$/i.test(words[index - 1] ?? '')),
  );
  const { snake } = namesOf(words.join(' '));
  const last = words.at(-1) ?? '';
  if (at === -1) {
    const typeHint = types.find(last) ? ` For the type ${last}, write ${snake}:${last}.` : '';
    return notice(`${typed} is one name, ${snake}, with no type.${typeHint}`);
  }
  const start = at > 1 && isTypeWord(words[at - 1] ?? '', types) ? at - 1 : at;
  const [name, properties] =
    at === 0 ? [words.slice(1), words.slice(0, 1)] : [words.slice(0, start), words.slice(start)];
  throw inputError(
    `${typed} could be one name, or a name and its type.`,
    `Write ${[name.join('_'), ...properties].join(':')}, or ${snake} for a field of that name.`,
  );
}

/** Checks the name of a field that has no type, as the type may have slipped into it. */
export function checkUntypedName(
  field: TypedField,
  before: TypedField | undefined,
  types: FieldTypes,
  notice: (text: string) => void,
): void {
  const [head = '', ...properties] = field.parts.map((part) => part.trim());
  const words = head.split(/\s+/).filter((word) => word !== '?');
  if (words.length > 1) return checkSpacedName(words, types, notice);
  const followsType = properties.length === 0 && field.previous?.includes(':') === true;
  if (
    followsType &&
    isModifierWord(head) &&
    (TECHNICAL.test(head) || /^(required|visible)$/.test(head))
  )
    throw strayModifier(field);
  if (
    before?.parts.length === 1 &&
    isTechnicalType(head, types) &&
    !/^(uuid|ulid|timestamp|ip_?address|mac_?address|remember_?token)$/i.test(head)
  ) {
    throw inputError(
      `"${head}" is a type, not a field.`,
      `Write ${before.text}:${field.text}. For a field of that name, give its type: ${head}:string.`,
    );
  }
}
