import { distance } from 'fastest-levenshtein';
import { isRelationKind, type FieldDefinition } from '../definitions.js';
import { inputError, nearest, suggest } from '../errors.js';
import { LIMITS } from '../limits.js';
import { checkWords, keyOf, namesOf } from '../names.js';
import { applyModifier, checkModifiers, findModifier, MODIFIERS } from './modifiers.js';
import { excerpt, readCall } from './scanner.js';
import { splitFields } from './split.js';
import type { FieldTypes } from './types.js';

export interface ParsedFields {
  fields: FieldDefinition[];
  notices: string[];
}

/** Properties that every object or Drizzle table has, and that a column would hide. */
const TAKEN_KEYS = [
  ...Object.getOwnPropertyNames(Object.prototype),
  'getSQL',
  'enableRLS',
  'toJSON',
];

export const isTakenKey = (key: string): boolean => TAKEN_KEYS.includes(key);

/** Reads lists of fields word for word: with our spelling only, and no guess but that of a missing type. */
export function parseFields(lists: readonly string[], types: FieldTypes): ParsedFields {
  const notices: string[] = [];
  const fields = splitFields(lists).map(({ parts }) => parseLiterally(parts, types, notices));
  checkDistinct(fields);
  return { fields, notices };
}

export function checkDistinct(fields: readonly FieldDefinition[]): void {
  if (fields.length > LIMITS.fields) {
    throw inputError(
      `A resource can have at most ${LIMITS.fields} fields; this has ${fields.length}.`,
    );
  }
  const seen = new Set<string>();
  for (const { key } of fields) {
    if (seen.has(key.toLowerCase())) {
      throw inputError(
        `The field "${key}" is a duplicate.`,
        'Give each field once; case is ignored.',
      );
    }
    seen.add(key.toLowerCase());
  }
}

export function parseLiterally(
  parts: readonly string[],
  types: FieldTypes,
  notices: string[] = [],
): FieldDefinition {
  return parseField(parts, types, (field) => inferType(field, notices));
}

/** Reads a field's name and properties in our spelling. `settleType` gives a type to one that has none. */
export function parseField(
  parts: readonly string[],
  types: FieldTypes,
  settleType = (field: FieldDefinition): void => void (field.type = 'string'),
): FieldDefinition {
  const [head = '', ...rest] = parts.map((part) => part.trim());
  const name = head.replace(/\s*\?$/, '');
  if (name === '')
    throw inputError(`${excerpt(parts.join(':'))} has no field name.`, 'Write name:type.');
  checkWords(name, 'field name');
  const field: FieldDefinition = { key: keyOf(name), column: namesOf(name).snake, type: '' };
  if (name !== head) field.nullable = true;

  const unknown = rest.filter((part) => part !== '' && !applyProperty(field, part, types));
  const takesTarget =
    (isRelationKind(field.type) && field.type !== 'morphTo') || field.type === 'enum';
  if (takesTarget && unknown[0] !== undefined && !isMisspeltModifier(unknown[0])) {
    field.target = unknown.shift();
  }
  if (unknown[0] !== undefined) throw unknownProperty(field, name, unknown[0], types);

  if (field.type === '') settleType(field);
  if (field.type === 'belongsTo') {
    field.key = field.key.replace(/(?<=.)I[dD]$/, '');
    field.column = `${field.column.replace(/(?<=.)_id$/, '')}_id`;
  }
  if (TAKEN_KEYS.includes(field.key)) {
    throw inputError(
      `A field can't be called "${field.key}": JavaScript or Drizzle uses that name on every row or table.`,
      `Choose another, such as ${field.key}Name.`,
    );
  }
  checkModifiers(field);
  return field;
}

/** False when the property is neither a type, a modifier nor a length. */
function applyProperty(field: FieldDefinition, property: string, types: FieldTypes): boolean {
  const call = readCall(property.replace(/\?$/, ''));
  const modifier = findModifier(call.word);
  const type = field.type === '' ? types.find(call.word) : undefined;
  const args = /^\d+$/.test(property) ? [property] : type ? call.args : undefined;
  if (!modifier && !type && !args) return false;
  if (modifier) applyModifier(field, modifier, call);
  else if (type) field.type = type;
  if (args?.length && field.args) throw inputError(`"${field.key}" has its length twice.`);
  if (args?.length) field.args = args;
  if (property.endsWith('?')) field.nullable = true;
  return true;
}

function isMisspeltModifier(word: string): boolean {
  return word.includes('(') || (/^[a-z]{5,}$/.test(word) && nearest(word, MODIFIERS) !== undefined);
}

function unknownProperty(
  field: FieldDefinition,
  name: string,
  text: string,
  types: FieldTypes,
): Error {
  const { word } = readCall(text);
  const where = `${excerpt(word)} on the field "${field.key}"`;
  if (/\s/.test(word)) return inputError(`Can't read ${where}.`, 'Put a comma between fields.');
  if (field.type === '') {
    const known = [...types.names(), ...MODIFIERS];
    // "email:strng" is a slip of one letter, and "string:title" is not a misspelt "time".
    const swapped = types.find(name) && known.every((each) => distance(word, each) > 1);
    const hint = swapped
      ? `The name comes first. Did you mean "${word}:${name}"?`
      : suggest(word, known);
    return inputError(`Unknown type ${where}.`, hint);
  }
  if (types.find(word))
    return inputError(`"${field.key}" has two types: ${field.type} and ${word}.`);
  return inputError(`Unknown modifier ${where}.`, suggest(word, MODIFIERS));
}

function looksSecret(column: string): boolean {
  return /(^|_)(password|passwd|token|secret|api_key)(_hash|_digest|_key)?$/.test(column);
}

function inferType(field: FieldDefinition, notices: string[]): void {
  const { key } = field;
  field.type = key === 'password' ? 'password' : 'string';
  if (key === 'password') {
    notices.push('"password" is of type password: hashed, and never sent out.');
  } else if (!field.hidden && looksSecret(field.column)) {
    field.hidden = true;
    notices.push(
      `"${key}" looks like a secret, so it is hidden. Write ${key}:visible to send it out.`,
    );
  }
}
