import { inputError } from '../../core/errors.js';
import type { Column, DeclaredField } from '../../core/resource.js';
import { checkOrder, refuse, wholeNumber } from './fragments.js';

const LONGEST_STRING = 16_000;
/** No request can hold more. */
export const LONGEST_TEXT = 1_000_000;

export function limit(
  field: DeclaredField,
  which: 'min' | 'max',
  most: number,
): number | undefined {
  const text = field[which];
  return text === undefined
    ? undefined
    : wholeNumber(field, which, text, [which === 'min' ? 0 : 1, most]);
}

export function lengthOf(field: DeclaredField, usual: number): number {
  refuse(field, 'unsigned');
  if (field.args.length > 1)
    throw inputError(`"${field.key}" takes one length.`, `Write ${field.key}:${field.type}(100).`);
  const [given] = field.args;
  const [min = 0, max] = [limit(field, 'min', LONGEST_STRING), limit(field, 'max', LONGEST_STRING)];
  const length =
    given === undefined
      ? Math.max(usual, min, max ?? 0)
      : wholeNumber(field, 'length', given, [1, LONGEST_STRING]);
  checkOrder(field, min <= (max ?? length) && (max ?? length) <= length);
  return length;
}

/** The fewest and the most characters of a value. Required text can't be empty. */
export function rangeOf(field: Column): [number | undefined, number | undefined] {
  const min = limit(field, 'min', LONGEST_TEXT) ?? (field.required ? 1 : undefined);
  return [min, limit(field, 'max', LONGEST_TEXT) ?? field.length];
}
