import { inputError } from '../../errors.js';
import type { FieldTypes } from '../hooks.js';

/** A field on its way into our spelling. */
export interface Reading {
  name: string;
  types: FieldTypes;
  /** The words that are still to be read. */
  words: string[];
  /** Our type, with its brackets. */
  type?: string;
  /** The model or table that it points at. */
  target?: string;
  /** Our modifiers, and any unknown words, which the parser will refuse. */
  rest: string[];
  visible?: boolean;
  /** What `required` said, if it was there. */
  required?: boolean;
  /** Deleting the parent is to be refused. */
  restricts?: boolean;
  /** Why it is refused. It is still read to its end, so that the hint can spell the nearest field. */
  problem?: string;
}

/** The registered name of its type or relation, or nothing while that is not known. */
export const kindOf = ({ type, types }: Reading): string =>
  (type === undefined ? undefined : types.find(type.replace(/\(.*/s, ''))) ?? '';

/** Takes `users`, `users.id`, `User::class` or `App\Models\User` as what the field points at. */
export function pointAt(reading: Reading, text: string | undefined): void {
  if (text === undefined || text === 'id') return;
  const [, table, column] = /^(\p{Ll}[^.]*)\.(.+)$/u.exec(text) ?? [];
  if (column !== undefined && column !== 'id') reading.problem ??= 'A relation points at the id';
  const target = (table ?? text).replace(/^\\?App\\Models\\|::class$/g, '');
  if (reading.target !== undefined && reading.target !== target) {
    const hint = `Name one model: ${reading.name}:belongsTo:Model.`;
    throw inputError(`"${reading.name}" points at both ${reading.target} and ${target}.`, hint);
  }
  reading.target = target;
}
