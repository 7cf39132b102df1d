import { code, isCode, type Code } from '../core/code.js';
import { failure } from '../core/errors.js';
import { keysOf } from './scope.js';

/** The text of a value with a `toString` of its own, such as a name; undefined for a plain object. */
function ownText(value: object): string | undefined {
  const { toString } = value as { toString?: unknown };
  if (typeof toString !== 'function' || toString === Object.prototype.toString) return undefined;
  return String(toString.call(value));
}

export function isTruthy(value: unknown): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return isCode(value) ? value.text !== '' : Boolean(value);
}

/** What a value prints as. `label` is how the stub wrote it. */
export function toCode(value: unknown, label = 'The value'): Code {
  if (isCode(value)) return value;
  if (value === undefined || value === null) return code('');
  if (Array.isArray(value)) {
    const hint = 'Loop over it with {{#each}}, or use the join helper.';
    throw failure('invalid-stub', `${label} is a list, which can't be printed.`, hint);
  }
  const text = typeof value === 'function' ? undefined : ownText(value);
  if (text !== undefined) return code(text);
  const hint = `Print one of its keys: ${keysOf(value).join(', ')}.`;
  throw failure('invalid-stub', `${label} is an object, which can't be printed.`, hint);
}

export function toText(value: unknown): string {
  return toCode(value).text;
}

/** Names and fragments as their text, and anything else as it is. */
export function toPlain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toPlain);
  if (typeof value !== 'object' || value === null) return value;
  return isCode(value) ? value.text : (ownText(value) ?? value);
}

/** The keys and items that `{{#each}}` goes through. */
export function entriesOf(value: unknown): [key: unknown, item: unknown][] {
  if (value === undefined || value === null || value === false) return [];
  if (Array.isArray(value) || value instanceof Map) return [...value.entries()];
  if (value instanceof Set) return [...[...value].entries()];
  if (typeof value === 'object') return Object.entries(value);
  throw failure('invalid-stub', `Expected a list, but found a ${typeof value}.`);
}
