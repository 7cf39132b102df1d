import { inputError, type FieldType } from '../../core/api.js';

type Hooks = Required<FieldType>;
export type DeclaredField = Parameters<Hooks['column']>[0];
export type ColumnDefault = ReturnType<Hooks['default']>;
export type JsonValue = Extract<ColumnDefault, { kind: 'value' }>['value'];
type Modifier = 'args' | 'min' | 'max' | 'unsigned' | 'unique' | 'index';

export const fixed = (value: JsonValue): ColumnDefault => ({ kind: 'value', value });

/** `what` is the part of the field that has this text: its length, min, max or default. */
export function wrongValue(field: DeclaredField, what: string, text: string, hint: string): Error {
  return inputError(`The ${what} of "${field.key}" can't be ${JSON.stringify(text)}.`, hint);
}

export function wrongDefault(field: DeclaredField, text: string, expected: string): Error {
  return wrongValue(field, 'default', text, `It must be ${expected}.`);
}

/** Refuses arguments and modifiers that mean nothing for a type. */
export function refuse(field: DeclaredField, ...modifiers: Modifier[]): void {
  const { key, type, args } = field;
  if (modifiers.includes('args') && args.length > 0) {
    const hint = `Write ${key}:${type}.`;
    throw inputError(`The type ${type} of "${key}" takes no length or arguments.`, hint);
  }
  const used = modifiers.find((name) => field[name] === true || typeof field[name] === 'string');
  if (!used) return;
  throw inputError(`"${used}" doesn't apply to "${key}", which is of type ${type}.`, 'Remove it.');
}

/** The `column` hook of a type that has no arguments and no range, nor these `others`. */
export function plainColumn(
  kind: 'boolean' | 'date' | 'time' | 'datetime' | 'json' | 'uuid',
  ...others: Modifier[]
): Hooks['column'] {
  return (field) => {
    refuse(field, 'args', 'min', 'max', 'unsigned', ...others);
    return { kind };
  };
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
  throw wrongValue(field, what, text, `Give a whole number from ${least} to ${most}.`);
}

export function checkOrder({ key, min, max }: DeclaredField, inOrder: boolean): void {
  if (inOrder) return;
  const range = `its min (${min ?? 'none'}), its max (${max ?? 'none'})`;
  throw inputError(`No value of "${key}" fits ${range} and its type.`, 'Widen the range.');
}
