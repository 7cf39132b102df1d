import { isIdentifier } from '../../core/code.js';
import type { Catalog } from '../../core/definitions.js';
import { keyOf, namesOf, parseName, singularOf } from '../../core/names.js';
import { isTakenKey } from '../../core/resources/reserved.js';

// A database allows any text as a name. Code gets identifiers that are made from it.

/** The letters and digits of a name, as words that `namesOf` reads right. */
function wordsIn(name: string, fallback: string): string {
  const words = name.normalize('NFC').replace(/[^\p{L}0-9]+/gu, ' ');
  const plain = words === words.toUpperCase() ? words.toLowerCase() : words;
  const { camel, pascal } = namesOf(plain);
  return camel !== '' && isIdentifier(`_${camel}${pascal}`) ? plain.trim().slice(0, 80) : fallback;
}

/** The first candidate that is free, or else the last one with a number. */
function firstFree(candidates: string[], isFree: (name: string) => boolean): string {
  let chosen = candidates.find(isFree);
  for (let count = 2; chosen === undefined; count += 1)
    chosen = [`${candidates.at(-1)}${count}`].find(isFree);
  return chosen;
}

/** `invoice_lines` gives InvoiceLine. */
export function modelNameOf(table: string): string {
  const { pascal } = singularOf(wordsIn(table, 'Unnamed'));
  return parseName(isIdentifier(pascal) ? pascal : `Table ${pascal}`).fullName;
}

export function freeModelName(wanted: string, catalog: Catalog): string {
  return firstFree([wanted], (name) => {
    const { pluralKebab } = namesOf(name);
    return ![...catalog.values()].some(
      (other) =>
        other.name.toLowerCase() === name.toLowerCase() ||
        `${other.route}/`.startsWith(`${pluralKebab}/`),
    );
  });
}

export function propertyOf(column: string): string {
  const key = keyOf(wordsIn(column, 'column'));
  return isTakenKey(key) ? `${key}Value` : key;
}

/** Hands out the keys of one model, each once. Case is ignored, as it is between fields. */
export function keyKeeper(taken: Iterable<string> = []): (...candidates: string[]) => string {
  const used = new Set([...taken].map((key) => key.toLowerCase()));
  return (...candidates) => {
    const key = firstFree(candidates, (each) => !used.has(each.toLowerCase()) && !isTakenKey(each));
    used.add(key.toLowerCase());
    return key;
  };
}

/** `artistId` gives `artist`. `reportsTo` is taken by its column, and gives `reportsToEmployee`. */
export function relationKeys(property: string, model: string): string[] {
  const { snake } = namesOf(property);
  const role = /^(.+)_(id|uuid|code|key|no|num|number|ref|fk)$/.exec(snake)?.[1];
  const runOn = `${model.toLowerCase()}id` === property.toLowerCase() ? model : undefined;
  const short = role ?? runOn ?? (snake === 'id' ? model : undefined);
  const long = namesOf(model).snake === snake ? `${snake} record` : `${snake} ${model}`;
  return [...(short === undefined ? [] : [keyOf(short)]), keyOf(long)];
}

/** A name inside a message, where it must not pass for anything else. */
export function shown(name: string): string {
  return /^[\p{L}\p{N}_]+$/u.test(name) ? name : JSON.stringify(name);
}

export const columnList = (fields: readonly { column: string }[]): string =>
  fields.map(({ column }) => shown(column)).join(', ');
