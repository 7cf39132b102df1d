import type { FoundColumn, FoundTable } from '../../core/found-tables.js';
import { LIMITS } from '../../core/limits.js';
import { reachable } from '../../core/resources/circles.js';
import { credentialsOf } from './credentials.js';
import { shown } from './names.js';

/** What can stand in a URL, and be told from the next value. */
const KEY_KINDS = ['integer', 'bigint', 'string', 'text', 'uuid', 'decimal', 'date'];

export function keyColumnOf({ primaryKey, columns }: FoundTable): FoundColumn | undefined {
  const [name, ...more] = primaryKey.columns;
  return more.length === 0 ? columns.find((column) => column.name === name) : undefined;
}

export function isUnique({ indexes, primaryKey }: FoundTable, column: string): boolean {
  const keys = [primaryKey, ...indexes.filter(({ unique }) => unique)];
  return keys.some(({ columns }) => columns.length === 1 && columns[0] === column);
}

/** Why a table can't even have a model. */
export function whyUnreadable(table: FoundTable): string | undefined {
  const { columns, indexes, foreignKeys } = table;
  const names = columns.map(({ name }) => name.toLowerCase());
  if (table.unreadable !== undefined) return table.unreadable;
  if (columns.length === 0) return 'it has no columns';
  if (columns.length > LIMITS.fields) return `it has more than ${LIMITS.fields} columns`;
  if (new Set(names).size < names.length) return 'two of its columns differ only in their capitals';
  if (names.some((name) => name === '' || name === '__proto__'))
    return 'Drizzle cannot declare one of its columns';
  // Drizzle cuts a migration apart at its marker, even inside a quoted name.
  const unsafe = [table, ...columns, ...indexes, ...foreignKeys].find(({ name = '' }) =>
    /\p{Cc}|--> statement-breakpoint/u.test(name),
  );
  return unsafe && `a migration can't hold the name ${shown(unsafe.name ?? '')}`;
}

function requiredParents(table: FoundTable, onlyUnique: boolean): string[] {
  return table.foreignKeys
    .filter(({ columns: [name = '', ...more] }) => {
      const column = table.columns.find((each) => each.name === name);
      return more.length === 0 && !column?.nullable && (!onlyUnique || isUnique(table, name));
    })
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
  if (!source && credentialsOf(table, all).includes(key.name))
    return `its key ${shown(key.name)} looks like a secret`;

  const pairedWith = (name: string): string[] => {
    const other = all.get(name);
    return other ? requiredParents(other, true) : [];
  };
  return reachable(table.name, pairedWith).has(table.name)
    ? 'each of its rows needs a row that needs it alone, so none can be added by itself'
    : undefined;
}
