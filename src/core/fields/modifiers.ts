import { isRelationKind, type FieldDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { unquote, type Call } from './scanner.js';

const FLAGS = ['nullable', 'unique', 'index', 'unsigned', 'hidden', 'readonly', 'cascade'] as const;
const VALUED = ['default', 'min', 'max'] as const;
const PARSED: readonly string[] = [...FLAGS, ...VALUED, 'fillable'];
/** The parser doesn't know `visible`, because release 0.1 let a field or a type have that name. */
export const MODIFIERS: readonly string[] = [...PARSED, 'visible'];

const ALIASES = new Map(Object.entries({ optional: 'nullable', indexed: 'index', uniq: 'unique' }));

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

const hasColumn = (type: string): boolean =>
  !isRelationKind(type) || type === 'belongsTo' || type === 'morphTo';

function appliesTo(type: string, modifier: string): boolean {
  if (!isRelationKind(type)) return modifier !== 'cascade';
  if (modifier === 'unique') return type === 'belongsTo';
  if (modifier === 'index') return hasColumn(type);
  return ['nullable', 'hidden', 'readonly', 'cascade'].includes(modifier);
}

/** Refuses modifiers that can't go with the field's type, or with each other. */
export function checkModifiers(field: FieldDefinition): void {
  const { key, type } = field;
  const used = [...FLAGS, ...VALUED].filter((modifier) => field[modifier] !== undefined);
  const wrong = used.find((modifier) => !appliesTo(type, modifier));
  if (wrong) {
    const message = `"${wrong}" doesn't apply to "${key}", which is of type ${type}.`;
    throw inputError(message, 'Remove it.');
  }
  if (!field.readonly || !hasColumn(type) || field.nullable || field.default !== undefined) return;
  const hint = `Make it optional (${key}?)${isRelationKind(type) ? '' : ', or give it a default(…)'}.`;
  throw inputError(`"${key}" is readonly and required, so no request could create a row.`, hint);
}
