import { join, literal } from '../core/code.js';
import { namesOf, singularOf } from '../core/names.js';
import { entriesOf, isTruthy, toCode, toPlain, toText } from './values.js';

/** What Handlebars calls a helper: a function that a stub can call. */
export interface StubFunction {
  /** The fewest and the most arguments. */
  takes: readonly [number, number];
  /** Whether an argument may be an option or a config variable that is not set. */
  acceptsUnset?: boolean;
  call(args: unknown[], named: Record<string, unknown>): unknown;
}

export function ofText(change: (text: string) => string): StubFunction {
  return { takes: [1, 1], call: ([value]) => change(toText(value)) };
}

/** Inflects the last word, and keeps the text's own style: `blog_post` gives `blog_posts`. */
function ofLastWord(inflect: (word: string) => string): StubFunction {
  return ofText((text) =>
    text.replace(/(\p{Lu}{2,}s?|\p{Lu}?\p{Ll}+)$/u, (word) =>
      word === word.toLowerCase() ? inflect(word).toLowerCase() : inflect(word),
    ),
  );
}

function condition(takes: [number, number], call: (args: unknown[]) => boolean): StubFunction {
  return { takes, acceptsUnset: true, call };
}

/** `--options` gives text, so `(eq options.version 2)` must hold for "2". */
function areEqual([left, right]: unknown[]): boolean {
  const [a, b] = [left, right].map((value) => {
    const plain = toPlain(value) ?? null;
    return typeof plain === 'number' || typeof plain === 'boolean' ? String(plain) : plain;
  });
  return a === b;
}

export const stubFunctions: Readonly<Record<string, StubFunction>> = {
  pascal: ofText((text) => namesOf(text).pascal),
  camel: ofText((text) => namesOf(text).camel),
  snake: ofText((text) => namesOf(text).snake),
  kebab: ofText((text) => namesOf(text).kebab),
  title: ofText((text) => namesOf(text).title),
  constant: ofText((text) => namesOf(text).snake.toUpperCase()),
  upper: ofText((text) => text.toUpperCase()),
  lower: ofText((text) => text.toLowerCase()),
  encodeUri: ofText(encodeURI),
  plural: ofLastWord((word) => namesOf(word).pluralPascal),
  singular: ofLastWord((word) => singularOf(word).pascal),
  eq: condition([2, 2], areEqual),
  ne: condition([2, 2], (args) => !areEqual(args)),
  and: condition([2, Infinity], (args) => args.every(isTruthy)),
  or: condition([2, Infinity], (args) => args.some(isTruthy)),
  not: condition([1, 1], ([value]) => !isTruthy(value)),
  literal: { takes: [1, 1], call: ([value]) => literal(toPlain(value)) },
  join: {
    takes: [1, 2],
    call: ([list, separator = ', ']) =>
      join(
        entriesOf(list).map(([, item]) => toCode(item, 'An item')),
        toText(separator).replaceAll('\\n', '\n'),
      ),
  },
  default: {
    takes: [2, 2],
    acceptsUnset: true,
    call: ([value, fallback]) => ((toPlain(value) ?? '') === '' ? fallback : value),
  },
};
