import type { Dialect } from '../../core/dialect.js';
import { inputError } from '../../core/errors.js';
import {
  byName,
  checksOf,
  entry,
  pointsAt,
  type Snapshot,
  type SnapshotTable,
} from '../../core/snapshot.js';
import type { Rename, Table } from '../../core/table.js';

/** Our own description of a table, after a rename in it or in a table that it points at. */
export function renamedModel(table: Table, rename: Rename): Table {
  const swap = (name: string): string => (name === rename.from ? rename.to : name);
  if (rename.kind === 'table') {
    const foreignKeys = table.foreignKeys.map((key) => ({ ...key, table: swap(key.table) }));
    return { ...table, name: swap(table.name), foreignKeys };
  }
  const own = table.name === rename.table ? swap : (name: string): string => name;
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, name: own(column.name) })),
    indexes: table.indexes.map((index) => ({ ...index, columns: index.columns.map(own) })),
    foreignKeys: table.foreignKeys.map((key) => ({
      ...key,
      column: own(key.column),
      references: key.table === rename.table ? swap(key.references) : key.references,
    })),
    primaryKey: table.primaryKey && {
      ...table.primaryKey,
      columns: table.primaryKey.columns.map(own),
    },
  };
}

/** Rewrites a name in the SQL of checks, indexes and generated columns, where Drizzle has quoted it. */
function renameInSql(table: SnapshotTable, { kind, from, to }: Rename): void {
  const rewrite = (sql: string): string =>
    sql.replace(
      /'(?:[^']|'')*'|(["`])(.*?)\1(\.?)/g,
      (match, mark?: string, name?: string, dot?: string) =>
        name === from && (dot === '.') === (kind === 'table') ? `${mark}${to}${mark}${dot}` : match,
    );
  for (const check of checksOf(table)) check.value = rewrite(check.value);
  for (const { generated } of Object.values(table.columns))
    if (generated) generated.as = rewrite(generated.as);
  const part = (text: string): string => (kind === 'column' && text === from ? to : rewrite(text));
  for (const index of Object.values(table.indexes)) {
    if (index.where) index.where = rewrite(index.where);
    index.columns = index.columns.map((column) =>
      typeof column === 'string'
        ? part(column)
        : { ...column, expression: part(column.expression) },
    );
  }
}

function renameTable(snapshot: Snapshot, table: SnapshotTable, to: string, dialect: Dialect): void {
  for (const key of Object.values(snapshot.tables).flatMap((other) =>
    Object.values(other.foreignKeys),
  )) {
    if (pointsAt(key, table.name)) key.tableTo = to;
  }
  for (const key of Object.values(table.foreignKeys)) key.tableFrom = to;
  table.name = to;
  snapshot.tables = Object.fromEntries(
    Object.entries(snapshot.tables).map(([key, other]) => [
      other === table ? dialect.snapshot.keyOf(to) : key,
      other,
    ]),
  );
}

function renameColumn(snapshot: Snapshot, table: SnapshotTable, { from, to }: Rename): void {
  const swap = (name: string): string => (name === from ? to : name);
  table.columns = byName(
    Object.values(table.columns).map((column) => ({ ...column, name: swap(column.name) })),
  );
  for (const key of Object.values({ ...table.compositePrimaryKeys, ...table.uniqueConstraints })) {
    key.columns = key.columns.map(swap);
  }
  for (const key of Object.values(table.foreignKeys)) key.columnsFrom = key.columnsFrom.map(swap);
  for (const key of Object.values(snapshot.tables).flatMap((other) =>
    Object.values(other.foreignKeys),
  )) {
    if (pointsAt(key, table.name)) key.columnsTo = key.columnsTo.map(swap);
  }
}

/** Makes a rename in the snapshot. False when there is nothing by the old name, so nothing to do. */
export function applyRename(snapshot: Snapshot, rename: Rename, dialect: Dialect): boolean {
  const tableNamed = (name: string): SnapshotTable | undefined =>
    entry(snapshot.tables, dialect.snapshot.keyOf(name));
  const table = tableNamed(rename.kind === 'table' ? rename.from : rename.table);
  if (!table || rename.from === rename.to) return false;
  if (rename.kind === 'column' && !entry(table.columns, rename.from)) return false;

  if (rename.kind === 'table' ? tableNamed(rename.to) : entry(table.columns, rename.to)) {
    const place = rename.kind === 'table' ? '' : `${table.name}.`;
    throw inputError(
      `${place}${rename.from} can't be renamed to ${rename.to}: the migrations already made a ${rename.kind} of that name.`,
      `Choose another name, or remove that ${rename.kind} first.`,
    );
  }
  const previous = structuredClone(table);
  if (rename.kind === 'table') renameTable(snapshot, table, rename.to, dialect);
  else renameColumn(snapshot, table, rename);
  renameInSql(table, rename);
  dialect.snapshot.deriveNames?.(table, previous);
  return true;
}
