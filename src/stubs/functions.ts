import {
  camelCase,
  capitalCase,
  constantCase,
  kebabCase,
  pascalCase,
  snakeCase,
} from 'change-case';
import pluralize from 'pluralize';
import { join, literal } from '../core/code.js';
import { entriesOf, isTruthy, toCode, toPlain, toText } from './values.js';

/** What Handlebars calls a helper: a function that a stub can call. */
export interface StubFunction {
  /** The fewest and the most arguments. */
  takes: readonly [number, number];
  /** Whether an argument may be an option or a config variable that is not set. */
  acceptsUnset?: boolean;
  call(args: unknown[], named: Record<string, unknown>): unknown;
}

function ofText(change: (text: string) => string): StubFunction {
  return { takes: [1, 1], call: ([value]) => change(toText(value)) };
}

function ofLastWord(inflect: (word: string) => string): StubFunction {
  return ofText((text) => text.replace(/(\p{Lu}?\p{Ll}+|\p{Lu}+)$/u, inflect));
}

function test(takes: [number, number], call: (args: unknown[]) => boolean): StubFunction {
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
  pascal: ofText(pascalCase),
  camel: ofText(camelCase),
  snake: ofText(snakeCase),
  kebab: ofText(kebabCase),
  title: ofText(capitalCase),
  constant: ofText(constantCase),
  upper: ofText((text) => text.toUpperCase()),
  lower: ofText((text) => text.toLowerCase()),
  plural: ofLastWord((word) => pluralize.plural(word)),
  singular: ofLastWord((word) => pluralize.singular(word)),
  eq: test([2, 2], areEqual),
  ne: test([2, 2], (args) => !areEqual(args)),
  and: test([2, Infinity], (args) => args.every(isTruthy)),
  or: test([2, Infinity], (args) => args.some(isTruthy)),
  not: test([1, 1], ([value]) => !isTruthy(value)),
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
