import { code, imported, isIdentifier, join, literal } from '../../core/api.js';
import type { Code, Model } from '../../core/api.js';

type Parts = Parameters<typeof join>[0];

/** One item a line, each with its comma. */
export function lines(items: Parts): Code {
  return join(items.map((item) => item !== false && item !== undefined && code`${item},`));
}

export function property(key: string, value: Code | string | number): Code {
  const text = typeof value === 'object' ? value.text : value;
  return text === key ? code`${value}` : code`${isIdentifier(key) ? key : literal(key)}: ${value}`;
}

/** An object literal on one line, which Prettier breaks if it must. */
export function object(properties: Parts): Code {
  const inside = join(properties, ', ');
  return inside.text === '' ? code('{}') : code`{ ${inside} }`;
}

/** An object as a call's only argument, or no argument when it would be empty. */
export function optionalObject(properties: Parts): Code {
  const whole = object(properties);
  return whole.text === '{}' ? code('') : whole;
}

/** A call of a function that the app has at `~/src/<file>.ts`. */
export function appCall(name: string, file: string, ...args: Parts): Code {
  return code`${imported(name, `~/src/${file}.ts`)}(${join(args, ', ')})`;
}

/** `'title', 'body'` */
export const quotedKeys = (items: readonly { key: string }[]): Code =>
  code(items.map(({ key }) => literal(key)).join(', '));

/** What goes before a function that has this body. */
export const asyncFor = ({ text }: Code): string => (/\bawait\b/.test(text) ? 'async ' : '');

/** `posts.title` */
export const columnOf = ({ symbols }: Model, key: string): Code => code`${symbols.table}.${key}`;

/** A row's key, as a request and our own tables have it. */
export function idOf({ key }: Model, row: Code): Code {
  return key.bigInt ? code`String((${row}).${key.key})` : code`(${row}).${key.key}`;
}

/** Applies `convert` to a value that may be null or undefined, and passes those through. */
export function unlessAbsent(
  value: Code,
  absent: 'null' | 'undefined' | 'either' | false,
  convert: (value: Code) => Code,
): Code {
  const converted = convert(value);
  const { text, imports } = converted;
  if (absent === false || text === value.text) return converted;
  if (absent === 'either') return code`${value} == null ? ${value} : ${converted}`;
  const methodCall = text.startsWith(value.text) ? text.slice(value.text.length) : '';
  if (absent === 'null' && /^\.[\w.]*\(\)$/.test(methodCall))
    return code(`${value.text}?${methodCall} ?? null`, imports);
  return code`${value} === ${absent} ? ${absent} : ${converted}`;
}
