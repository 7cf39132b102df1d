import type { Catalog, ResourceDefinition } from '../definitions.js';
import { activeNouns, nounIn, pluralWord, singularWord, withNouns } from '../inflection.js';
import type { NounFinder } from '../inflection.js';
import { lastWordOf } from '../names.js';

// A resource's function names, labels and relation keys are worked out on each run. They must not
// move when the config's inflections or our corrections do, so it stores the nouns it was made with.

function wordsOf({ name, symbols, fields }: ResourceDefinition): string[] {
  return [name, symbols.stem, ...fields.map(({ key }) => key)].map(lastWordOf);
}

/** Runs `work` with the nouns that a definition has stored, and no others. */
export function inflectedAs<T>({ inflections }: ResourceDefinition, work: () => T): T {
  return withNouns((word) => nounIn(inflections, word), work);
}

/** Runs `work` so that the words of these definitions keep their forms. Others go by the project. */
export function inflectedAmong<T>(definitions: readonly ResourceDefinition[], work: () => T): T {
  const others = activeNouns();
  const owners = new Map<string, ResourceDefinition>();
  const formsOf = (word: string): string[] => [word, pluralWord(word), singularWord(word)];
  for (const definition of definitions.toReversed()) {
    const forms = inflectedAs(definition, () => wordsOf(definition).flatMap(formsOf));
    for (const form of forms) owners.set(form, definition);
  }
  const nounOf: NounFinder = (word) =>
    owners.has(word) ? nounIn(owners.get(word)?.inflections, word) : others(word);
  return withNouns(nounOf, work);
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
export function settleInflections({
  catalog,
  stored,
}: Record<'catalog' | 'stored', Catalog>): void {
  for (const [name, definition] of catalog)
    if (definition !== stored.get(name)) settleNouns(definition, stored.get(name));
}
