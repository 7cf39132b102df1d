import type { ResourceDefinition } from '../definitions.js';
import { activeNouns, nounIn, pluralWord, singularWord, withNouns } from '../inflection.js';
import { lastWordOf } from '../names.js';
import type { Revision } from './declare.js';

// A resource's function names, labels and relation keys are worked out on each run. They must not
// move when the config's inflections or our corrections do, so it stores the nouns it was made with.

function wordsOf({ name, symbols, fields }: ResourceDefinition): string[] {
  return [name, symbols.stem, ...fields.map(({ key }) => key)].map(lastWordOf);
}

/** Runs `work` with the nouns that a definition has stored, and no others. */
export function inflectedAs<T>({ inflections }: ResourceDefinition, work: () => T): T {
  return withNouns((word) => nounIn(inflections, word), work);
}

function formsUsedBy(definition: ResourceDefinition): string[] {
  return inflectedAs(definition, () =>
    wordsOf(definition).flatMap((word) => [word, pluralWord(word), singularWord(word)]),
  );
}

/** Runs `work` so that the words of these definitions keep their forms. Others go by the project. */
export function inflectedAmong<T>(definitions: readonly ResourceDefinition[], work: () => T): T {
  const others = activeNouns();
  const users = new Map(
    definitions
      .toReversed()
      .flatMap((definition) => formsUsedBy(definition).map((form) => [form, definition] as const)),
  );
  return withNouns(
    (word) => (users.has(word) ? nounIn(users.get(word)?.inflections, word) : others(word)),
    work,
  );
}

/** Stores the nouns of a definition's new words. A word that `stored` has keeps its forms. */
export function settleNouns(definition: ResourceDefinition, stored?: ResourceDefinition): void {
  const settled = new Set(stored ? wordsOf(stored) : []);
  const nouns = wordsOf(definition).flatMap((word) => {
    if (settled.has(word)) return [nounIn(stored?.inflections, word)];
    const noun = activeNouns()(word);
    const sibling = noun?.find((form) => settled.has(form));
    return [sibling === undefined ? noun : nounIn(stored?.inflections, sibling)];
  });
  const found = nouns.filter((noun) => noun !== undefined);
  if (found.length > 0) definition.inflections = Object.fromEntries(found);
  else delete definition.inflections;
}

/** Settles the nouns of every definition that a command has made or changed. */
export function settleInflections({ catalog, stored }: Revision): void {
  for (const [name, definition] of catalog)
    if (definition !== stored.get(name)) settleNouns(definition, stored.get(name));
}
