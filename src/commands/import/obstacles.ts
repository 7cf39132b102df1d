import { isOnlyOn, keyColumnOf, type FoundTable } from '../../core/found-tables.js';
import { LIMITS } from '../../core/limits.js';
import { reachable } from '../../core/resources/circles.js';
import { credentialsOf } from './credentials.js';
import { shown } from './names.js';

/** What can stand in a URL, and be told from the next value. */
const KEY_KINDS = ['integer', 'bigint', 'string', 'text', 'uuid', 'decimal', 'date'];

/** Why a table can't even have a model, whatever the ORM. */
export function whyUnreadable({ columns }: FoundTable): string | undefined {
  if (columns.length === 0) return 'it has no columns';
  if (columns.length > LIMITS.fields) return `it has more than ${LIMITS.fields} columns`;
  const names = new Set(columns.map(({ name }) => name.toLowerCase()));
  return names.size < columns.length
    ? 'two of its columns differ only in their capitals'
    : undefined;
}

/** The tables of which each row of this one needs a row to itself. */
function partnersOf(table: FoundTable | undefined): string[] {
  if (!table) return [];
  const uniques = [table.primaryKey, ...table.indexes.filter(({ unique }) => unique)];
  return table.columns
    .filter(({ name, nullable }) => !nullable && uniques.some((index) => isOnlyOn(index, name)))
    .flatMap(({ name }) => table.foreignKeys.filter((key) => isOnlyOn(key, name)))
    .map((key) => key.table);
}

/** Why a table can have a model, and no routes. */
export function whyUnserved(
  table: FoundTable,
  all: ReadonlyMap<string, FoundTable>,
): string | undefined {
  const { isView, primaryKey, source } = table;
  const key = keyColumnOf(table);
  if (isView) return 'it is a view';
  if (table.unserved !== undefined) return table.unserved;
  if (primaryKey.columns.length === 0) return 'it has no primary key';
  if (!key)
    return `its primary key has several columns (${primaryKey.columns.map(shown).join(', ')})`;
  if (!KEY_KINDS.includes(key.storage.kind) || key.computed)
    return `its key ${shown(key.name)} is of a type that can't stand in a URL`;
  if (!source && credentialsOf(table, all).includes(key))
    return `its key ${shown(key.name)} looks like a secret`;
  return reachable(table.name, (name) => partnersOf(all.get(name))).has(table.name)
    ? 'each of its rows needs a row that needs it alone, so none can be added by itself'
    : undefined;
}
