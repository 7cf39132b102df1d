import { isRelationKind, type FieldDefinition, type RelationKind } from '../definitions.js';
import { inputError } from '../errors.js';
import { unquote, type Call } from './scanner.js';

const FLAGS = ['nullable', 'unique', 'index', 'unsigned', 'hidden', 'readonly', 'cascade'] as const;
const VALUED = ['default', 'min', 'max'] as const;
const PARSED: readonly string[] = [...FLAGS, ...VALUED, 'fillable'];
/** `visible` is read before the parser sees a field, as it was once free to be a name or a type. */
export const MODIFIERS: readonly string[] = [...PARSED, 'visible'];

const ALIASES = new Map([
  ['optional', 'nullable'],
  ['indexed', 'index'],
  ['uniq', 'unique'],
]);

export function findModifier(word: string): string | undefined {
  const name = ALIASES.get(word.toLowerCase()) ?? word.toLowerCase();
  return PARSED.includes(name) ? name : undefined;
}

export function applyModifier(field: FieldDefinition, modifier: string, { inside }: Call): void {
  const valued = VALUED.find((name) => name === modifier);
  if (!valued) {
    if (inside !== undefined) throw inputError(`"${modifier}" on "${field.key}" takes no value.`);
    const flag = FLAGS.find((name) => name === modifier);
    if (flag) field[flag] = true;
    return;
  }
  if (inside === undefined || inside.trim() === '') {
    const example = valued === 'default' ? 'default(0) or default("")' : `${valued}(10)`;
    throw inputError(`"${valued}" on "${field.key}" needs a value.`, `Write it as ${example}.`);
  }
  if (field[valued] !== undefined) throw inputError(`"${field.key}" has "${valued}" twice.`);
  const { text, quoted } = unquote(inside);
  if (valued === 'default' && !quoted && text.toLowerCase() === 'null') {
    field.nullable = true;
    return;
  }
  field[valued] = text;
  if (valued === 'default' && quoted) field.quotedDefault = true;
}

const TO_MANY = ['nullable', 'hidden', 'readonly', 'cascade'];
const RELATION_MODIFIERS: Record<RelationKind, readonly string[]> = {
  belongsTo: [...TO_MANY, 'unique', 'index'],
  morphTo: [...TO_MANY, 'index'],
  hasOne: TO_MANY,
  hasMany: TO_MANY,
  morphMany: TO_MANY,
  belongsToMany: TO_MANY,
  morphToMany: TO_MANY,
};

/** Refuses modifiers that can't go with the field's type, or with each other. */
export function checkModifiers(field: FieldDefinition): void {
  const { key, type } = field;
  const used = [...FLAGS, ...VALUED].filter((modifier) => field[modifier] !== undefined);
  const misplaced = used.find((modifier) =>
    isRelationKind(type) ? !RELATION_MODIFIERS[type].includes(modifier) : modifier === 'cascade',
  );
  if (misplaced) {
    throw inputError(
      `"${misplaced}" doesn't apply to "${key}", which is of type ${type}.`,
      'Remove it.',
    );
  }
  const needsValue = !isRelationKind(type) || type === 'belongsTo' || type === 'morphTo';
  if (field.readonly && needsValue && !field.nullable && field.default === undefined) {
    throw inputError(
      `"${key}" is readonly and required, so no request could create a row.`,
      `Make it optional (${key}?)${isRelationKind(type) ? '' : ', or give it a default(…)'}.`,
    );
  }
}
