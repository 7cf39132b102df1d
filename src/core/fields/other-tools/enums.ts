import { inputError } from '../../errors.js';
import { findModifier } from '../modifiers.js';
import { excerpt, itemsOf, unquote } from '../scanner.js';
import { spellValue } from '../spell.js';

const spellEnum = (values: readonly string[]): string =>
  `enum(${values.map((value) => spellValue(unquote(value).text)).join(',')})`;

/** The values of `['a','b']`, `[:a, :b]` or `%w[a b]`, or else of the text as it is. */
function listedValues(inside: string): string[] {
  const items = itemsOf(inside, ',');
  const [, ruby, listed] = /^(%[wi])?[[{](.*)[\]}]$/s.exec(items.join()) ?? [];
  const values =
    items.length === 1 && listed !== undefined ? itemsOf(listed, ruby ? ' ' : ',') : items;
  const areSymbols = values.every((value) => /^:\w+$/.test(value));
  return areSymbols ? values.map((value) => value.slice(1)) : values;
}

/** Splits `a|b` or `a;b`. A bar may still have the backslash that was meant for a shell. */
const splitLone = (value: string): string[] =>
  itemsOf(value, '|;').map((item, at, all) =>
    at < all.length - 1 ? item.replace(/\\$/, '') : item,
  );

/** `draft: 0`, `draft = 0` or `'draft' => 0` */
const KEY_WITH_VALUE = /^['"]?\p{L}\w*['"]?\s*(:\s|=>?)\s*\S+$/u;

/** The enum that `enum(inside)` means. A value in quotes is never taken apart. */
export function enumInBrackets(name: string, inside: string): string {
  const listed = listedValues(inside);
  const values = listed.length === 1 ? splitLone(listed[0] ?? '') : listed;
  const plain = values.filter((value) => !unquote(value).quoted);
  const refuse = (problem: string, meant: string[], or = ''): Error =>
    inputError(`The enum of "${name}" ${problem}.`, `Write ${name}:${spellEnum(meant)}${or}.`);

  const nested = plain.find((value) => /^\[.*\]$/s.test(value));
  if (nested !== undefined) throw refuse('has a list among its values', listedValues(nested));
  if (plain.length > 0 && plain.every((value) => KEY_WITH_VALUE.test(value))) {
    const keys = values.map((value) => /\w+/.exec(value)?.[0] ?? value);
    throw refuse('stores each value as its own text', keys);
  }
  const [lone = ''] = plain;
  const pieces = values.length === 1 ? itemsOf(lone, ' \t\n:/') : [];
  if (pieces.length <= 1) return spellEnum(values);
  const or = `, or put the one value in quotes: ${name}:${spellEnum([lone])}`;
  throw refuse(`could have one value or ${pieces.length}: ${excerpt(lone)}`, pieces, or);
}

/** Modifiers that are as likely to be a value. */
const DOUBTFUL = /^(hidden|visible|readonly|optional|required|indexed|unsigned|fillable)$/i;

/**
 * Takes the values of Phoenix's `enum:draft:live` from the start of `words`. One word alone is the
 * name of an exported enum, and stays.
 */
export function takeEnumValues(name: string, words: string[]): string {
  const end = words.findIndex(
    (word) => findModifier(word) ?? (DOUBTFUL.test(word) || /^redact$|^\w+\(|\?$/.test(word)),
  );
  const values = words.slice(0, end === -1 ? undefined : end);
  const [first = '', second] = values;
  if (second === undefined || (/^\p{Lu}/u.test(first) && /^\p{Ll}/u.test(second))) return 'enum';
  const next = words[values.length] ?? '';
  if (!DOUBTFUL.test(next)) return spellEnum(words.splice(0, values.length));
  const hint = `Write ${name}:${spellEnum([...values, next])} or ${name}:${spellEnum(values)}:${next}.`;
  throw inputError(`"${next}" could be a value of "${name}" or a modifier.`, hint);
}
