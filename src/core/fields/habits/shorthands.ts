import type { IdKind, ResourceDefinition } from '../../definitions.js';
import { inputError } from '../../errors.js';
import { findModifier } from '../modifiers.js';
import { excerpt } from '../scanner.js';
import type { TypedField } from '../split.js';
import type { FieldTypes } from '../types.js';
import { KEY_TYPES, spelling } from './vocabulary.js';

/** What other tools list among the fields, and we have as an option of the resource. */
export interface Settings {
  softDeletes?: boolean;
  id?: IdKind;
}

export interface Shorthand {
  settings: Settings;
  notice: string;
}

const COUNTING = new Set(
  `${KEY_TYPES} id int integer bigint bigInteger unsignedInteger unsignedBigInteger`
    .split(/\s+/)
    .map(spelling),
);
/** What is true of every key. */
const OF_ANY_KEY = /^(primary|autoincrement|unsigned|unique|index|required|readonly|true)$/;

function readKey(
  text: string,
  words: string[],
  stored?: ResourceDefinition,
): Shorthand | undefined {
  const [type, ...others] = words.filter((word) => !OF_ANY_KEY.test(word));
  const id = /^(uuid|guid|binaryid)$/.test(type ?? '')
    ? 'uuid'
    : COUNTING.has(type ?? '')
      ? 'increments'
      : undefined;
  if (type === undefined || (stored && !stored.placeholder)) {
    // The key of a table that may have rows is changed only by the flag.
    const kept = stored && id && id !== stored.id;
    const notice = kept
      ? `${stored.name} keeps the key that it has. To change it: stubsmith make:resource ${stored.name} --id ${id}`
      : '"id" is made once, not twice: every resource has it, and --id sets its type.';
    return { settings: {}, notice };
  }
  if (id && others.every(findModifier) && !others.includes('nullable'))
    return {
      settings: { id },
      notice: `${excerpt(text)} is read as --id ${id}: the key is made once, not twice.`,
    };
  throw inputError(
    `Can't read ${excerpt(text)}. Every resource has the key id, which is a number or a UUID.`,
    'Leave it out, or write --id uuid. Give a key of your own another name, as in code:string:unique.',
  );
}

/** Reads `timestamps`, `softDeletes` and `id:uuid`. Undefined for an ordinary field. */
export function readShorthand(
  { text, parts }: TypedField,
  types: FieldTypes,
  stored: ResourceDefinition | undefined,
): Shorthand | undefined {
  const words = parts
    .flatMap((part, at) => (at === 0 ? part.trim() : part.split(/\s+|->/)))
    .map((word) => spelling(word.replace(/\(\d*\)$/, '')))
    .filter(Boolean);
  const [name = '', ...properties] = words;
  if (name === 'id') return stored?.existing ? undefined : readKey(text, properties, stored);

  const [first = ''] = properties;
  if (types.find(first) !== undefined) return undefined;
  const isWord = (pattern: RegExp): boolean =>
    (pattern.test(name) && /^(true|false|\d*)$/.test(first) && properties.length < 2) ||
    pattern.test(first);
  if (isWord(/^softdeletes?(tz)?$/)) {
    const softDeletes = first !== 'false';
    const notice = `${excerpt(text)} is read as --${softDeletes ? '' : 'no-'}soft-deletes.`;
    return { settings: { softDeletes }, notice };
  }
  if (!isWord(/^(nullable)?timestamps(tz)?$/)) return undefined;
  const always = 'Every resource has createdAt and updatedAt';
  if (first === 'false' || !name.includes('timestamps')) {
    const hint =
      first === 'false' ? 'Leave it out.' : `Write ${parts[0]?.trim()}:datetime, or leave it out.`;
    throw inputError(`Can't read ${excerpt(text)}. ${always}.`, hint);
  }
  return { settings: {}, notice: `${excerpt(text)} adds no field. ${always}.` };
}
