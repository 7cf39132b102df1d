import { inputError } from '../../core/errors.js';
import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import {
  checksOf,
  entry,
  indexedColumns,
  pointsAt,
  type SnapshotForeignKey,
  type SnapshotTable,
} from '../../core/snapshot.js';
import type { Review } from './review.js';

// Refuses a change that would break what the rest of the snapshot has, the user's own parts above all.

type Change = Omit<SchemaChange, 'history'>;

const REMOVE_FIRST =
  'Remove it from its model and run npx drizzle-kit generate, then run this command again.';

/** The index or constraint of a table that uses one of its columns. */
function userOf(table: SnapshotTable, column: string): string | undefined {
  const inSql = (sql = ''): boolean => sql.includes(`"${column}"`) || sql.includes(`\`${column}\``);
  return [
    ...Object.values(table.indexes).filter(
      (index) =>
        inSql(index.where) || indexedColumns(index).some((part) => part === column || inSql(part)),
    ),
    ...Object.values(table.uniqueConstraints ?? {}).filter(({ columns }) =>
      columns.includes(column),
    ),
    ...Object.values(table.foreignKeys).filter(({ columnsFrom }) => columnsFrom.includes(column)),
    ...checksOf(table).filter(({ value }) => inSql(value)),
    ...Object.values(table.columns).filter(({ generated }) => inSql(generated?.as)),
  ][0]?.name;
}

function checkColumns(
  { to, columns }: TableChange,
  tables: SnapshotTable[],
  keys: SnapshotForeignKey[],
): void {
  const incoming = (column: string): SnapshotForeignKey[] =>
    keys.filter((key) => pointsAt(key, to.name) && key.columnsTo.includes(column));
  for (const { name } of columns.dropped) {
    const user = userOf(to, name) ?? incoming(name)[0]?.name;
    if (user)
      throw inputError(`${to.name}.${name} can't be dropped while ${user} uses it.`, REMOVE_FIRST);
  }
  for (const { from: was, to: column } of columns.changed) {
    if (was.type === column.type) continue;
    for (const key of incoming(column.name)) {
      const child = tables.find(({ name }) => name === key.tableFrom);
      const childColumn = key.columnsFrom[key.columnsTo.indexOf(column.name)] ?? '';
      if (child && entry(child.columns, childColumn)?.type === was.type) {
        throw inputError(
          `${to.name}.${column.name} can't change its type while the foreign key ${key.name} of ${child.name} points at it.`,
          REMOVE_FIRST,
        );
      }
    }
  }
}

function checkIndexNames({ created, altered, tables }: Change): void {
  const owners = new Map<string, string[]>();
  for (const { name: table, indexes } of tables.filter(({ schema }) => !schema)) {
    for (const name of Object.keys(indexes)) owners.set(name, [...(owners.get(name) ?? []), table]);
  }
  const added = [
    ...created.flatMap(({ indexes }) => indexes),
    ...altered.flatMap(({ indexes }) => [...indexes.added, ...indexes.renamed.map(({ to }) => to)]),
  ];
  const clash = added.find(({ name }) => (owners.get(name)?.length ?? 0) > 1);
  if (!clash) return;
  throw inputError(
    `The tables ${owners.get(clash.name)?.join(' and ')} would both have an index named ${clash.name}.`,
    'Give the field another name, or the table with --table-name.',
  );
}

export function checkConsistency(change: Change, review: Review): void {
  const keys = change.tables.flatMap((table) => Object.values(table.foreignKeys));
  for (const { name } of change.dropped) {
    const key = keys.find((candidate) => pointsAt(candidate, name));
    if (key) {
      throw inputError(
        `${name} can't be dropped while the foreign key ${key.name} of ${key.tableFrom} points at it.`,
        REMOVE_FIRST,
      );
    }
  }
  for (const table of change.altered) checkColumns(table, change.tables, keys);
  checkIndexNames(change);

  const known = new Set(change.tables.map(({ name }) => name));
  const targets = new Set([
    ...change.created.flatMap(({ foreignKeys }) => foreignKeys.map((key) => key.table)),
    ...change.altered.flatMap(({ foreignKeys }) => foreignKeys.added.map((key) => key.tableTo)),
  ]);
  for (const target of [...targets].filter((name) => !known.has(name))) {
    review.notices.push(
      `No migration has made the table ${target}. It must exist before this one runs.`,
    );
  }
}
