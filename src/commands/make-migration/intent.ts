import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import { namesOf } from '../../core/names.js';

/** What a migration's name says. `middle` is what stands between the verb and the table. */
export interface Intent {
  /** The whole name, in snake case. */
  name: string;
  verb: 'create' | 'drop' | 'add' | 'remove' | 'rename' | 'change';
  middle: string;
  table: string;
  /** The resource that has that table. */
  resource: ResourceDefinition | undefined;
  /** The name ends in `_table`, so it plainly is about one. */
  saysTable: boolean;
}

/** Each form is a verb, and the word before the table's name if anything stands between them. */
const FORMS: { verb: Intent['verb']; start: RegExp; link?: RegExp }[] = [
  { verb: 'add', start: /^add_/, link: /_(?:to|in|on)(?=_)/g },
  { verb: 'remove', start: /^(remove|drop|delete)_/, link: /_(?:from|in|on)(?=_)/g },
  { verb: 'rename', start: /^rename_/, link: /_(?:in|on)(?=_)/g },
  { verb: 'change', start: /^(change|alter|update|modify|make)_/, link: /_(?:in|on)(?=_)/g },
  { verb: 'change', start: /^(change|alter|update|modify)_/ },
  { verb: 'create', start: /^create_/ },
  { verb: 'drop', start: /^(drop|remove|delete)_/ },
];

/** Every way to cut a text in two at a word, such as the `to` of `title_to_headline`. */
export function splitsAt(word: RegExp, text: string): { from: string; to: string }[] {
  return [...text.matchAll(word)].map(({ index, 0: found }) => ({
    from: text.slice(0, index),
    to: text.slice(index + found.length + 1),
  }));
}

/** Reads a name in snake case, such as `add_views_to_posts_table`. Undefined for any other form. */
export function intentOf(name: string, catalog: Catalog, prefix = ''): Intent | undefined {
  const holderOf = (table: string): ResourceDefinition | undefined =>
    [...catalog.values()].find((definition) => namesOf(definition.table).snake === table);
  const resourceOf = (table: string): ResourceDefinition | undefined =>
    holderOf(table) ?? (prefix ? holderOf(namesOf(prefix + table).snake) : undefined);

  const readings = FORMS.flatMap(({ verb, start, link }): Intent[] => {
    if (!start.test(name)) return [];
    const rest = name.replace(start, '');
    const splits = link ? splitsAt(link, rest) : [{ from: '', to: rest }];
    return splits.toReversed().map(({ from: middle, to: end }) => {
      const table = resourceOf(end) ? end : end.replace(/_table$/, '');
      return { name, verb, middle, table, resource: resourceOf(table), saysTable: table !== end };
    });
  });
  // A field or a table may itself hold a "to" or a "from": the reading with a real table wins.
  return readings.find(({ resource }) => resource) ?? readings[0];
}
