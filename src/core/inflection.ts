import { AsyncLocalStorage } from 'node:async_hooks';
import pluralize from 'pluralize';
import { memoize } from './memoize.js';
import { correctedNoun, type Noun } from './plurals.js';

/** Plurals by their singular, as the config and stored definitions give them. */
export type Inflections = Readonly<Record<string, string>>;

/** Finds the noun that a word in lower case is a form of. Any other word is left to pluralize. */
export type NounFinder = (word: string) => Noun | undefined;

// Stored names depend on what pluralize answers, so its rules stay as they are. A correction goes
// into plurals.ts.
for (const word of ['lens', 'canvas', 'bias', 'iris'])
  pluralize.addIrregularRule(word, `${word}es`);

const usualPlural = memoize((word) => pluralize.plural(word));
const usualSingular = memoize((word) => pluralize.singular(word));

// Stubs and plugins inflect without naming a project, and one process may work on several at once.
const active = new AsyncLocalStorage<NounFinder>();

export const activeNouns = (): NounFinder => active.getStore() ?? correctedNoun;

/** Every name that `work` inflects, now or after an await, goes by these nouns. */
export const withNouns = <T>(nouns: NounFinder, work: () => T): T => active.run(nouns, work);

export function nounIn(inflections: Inflections | undefined, word: string): Noun | undefined {
  const lower = ([one, many]: Noun): Noun => [one.toLowerCase(), many.toLowerCase()];
  const nouns = Object.entries(inflections ?? {}).map(lower);
  return nouns.find(([singular]) => singular === word) ?? nouns.find((noun) => noun[1] === word);
}

/** The config's `inflections` win over our corrections. */
export function projectNouns(inflections: Inflections | undefined): NounFinder {
  return (word) => nounIn(inflections, word) ?? correctedNoun(word);
}

export function pluralWord(word: string): string {
  const noun = activeNouns()(word);
  if (noun) return noun[1];
  // pluralize leaves a word such as "café" as it is.
  return /(?![a-z])\p{Script=Latin}$/u.test(word) ? `${word}s` : usualPlural(word);
}

export function singularWord(word: string): string {
  return activeNouns()(word)?.[0] ?? (usualSingular(word) || word);
}

export function isPluralWord(word: string): boolean {
  const noun = activeNouns()(word);
  return noun ? word !== noun[0] : pluralize.isPlural(word) && !pluralize.isSingular(word);
}
