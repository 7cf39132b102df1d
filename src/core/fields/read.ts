import type { FieldDefinition, ResourceDefinition } from '../definitions.js';
import { StubsmithError } from '../errors.js';
import { isPlural, namesOf, singularOf } from '../names.js';
import { inflectedAs } from '../resources/inflections.js';
import { baseName } from '../resources/lookup.js';
import { guessCredential } from './credentials.js';
import type { FieldTypes } from './hooks.js';
import { readShorthand, type Settings } from './other-tools/shorthands.js';
import { translateField } from './other-tools/translate.js';
import { checkUntypedName, refuseTypeFirst } from './other-tools/untyped-names.js';
import { isTypeWord } from './other-tools/words.js';
import { parseLiterally } from './parse.js';
import { excerpt, spelling } from './scanner.js';
import { spellField } from './spell.js';
import type { TypedField } from './split.js';

/** What one typed field turns out to be. A word such as `softDeletes` is a setting, and no field. */
export interface ReadField {
  field?: FieldDefinition;
  settings?: Settings;
  notices: string[];
}

export interface ReadContext {
  types: FieldTypes;
  /** The resource that the field is for, if it exists. */
  stored: ResourceDefinition | undefined;
}

function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof StubsmithError && error.code === 'invalid-input') return undefined;
    throw error;
  }
}

function readAnew(typed: TypedField, context: ReadContext, literal?: FieldDefinition): ReadField {
  const { types, stored } = context;
  const shorthand = readShorthand(typed, types, stored);
  if (shorthand) return shorthand;

  refuseTypeFirst(typed, types);
  const hasType = typed.parts
    .slice(1)
    .some((part) => part.match(/[\w-]+/g)?.some((word) => isTypeWord(word, types)));
  const warning = hasType ? undefined : checkUntypedName(typed, types);
  const notices = warning === undefined ? [] : [warning];
  const isRememberToken = /^rememberToken(\(\))?:?$/.test(typed.text);
  const parts = isRememberToken ? ['rememberToken', 'rememberToken'] : typed.parts;
  const field = translateField({ ...typed, parts }, types);

  const isOurSpelling =
    field.visible ??
    (literal !== undefined &&
      !isRememberToken &&
      (!hasType || spellField(literal) === spellField(field)));
  if (!isOurSpelling && !(field.restrict && typed.text === spellField(field)))
    notices.push(`${excerpt(typed.text)} is read as ${spellField(field)}.`);
  return { field: guessCredential(field, notices), notices };
}

/** Whether the stored field is what these words give when they are taken word for word. */
function isReadingOf(literal: FieldDefinition, old: FieldDefinition): boolean {
  const { type, target, args } = literal;
  if (type !== old.type || old.visible || (old.hidden && !literal.hidden)) return false;
  if (type === 'enum') return target === old.target && String(args) === String(old.args);
  const model = (name = ''): string => spelling(baseName(name.replaceAll('\\', '/')));
  return target === undefined || model(target) === model(old.target);
}

/** Whether a stored relation has a model that the same words would not make today: `Users`, `Cooky`. */
function hasOddModel(old: FieldDefinition, stored: ResourceDefinition, target?: string): boolean {
  if (old.type === 'enum' || old.target === undefined) return false;
  const model = namesOf(baseName(old.target));
  if (target !== undefined) return /^\p{Ll}/u.test(target) && isPlural(model);
  const singular = (): string => singularOf(old.key).pascal;
  return model.pascal === inflectedAs(stored, singular) && model.pascal !== singular();
}

/**
 * Reads one typed field, in our spelling or that of another tool. A field that exists keeps its
 * reading where the same words gave it, so that a command or draft can be run again.
 */
export function readField(typed: TypedField, context: ReadContext): ReadField {
  const { types, stored } = context;
  const literal = unlessRefused(() => parseLiterally(typed.parts, types));
  const old = stored?.fields.find(({ key }) => key === literal?.key);
  if (!stored || !literal || !old || !isReadingOf(literal, old))
    return readAnew(typed, context, literal);

  const anew = unlessRefused(() => readAnew(typed, context, literal));
  const isSame = (other: FieldDefinition): boolean =>
    anew?.field !== undefined && spellField(anew.field) === spellField(other);
  if (anew && [old, literal].some(isSame) && !hasOddModel(old, stored, literal.target)) return anew;
  const kept = spellField({ ...literal, target: old.target });
  const notice = `${stored.name} has "${old.key}" already, so ${excerpt(typed.text)} keeps its stored reading: ${kept}.`;
  return { field: literal, notices: [notice] };
}
