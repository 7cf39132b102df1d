import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import { namesOf } from '../../core/names.js';

/** What a migration's name says. `middle` is what stands between the verb and the table. */
export interface Intent {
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

/** Reads `add_views_to_posts_table` or `AddViewsToPosts`. Undefined for a name in no such form. */
export function intentOf(name: string, catalog: Catalog): Intent | undefined {
  const { snake } = namesOf(name);
  const resourceOf = (table: string): ResourceDefinition | undefined =>
    [...catalog.values()].find((definition) => namesOf(definition.table).snake === table);

  const readings = FORMS.flatMap(({ verb, start, link }): Intent[] => {
    if (!start.test(snake)) return [];
    const rest = snake.replace(start, '');
    const splits = link
      ? [...rest.matchAll(link)].map(({ index, 0: word }) => ({
          middle: rest.slice(0, index),
          end: rest.slice(index + word.length + 1),
        }))
      : [{ middle: '', end: rest }];
    return splits.toReversed().map(({ middle, end }) => {
      const table = resourceOf(end) ? end : end.replace(/_table$/, '');
      return { verb, middle, table, resource: resourceOf(table), saysTable: table !== end };
    });
  });
  // A field or a table may itself hold a "to" or a "from": the reading with a real table wins.
  return readings.find(({ resource }) => resource) ?? readings[0];
}
