import { inputError } from '../../errors.js';
import { readCall, type Call } from '../scanner.js';
import type { FieldTypes } from '../types.js';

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
  /** Our modifiers, and the words that nobody knows, which the parser will refuse. */
  rest: string[];
  visible?: boolean;
  /** What `required` said, if it was there. */
  required?: boolean;
  /** Deleting the parent is to be refused. */
  restricts?: boolean;
  /** Why it can't be had as it was typed. It is read to its end first, so that we can spell the nearest. */
  problem?: string;
}

export const kindOf = ({ type, types }: Reading): string | undefined =>
  type === undefined ? undefined : types.find(type.replace(/\(.*/s, ''));

export const partsOf = ({ name, type, target, rest }: Reading): string[] =>
  [name, type, target, ...rest].filter((part) => part !== undefined);

/** Reads `word(a)`, and also `word{a}`, `word[a]`, `word=a` and `word()`. */
export function callOf(text: string): Call {
  const [, word, braced, assigned] = /^(\w+)\s*(?:[{[](.*)[}\]]|=(.*))$/s.exec(text) ?? [];
  const call = readCall(word === undefined ? text : `${word}(${braced ?? assigned ?? ''})`);
  return call.inside?.trim() === '' ? { word: call.word } : call;
}

/** Takes `users`, `users.id`, `User::class` or `App\Models\User` as what the field points at. */
export function pointAt(reading: Reading, text: string | undefined): void {
  if (text === undefined || text === 'id') return;
  const [, table, column] = /^(\p{Ll}[^.]*)\.(.+)$/u.exec(text) ?? [];
  if (column !== undefined && column !== 'id') reading.problem ??= 'A relation points at the id';
  const target = (table ?? text).replace(/^\\?App\\Models\\|::class$/g, '');
  if (reading.target !== undefined && reading.target !== target) {
    throw inputError(
      `"${reading.name}" points at both ${reading.target} and ${target}.`,
      `Name one model: ${reading.name}:belongsTo:Model.`,
    );
  }
  reading.target = target;
}
