import { distance } from 'fastest-levenshtein';
import { isRelationKind, type FieldDefinition } from '../definitions.js';
import { inputError, nearest, suggest } from '../errors.js';
import { LIMITS } from '../limits.js';
import { checkWords, keyOf, namesOf } from '../names.js';
import { refuseTakenKey } from '../resources/reserved.js';
import type { FieldTypes } from './hooks.js';
import { applyModifier, checkModifiers, findModifier, MODIFIERS } from './modifiers.js';
import { excerpt, readCall } from './scanner.js';
import { splitFields } from './split.js';

/** Reads lists of fields word for word: with our spelling only, and no guess but that of a missing type. */
export function parseFields(lists: string[], types: FieldTypes): FieldDefinition[] {
  const fields = splitFields(lists).map(({ parts }) => parseLiterally(parts, types));
  checkDistinct(fields);
  return fields;
}

export function checkDistinct(fields: readonly FieldDefinition[]): void {
  const most = LIMITS.fields;
  if (fields.length > most)
    throw inputError(`A resource can have at most ${most} fields; this has ${fields.length}.`);
  const keys = fields.map(({ key }) => key.toLowerCase());
  const twin = fields.find(({ key }, at) => keys.indexOf(key.toLowerCase()) !== at);
  const hint = 'Give each field once; case is ignored.';
  if (twin) throw inputError(`The field "${twin.key}" is a duplicate.`, hint);
}

const SECRET = /(^|_)(password|passwd|token|secret|api_key)(_hash|_digest|_key)?$/;

/** Reads a field as release 0.1 did, which guessed at a credential only where no type was given. */
export function parseLiterally(parts: readonly string[], types: FieldTypes): FieldDefinition {
  return parseField(parts, types, ({ key, column }) => {
    if (key === 'password') return { type: 'password' };
    return SECRET.test(column) ? { hidden: true } : {};
  });
}

/** Reads a field's name and properties in our spelling. With no type it is a string, plus `guess`. */
export function parseField(
  parts: readonly string[],
  types: FieldTypes,
  guess?: (field: FieldDefinition) => Partial<FieldDefinition>,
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
  if (unknown[0] !== undefined) throw unknownWord(field, name, readCall(unknown[0]).word, types);

  if (field.type === '') Object.assign(field, { type: 'string' }, guess?.(field));
  if (field.type === 'belongsTo') {
    field.key = field.key.replace(/(?<=.)I[dD]$/, '');
    field.column = `${field.column.replace(/(?<=.)_id$/, '')}_id`;
  }
  refuseTakenKey(field.key);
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

function unknownWord(field: FieldDefinition, name: string, word: string, types: FieldTypes): Error {
  const where = `${excerpt(word)} on the field "${field.key}"`;
  if (/\s/.test(word)) return inputError(`Can't read ${where}.`, 'Put a comma between fields.');
  if (field.type === '') {
    const known = [...types.names(), ...MODIFIERS];
    // "email:strng" is a slip of one letter, and "string:title" is not a misspelt "time".
    const swapped = types.find(name) && known.every((each) => distance(word, each) > 1);
    const hint = `The name comes first. Did you mean "${word}:${name}"?`;
    return inputError(`Unknown type ${where}.`, swapped ? hint : suggest(word, known));
  }
  if (types.find(word))
    return inputError(`"${field.key}" has two types: ${field.type} and ${word}.`);
  return inputError(`Unknown modifier ${where}.`, suggest(word, MODIFIERS));
}
