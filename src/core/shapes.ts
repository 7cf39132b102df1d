import { failure, suggest, type StubsmithError } from './errors.js';

/** Where a value stands: its file, and its key from the top, such as `generators[0].to`. */
export interface Place {
  file: string;
  key: string;
  /** Words the error for a value of the wrong kind, in a file that the user didn't write. */
  mismatch?: (key: string, expected: string) => StubsmithError;
}

/** Throws if the value has another shape. */
export type Shape = (value: unknown, place: Place) => void;

export function wrong({ file, key }: Place, problem: string, hint?: string): StubsmithError {
  return failure('invalid-config', `${file}: ${key || 'The default export'} ${problem}.`, hint);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function describe(value: unknown): string {
  if (value === undefined) return 'missing';
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

function inside(place: Place, name: string): Place {
  return { ...place, key: place.key === '' ? name : `${place.key}.${name}` };
}

export function kind(expected: string, fits: (value: unknown) => boolean): Shape {
  return (value, place) => {
    if (fits(value)) return;
    throw (
      place.mismatch?.(place.key, expected) ??
      wrong(place, `must be ${expected}, but is ${describe(value)}`)
    );
  };
}

const list = kind('a list', Array.isArray);
const object = kind('an object', isObject);
export const anything: Shape = () => undefined;
export const text = kind('a string', (value) => typeof value === 'string');
export const flag = kind('true or false', (value) => typeof value === 'boolean');
export const callable = kind('a function', (value) => typeof value === 'function');
export const positive = kind('a number above 0', (value) => typeof value === 'number' && value > 0);

export function matching(pattern: RegExp, hint: string): Shape {
  return (value, place) => {
    text(value, place);
    if (!pattern.test(value as string)) throw wrong(place, `can't be "${value as string}"`, hint);
  };
}

export function oneOf(choices: readonly string[]): Shape {
  return (value, place) => {
    text(value, place);
    const word = value as string;
    if (!choices.includes(word)) throw wrong(place, `can't be "${word}"`, suggest(word, choices));
  };
}

export function listOf(item: Shape): Shape {
  return (value, place) => {
    list(value, place);
    for (const [index, one] of (value as unknown[]).entries()) {
      item(one, { ...place, key: `${place.key}[${index}]` });
    }
  };
}

export function mapOf(item: Shape, key: Shape = text): Shape {
  return (value, place) => {
    object(value, place);
    for (const [name, one] of Object.entries(value as object)) {
      key(name, { ...place, key: `A key of ${place.key}` });
      item(one, inside(place, name));
    }
  };
}

export function optional(shape: Shape): Shape {
  return (value, place) => (value === undefined ? undefined : shape(value, place));
}

/** An object with at least these keys. */
export function having(keys: Record<string, Shape>): Shape {
  const shapes = Object.entries(keys);
  return (value, place) => {
    object(value, place);
    for (const [name, shape] of shapes)
      shape(Reflect.get(value as object, name), inside(place, name));
  };
}

/** An object with no keys but these. The compiler sees to it that they are all of `T`'s. */
export function objectOf<T>(
  keys: Record<keyof T, Shape>,
  required: readonly (keyof T & string)[] = [],
): Shape {
  return (value, place) => {
    object(value, place);
    const given = value as Record<string, unknown>;
    const unknown = Object.keys(given).find((name) => !Object.hasOwn(keys, name));
    if (unknown !== undefined) {
      const hint = suggest(unknown, Object.keys(keys));
      throw wrong(inside(place, unknown), 'is not a known key', hint);
    }
    for (const [name, shape] of Object.entries<Shape>(keys)) {
      const isRequired = (required as readonly string[]).includes(name);
      if (isRequired || given[name] !== undefined) shape(given[name], inside(place, name));
    }
  };
}
