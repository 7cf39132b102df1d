import { code, imported, type Code } from '../../core/code.js';
import { inputError } from '../../core/errors.js';
import type { DeclaredField } from '../../core/resource.js';
import type { ColumnDefault, JsonValue } from '../../core/table.js';

export const z = imported('z', 'zod');
export const faker = imported('faker', '@faker-js/faker');

/** One of the app's shared Zod rules. */
export const sharedRule = (name: string): Code => imported(name, '~/src/http/rules.ts');

export const fixed = (value: JsonValue): ColumnDefault => ({ kind: 'value', value });

export function wrongDefault({ key }: DeclaredField, text: string, expected: string): Error {
  return inputError(
    `The default of "${key}" can't be ${JSON.stringify(text)}.`,
    `It must be ${expected}.`,
  );
}

/** Refuses arguments and modifiers that mean nothing for a type. */
export function refuse(
  field: DeclaredField,
  ...parts: ('args' | 'min' | 'max' | 'unsigned' | 'unique' | 'index')[]
): void {
  const { key, type } = field;
  const used = parts.find((part) =>
    part === 'args' ? field.args.length > 0 : field[part] !== undefined && field[part] !== false,
  );
  if (used === 'args')
    throw inputError(
      `The type ${type} of "${key}" takes no length or arguments.`,
      `Write ${key}:${type}.`,
    );
  if (used)
    throw inputError(
      `"${used}" doesn't apply to "${key}", which is of type ${type}.`,
      'Remove it.',
    );
}

/** A whole number from a type's arguments or from `min` or `max`. */
export function wholeNumber(
  field: DeclaredField,
  what: string,
  text: string,
  [least, most]: [number, number],
): number {
  const value = /^[-+]?\d+$/.test(text) ? Number(text) : NaN;
  if (value >= least && value <= most) return value;
  throw inputError(
    `The ${what} of "${field.key}" can't be ${JSON.stringify(text)}.`,
    `Give a whole number from ${least} to ${most}.`,
  );
}

/** `.min(1).max(9)`, for the bounds that are set. */
export function bounds(min: number | undefined, max: number | undefined): Code {
  return code(
    (min === undefined ? '' : `.min(${min})`) + (max === undefined ? '' : `.max(${max})`),
  );
}

export function checkOrder({ key, min, max }: DeclaredField, inOrder: boolean): void {
  if (!inOrder)
    throw inputError(
      `No value of "${key}" fits its min (${min ?? 'none'}), its max (${max ?? 'none'}) and its type.`,
      'Widen the range.',
    );
}
