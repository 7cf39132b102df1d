import { isRelationKind } from '../../definitions.js';
import type { FieldTypes } from '../hooks.js';
import { findModifier } from '../modifiers.js';
import { spelling, splitOutside } from '../scanner.js';
import * as known from './vocabulary.js';

/** `string` of `string(40)`, `string{40}`, `string!` or `default=1`. */
const stemOf = (word: string): string => /^[\w-]*/.exec(word)?.[0] ?? '';

export function isTypeWord(word: string, types: FieldTypes): boolean {
  const key = spelling(word);
  return types.find(word) !== undefined || known.TYPES.has(key) || known.LACKING_TYPES.has(key);
}

export function isModifierWord(word: string): boolean {
  const key = spelling(word);
  const tables = [known.FLAGS, known.FOREIGN_KEYS, known.LACKING_MODIFIERS, known.VALUED];
  return (
    findModifier(word) !== undefined ||
    key === 'visible' ||
    (key.endsWith('ondelete') && known.ON_DELETE.has(key)) ||
    tables.some((table) => table.has(key))
  );
}

/** `Admin::User` and `User::class` were cut at their colons. */
function joinNamespaces(parts: readonly string[]): string[] {
  const joined: string[] = [];
  for (const part of parts) {
    const outer = joined.at(-1) === '' ? joined.at(-2) : undefined;
    const continues = outer !== undefined && /^\p{Lu}/u.test(outer) && !isModifierWord(part);
    if (!continues || !/^(\p{Lu}|class$)/u.test(part)) joined.push(part);
    else joined.splice(-2, 2, part === 'class' ? outer : `${outer}/${part}`);
  }
  return joined;
}

function splitChain(part: string): string[] {
  const links = part.includes('->') ? splitOutside(part, '>') : [part];
  return links.map((link, at) => (at < links.length - 1 ? link.replace(/-$/, '') : link).trim());
}

/**
 * What follows a field's name, one word an item. Laravel joins words with `->`, and Blueprint with
 * spaces. A space may as well be inside a name, or stand for a forgotten comma, so it separates only
 * words that we know. `isAlone` says that no other field can follow.
 */
export function wordsOf(parts: readonly string[], types: FieldTypes, isAlone: boolean): string[] {
  const pieces = joinNamespaces(parts.map((part) => part.trim()))
    .flatMap(splitChain)
    .map((piece) => piece.replace(/^(set|no)\s+(null|action)\b/i, '$1_$2'))
    .map((piece) => piece.replace(/(^|\s)not\s+null$/i, '$1notNull'));
  const words: string[] = [];
  for (const [at, piece] of pieces.entries()) {
    const tokens = /\s/.test(piece) ? splitOutside(piece, ' \t').filter(Boolean) : [piece];
    const type = [...words, ...tokens].find((word) => isTypeWord(stemOf(word), types));
    const isKnown = (token: string, index: number): boolean =>
      index === 0 ||
      (/^\p{Ll}/u.test(token) && isModifierWord(stemOf(token))) ||
      (token === type && !words.includes(type)) ||
      (isRelationKind(types.find(type ?? '') ?? '') &&
        (isModifierWord(tokens[0] ?? '') || tokens[0] === type) &&
        (isAlone || /^\p{Lu}/u.test(token)));
    const startsField = !isAlone && types.find(stemOf(pieces[at + 1] ?? '')) !== undefined;
    words.push(...(tokens.every(isKnown) && !startsField ? tokens : [piece]));
  }
  return words.filter(Boolean);
}
