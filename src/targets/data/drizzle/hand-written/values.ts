// What the expressions of a schema stand for, as far as that shows without running it.

/** One step of a chain such as `text('name').notNull()`. */
export interface Call {
  /** Empty where the result of the step before is called, as an enum is to make a column. */
  name: string;
  args: Value[];
  typeArgument: string | undefined;
  file: string;
}

/** Something from a package, such as Drizzle, with the calls that have been made on it. */
export class Chain {
  constructor(
    readonly calls: readonly Call[] = [],
    /** The property that was read last and not called: the `id` of `users.id`. */
    readonly member?: string,
  ) {}
}

/** One of the project's modules, as `import * as` gives it. */
export class Namespace {
  constructor(readonly get: (name: string) => Value) {}
}

/** `null` is known to be absent, as an argument that was left out is. `undefined` is not known. */
export type Value =
  | string
  | number
  | boolean
  | null
  | undefined
  | Value[]
  | Map<string, Value>
  | ((...args: Value[]) => Value)
  | Namespace
  | Chain;

export function memberOf(value: Value, name: string): Value {
  if (value instanceof Chain) return new Chain(value.calls, name);
  if (value instanceof Namespace) return value.get(name);
  if (value instanceof Map) return value.has(name) ? value.get(name) : null;
  return value === null ? null : undefined;
}

export const callsOf = (value: Value): readonly Call[] =>
  value instanceof Chain ? value.calls : [];

/** What a function gives back; any other value is itself. */
export const resultOf = (value: Value, ...args: Value[]): Value =>
  typeof value === 'function' ? value(...args) : value;

/** The items of an array, or the values of an object. */
export function itemsOf(value: Value): Value[] {
  if (value instanceof Map) return [...value.values()];
  return Array.isArray(value) ? value : [];
}

/** A literal, or an array or object of them, as plain data. */
export function dataOf(value: Value): unknown {
  if (Array.isArray(value)) return value.map(dataOf);
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([key, item]) => [key, dataOf(item)]));
  return /^(string|number|boolean)$/.test(typeof value) ? value : undefined;
}
