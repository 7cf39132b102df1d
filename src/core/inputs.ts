import type { Input, Inputs, InputValue, InputValues } from './command.js';
import { inputError, suggest } from './errors.js';
import { splitOutside, unquote } from './fields/scanner.js';

export function flagOf(name: string): string {
  return `--${name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function labelOf(name: string, input: Input): string {
  return input.argument ? `<${name}>` : flagOf(name);
}

export function isMissing(input: Input, value: InputValue): boolean {
  const absent = value === undefined || (Array.isArray(value) && value.length === 0);
  return absent && input.required === true && input.default === undefined;
}

function toList(input: Input, value: NonNullable<InputValue>): string[] {
  const items = typeof value === 'object' ? value.map(String) : [String(value)];
  // Fields and options have their own rules for commas.
  if (input.format === 'fields' || input.format === 'options') return items;
  return items.flatMap((item) => item.split(',').map((word) => word.trim())).filter(Boolean);
}

function convert(name: string, input: Input, value: NonNullable<InputValue>): InputValue {
  const wrong = (expected: string): Error =>
    inputError(`${labelOf(name, input)} takes ${expected}, not ${JSON.stringify(value)}.`);
  if (input.type === 'list') return toList(input, value);
  if (typeof value === 'object') throw wrong('one value');
  const text = String(value);
  if (input.type === 'number') {
    if (text.trim() === '' || !Number.isFinite(Number(text))) throw wrong('a number');
    return Number(text);
  }
  if (input.type === 'boolean') {
    if (!/^(true|false|yes|no|1|0)$/i.test(text)) throw wrong('true or false');
    return /^(true|yes|1)$/i.test(text);
  }
  return text;
}

function checkChoices(name: string, input: Input, value: InputValue): void {
  const { choices } = input;
  if (!choices || value === undefined) return;
  const wrong = [value]
    .flat()
    .map(String)
    .find((word) => !choices.includes(word));
  if (wrong !== undefined) {
    throw inputError(`${labelOf(name, input)} can't be "${wrong}".`, suggest(wrong, choices));
  }
}

/** Converts what was given to the declared types, and fills in the defaults. */
export function checkInputs(
  inputs: Inputs,
  given: Readonly<Record<string, InputValue>>,
): InputValues {
  const unknown = Object.keys(given).find(
    (name) => given[name] !== undefined && !Object.hasOwn(inputs, name),
  );
  if (unknown !== undefined) {
    throw inputError(`There is no input "${unknown}".`, suggest(unknown, Object.keys(inputs)));
  }
  const values = Object.entries(inputs).map(([name, input]): [string, InputValue] => {
    const value = given[name];
    if (isMissing(input, value)) {
      const about = input.description ? `: ${input.description.replace(/\.$/, '')}` : '';
      throw inputError(
        `${labelOf(name, input)} is missing${about}.`,
        'Run with --help for examples.',
      );
    }
    const converted =
      value === undefined || value === null ? undefined : convert(name, input, value);
    checkChoices(name, input, converted);
    const empty = input.argument && Array.isArray(converted) && converted.length === 0;
    return [name, (empty ? undefined : converted) ?? input.default];
  });
  return Object.fromEntries(values);
}

/** Reads `--options`: `key:value` pairs with commas between. A key alone is "true". */
export function parseOptions(lists: readonly string[]): Record<string, string> {
  const pairs = lists
    .flatMap((list) => splitOutside(list, ','))
    .filter((pair) => pair.trim() !== '');
  return Object.fromEntries(
    pairs.map((pair) => {
      const [, key, value] = /^\s*([\p{L}][\p{L}\d_-]*)\s*(?:[:=](.*))?$/su.exec(pair) ?? [];
      if (key === undefined) {
        throw inputError(
          `Can't read the option "${pair.trim()}".`,
          'Write --options key:value,key:value.',
        );
      }
      return [key, value === undefined ? 'true' : unquote(value).text];
    }),
  );
}
