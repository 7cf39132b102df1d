import { inputError, type Column } from '../../core/api.js';
import { checkOrder, refuse, wholeNumber, type DeclaredField } from './checks.js';

const LONGEST_STRING = 16_000;
/** No request can hold more. */
export const LONGEST_TEXT = 1_000_000;

type Limit = number | undefined;

/** A field's `min` or `max`, as a number of characters. */
export function limit(field: DeclaredField, which: 'min' | 'max', most = LONGEST_TEXT): Limit {
  const text = field[which];
  const least = which === 'min' ? 0 : 1;
  return text === undefined ? undefined : wholeNumber(field, which, text, [least, most]);
}

export function lengthOf(field: DeclaredField, usual: number): number {
  refuse(field, 'unsigned');
  if (field.args.length > 1)
    throw inputError(`"${field.key}" takes one length.`, `Write ${field.key}:${field.type}(100).`);
  const [min = 0, max] = [limit(field, 'min', LONGEST_STRING), limit(field, 'max', LONGEST_STRING)];
  const [given = String(Math.max(usual, min, max ?? 0))] = field.args;
  const length = wholeNumber(field, 'length', given, [1, LONGEST_STRING]);
  checkOrder(field, min <= (max ?? length) && (max ?? length) <= length);
  return length;
}

/** The fewest and the most characters of a value. Required text can't be empty. */
export function rangeOf(field: Column): [min: Limit, max: Limit] {
  const min = limit(field, 'min') ?? (field.required ? 1 : undefined);
  return [min, limit(field, 'max') ?? field.length];
}
