import { inputError } from '../errors.js';
import { LIMITS } from '../limits.js';
import { findModifier } from './modifiers.js';
import { excerpt, itemsOf, readCall, splitOutside } from './scanner.js';

/** One field as the user typed it. */
export interface TypedField {
  text: string;
  /** Its name, and then its properties. */
  parts: string[];
  /** The field that was typed before it. */
  previous?: string;
  /** No other field can follow it, as on a line of a draft. */
  isAlone?: boolean;
}

/** A new line separates two fields, unless a colon or a bracket carries the first one on. */
function splitLines(text: string): string[] {
  const fields: string[] = [];
  for (const line of itemsOf(text, '\n')) {
    const continued = fields.at(-1)?.endsWith(':') || /^[:(?]/.test(line);
    fields.push(continued ? `${fields.pop() ?? ''}${line}` : line);
  }
  return fields;
}

/** The comma of Blueprint's `decimal:8,3` ends no field. */
function joinScales(texts: readonly string[]): string[] {
  const fields: string[] = [];
  for (const text of texts) {
    const isScale = /(decimal|numeric|float|double)\s*:\s*\d+$/i.test(fields.at(-1) ?? '');
    fields.push(isScale && /^\d+($|[\s:?])/.test(text) ? `${fields.pop() ?? ''},${text}` : text);
  }
  return fields;
}

/** Without quotes, a shell turns Rails' `price:decimal{8,3}` into `price:decimal8 price:decimal3`. */
function joinExpandedBraces(lists: readonly string[]): string[] {
  const joined: string[] = [];
  for (const list of lists) {
    const pair = `${joined.at(-1) ?? ''}\n${list}`;
    const found = /^(\w+\??:decimal)(\d+)(\S*)\n\1(\d+)\3$/.exec(pair);
    if (found) joined.splice(-1, 1, `${found[1]}{${found[2]},${found[4]}}${found[3]}`);
    else joined.push(list);
  }
  return joined;
}

export function strayModifier({ text, parts: [first = ''], previous }: TypedField): Error {
  const { word } = readCall(first);
  const field = previous ?? 'name:string';
  const meant = /^\d+$/.test(word) ? `${field}(${word})` : `${field}:${text}`;
  const hint = `Write ${meant}. For a field of that name, give its type: ${word}:string.`;
  return inputError(`${excerpt(first)} is a modifier, not a field.`, hint);
}

function splitList(list: string): TypedField[] {
  if (splitOutside(list, '|').length > 1)
    return itemsOf(list, '|').map((text) => ({ text, parts: splitOutside(text, ':,') }));
  return joinScales(splitOutside(list, ',').flatMap(splitLines)).map((text, at, all) => {
    const field = { text, parts: splitOutside(text, ':,'), previous: all[at - 1] };
    const { word, inside } = readCall(field.parts[0] ?? '');
    const isBare = field.parts.length === 1 || inside !== undefined;
    if (isBare && (findModifier(word) || /^\d+$/.test(word))) throw strayModifier(field);
    return field;
  });
}

/** Splits lists of fields, each in the comma form or the pipe form. */
export function splitFields(lists: readonly string[]): TypedField[] {
  if (lists.join('').length > LIMITS.fieldTextLength)
    throw inputError(`The fields are longer than ${LIMITS.fieldTextLength} characters.`);
  return joinExpandedBraces(lists)
    .flatMap(splitList)
    .map((field, at, all) => ({ ...field, previous: all[at - 1]?.text }));
}
