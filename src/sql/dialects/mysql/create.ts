import type { SchemaChange } from '../../../core/schema-change.js';
import {
  indexedColumns,
  primaryColumns,
  type SnapshotColumn,
  type SnapshotIndex,
  type SnapshotTable,
} from '../../../core/snapshot.js';
import type { ColumnFacts, Table } from '../../../core/table.js';
import {
  defaultClause,
  defaultSql,
  foreignKeyConstraint,
  nameList,
  tableBody,
  words,
} from '../clauses.js';
import { snapshot } from './snapshot.js';
import { syntax } from './syntax.js';

/** Compares text as the other databases do: case, accents and emoji all count. */
const EXACT_TEXT = 'CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

export function hasCollation(sqlType: string): boolean {
  return /^(var)?char|text$/.test(sqlType);
}

/**
 * The columns at either end of a foreign key, or that may come to be. Both ends need the same
 * collation, and one may be the user's, so these keep the database's own.
 */
export function keyColumns(table: SnapshotTable, { tables }: SchemaChange): string[] {
  const primary = primaryColumns(table);
  const incoming = tables
    .flatMap((other) => Object.values(other.foreignKeys))
    .filter((key) => key.tableTo === table.name);
  return [
    ...(primary.length === 1 ? primary : []),
    ...Object.values(table.foreignKeys).flatMap((key) => key.columnsFrom),
    ...incoming.flatMap((key) => key.columnsTo),
  ];
}

export function columnDefinition(
  column: SnapshotColumn,
  initial: string | undefined,
  keys: string[],
  { collation, comment, onUpdate }: ColumnFacts = {},
): string {
  const { generated } = column;
  return words(
    syntax.quote(column.name),
    column.type,
    hasCollation(column.type) &&
      !keys.includes(column.name) &&
      (collation === undefined ? EXACT_TEXT : `COLLATE ${syntax.quote(collation)}`),
    generated && `GENERATED ALWAYS AS (${generated.as}) ${generated.type.toUpperCase()}`,
    // MariaDB has no NOT NULL for a generated column.
    column.notNull && !generated && 'NOT NULL',
    column.autoincrement && column.type !== 'serial' && 'AUTO_INCREMENT',
    defaultClause(initial),
    (column.onUpdate || (onUpdate && /^(datetime|timestamp)/.test(column.type))) &&
      `ON UPDATE CURRENT_TIMESTAMP${/\(\d\)/.exec(column.type)?.[0] ?? ''}`,
    comment !== undefined && `COMMENT ${syntax.string(comment)}`,
  );
}

export function indexDefinition(index: SnapshotIndex): string {
  const columns = nameList(indexedColumns(index), syntax);
  return words(index.isUnique && 'UNIQUE', `INDEX ${syntax.quote(index.name)} ${columns}`);
}

function definitions(table: SnapshotTable, model: Table, change: SchemaChange): string[] {
  const keys = keyColumns(table, change);
  const primary = primaryColumns(table);
  return [
    ...Object.values(table.columns).map((column) =>
      columnDefinition(column, defaultSql(column, model, syntax), keys),
    ),
    ...(primary.length > 0 ? [`PRIMARY KEY ${nameList(primary, syntax)}`] : []),
    ...Object.values(table.indexes).map(indexDefinition),
  ];
}

export function createTable(model: Table, change: SchemaChange): string {
  const body = tableBody(definitions(snapshot.table(model), model, change));
  return `CREATE TABLE ${syntax.quote(model.name)} ${body};`;
}

export function baseline(change: SchemaChange): string[] {
  const creates = change.created.map((model) => {
    const table = snapshot.table(model);
    const keys = Object.values(table.foreignKeys).map((key) => foreignKeyConstraint(key, syntax));
    const body = tableBody([...definitions(table, model, change), ...keys]);
    return `CREATE TABLE IF NOT EXISTS ${syntax.quote(model.name)} ${body};`;
  });
  // With the checks off, a table may point at one that is created after it.
  return creates.length === 0
    ? []
    : ['SET foreign_key_checks = 0;', ...creates, 'SET foreign_key_checks = 1;'];
}
