import type { IdKind, ResourceDefinition } from '../../definitions.js';
import { inputError } from '../../errors.js';
import type { FieldTypes } from '../hooks.js';
import { findModifier } from '../modifiers.js';
import { excerpt, spelling } from '../scanner.js';
import type { TypedField } from '../split.js';
import { COUNTING_TYPES } from './vocabulary.js';

/** What other tools list among the fields, and we have as an option of the resource. */
export interface Settings {
  softDeletes?: boolean;
  id?: IdKind;
}

type Shorthand = { settings: Settings; notices: string[] };

/** What is true of every key. */
const OF_ANY_KEY = /^(primary|autoincrement|unsigned|unique|index|required|readonly|true)$/;

function idKindOf(type = ''): IdKind | undefined {
  if (/^(uuid|guid|binaryid)$/.test(type)) return 'uuid';
  return COUNTING_TYPES.has(type) ? 'increments' : undefined;
}

function readKey(text: string, words: string[], stored?: ResourceDefinition): Shorthand {
  const [type, ...others] = words.filter((word) => !OF_ANY_KEY.test(word));
  const id = idKindOf(type);
  if (type === undefined || (stored && !stored.placeholder)) {
    // The key of a table that may have rows is changed only by the flag.
    const kept = stored && id && id !== stored.id;
    const notice = kept
      ? `${stored.name} keeps the key that it has. To change it: stubsmith make:resource ${stored.name} --id ${id}`
      : '"id" is made once, not twice: every resource has it, and --id sets its type.';
    return { settings: {}, notices: [notice] };
  }
  if (id && others.every(findModifier) && !others.includes('nullable')) {
    const notice = `${excerpt(text)} is read as --id ${id}: the key is made once, not twice.`;
    return { settings: { id }, notices: [notice] };
  }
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
    return { settings: { softDeletes }, notices: [notice] };
  }
  if (!isWord(/^(nullable)?timestamps(tz)?$/)) return undefined;
  const always = 'Every resource has createdAt and updatedAt';
  const refusal = `Can't read ${excerpt(text)}. ${always}.`;
  if (first === 'false') throw inputError(refusal, 'Leave it out.');
  if (name.includes('timestamps'))
    return { settings: {}, notices: [`${excerpt(text)} adds no field. ${always}.`] };
  throw inputError(refusal, `Write ${parts[0]?.trim()}:datetime, or leave it out.`);
}
