import { inputError } from '../../errors.js';
import { namesOf } from '../../names.js';
import type { FieldTypes } from '../hooks.js';
import { findModifier } from '../modifiers.js';
import { excerpt } from '../scanner.js';
import { strayModifier, type TypedField } from '../split.js';
import { isTypeWord } from './words.js';

/** Types that are everyday words too, and so may well be part of a name: "birth date", "body text". */
const EVERYDAY =
  /^(date|time|text|email|url|uri|password|number|real|long|double|references?|id|year|token|map|set|point|array|binary|digest|serial|geography|geometry|polygon|vector|attachments?|polymorphic)$/i;
/** Laravel's types that are named after the fields that they are for. */
const USUAL_NAMES = /^(ip_?address|mac_?address|remember_?token)$/i;
/** Modifiers that hardly anybody has in a name. */
const TECHNICAL =
  /^(nullable|unique|uniq|unsigned|constrained|not_?null|use_?current|\w+on_?delete)$/i;

/** Our own types that are no everyday words. A user's type, such as phone, is likely to be one. */
const TECHNICAL_TYPES =
  /^(string|text|integer|bigint|float|decimal|boolean|datetime|uuid|json|enum|(belongsTo|has|morph)\w*)$/;

function isTechnicalType(typed: string, types: FieldTypes): boolean {
  const word = typed.replace(/[({?].*/s, '');
  const registered = types.find(word);
  if (EVERYDAY.test(typed)) return false;
  return registered === undefined ? isTypeWord(word, types) : TECHNICAL_TYPES.test(registered);
}

/** Refuses a field that starts with its type, as Laravel's `string('title', 80)` does. */
export function refuseTypeFirst({ text }: TypedField, types: FieldTypes): void {
  const [, type = '', name, args] =
    /^(?:\$table->)?(\w+)\(\s*['"]?(\w+)['"]?\s*(?:,([^)]*))?\)/.exec(text) ?? [];
  if (name === undefined || !isTypeWord(type, types) || /^\d/.test(name)) return;
  const hint = `Write ${name}:${type}${args ? `(${args.replace(/\s/g, '')})` : ''}.`;
  throw inputError(`In ${excerpt(text)}, the name must come first.`, hint);
}

function checkSpacedName(words: string[], types: FieldTypes): string {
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
    return `${typed} is one name, ${snake}, with no type.${typeHint}`;
  }
  const start = at > 1 && isTypeWord(words[at - 1] ?? '', types) ? at - 1 : at;
  const [name, properties] =
    at === 0 ? [words.slice(1), words.slice(0, 1)] : [words.slice(0, start), words.slice(start)];
  const hint = `Write ${[name.join('_'), ...properties].join(':')}, or ${snake} for a field of that name.`;
  throw inputError(`${typed} could be one name, or a name and its type.`, hint);
}

/** Whether a field that has no type is more likely a modifier of the one before: `title:string|max:80`. */
function isStrayModifier(name: string, properties: string[], previous: string): boolean {
  if (!previous.includes(':')) return false;
  if (properties.length > 0)
    return /^(max|min|default|limit)$/.test(name) && /^\d+$/.test(properties.join());
  return /^(required|visible)$/.test(name) || TECHNICAL.test(name) || Boolean(findModifier(name));
}

/** A type or modifier may have slipped into the name of a field that has no type. Refuses it, or gives a warning. */
export function checkUntypedName(field: TypedField, types: FieldTypes): string | undefined {
  const { text, parts, previous } = field;
  const [head = '', ...properties] = parts.map((part) => part.trim());
  const words = head.split(/\s+/).filter((word) => word !== '?');
  if (words.length > 1) return checkSpacedName(words, types);
  if (/^(uuid|ulid|timestamp)$/i.test(head))
    return `"${head}" is the name of a field, whose type is string. A type follows a colon: name:type.`;
  if (previous === undefined) return undefined;
  if (isStrayModifier(head, properties, previous)) throw strayModifier(field);
  const mayBeType = !previous.includes(':') || properties.length === 0;
  if (!mayBeType || !isTechnicalType(head, types) || USUAL_NAMES.test(head)) return undefined;
  const hint = `Write ${previous.replace(/:.*/s, '')}:${text}. For a field of that name, give its type: ${head}:string.`;
  throw inputError(`"${head}" is a type, not a field.`, hint);
}
