import type { SchemaChange } from '../../../core/schema-change.js';
import {
  primaryColumns,
  type SqlColumn,
  type SqlIndex,
  type SqlTable,
} from '../../../core/sql-table.js';
import type { ColumnFacts } from '../../../core/table.js';
import { foreignKeyConstraint, nameList, present, tableBody, words } from '../clauses.js';
import { asDefault, syntax } from './syntax.js';

const { quote } = syntax;

/** Compares text as the other databases do: case, accents and emoji all count. */
const EXACT_TEXT = 'CHARACTER SET utf8mb4 COLLATE utf8mb4_bin';

export function hasCollation(sqlType: string): boolean {
  return /^(var)?char|text$/.test(sqlType);
}

/**
 * The columns at either end of a foreign key, or that may come to be. Both ends need the same
 * collation, and one may be the user's, so these keep the database's own.
 */
export function keyColumns(table: SqlTable, { tables }: SchemaChange): string[] {
  const primary = primaryColumns(table);
  const incoming = tables
    .flatMap((other) => other.foreignKeys)
    .filter((key) => key.target === table.name);
  return [
    ...(primary.length === 1 ? primary : []),
    ...table.foreignKeys.flatMap((key) => key.columns),
    ...incoming.flatMap((key) => key.targetColumns),
  ];
}

export function columnDefinition(column: SqlColumn, keys: string[], facts?: ColumnFacts): string {
  const { name, type, computed } = column;
  const { collation, comment, onUpdate } = facts ?? {};
  return words(
    quote(name),
    type,
    hasCollation(type) &&
      !keys.includes(name) &&
      (collation === undefined ? EXACT_TEXT : `COLLATE ${quote(collation)}`),
    computed && `GENERATED ALWAYS AS (${computed.sql}) ${computed.stored ? 'STORED' : 'VIRTUAL'}`,
    // MariaDB has no NOT NULL for a computed column.
    column.notNull && !computed && 'NOT NULL',
    column.autoIncrement && type !== 'serial' && 'AUTO_INCREMENT',
    column.default && `DEFAULT ${asDefault(column.default, type)}`,
    (column.onUpdate || (onUpdate && /^(datetime|timestamp)/.test(type))) &&
      `ON UPDATE CURRENT_TIMESTAMP${/\(\d\)/.exec(type)?.[0] ?? ''}`,
    comment !== undefined && `COMMENT ${syntax.string(comment)}`,
  );
}

export function indexDefinition({ name, columns, unique }: SqlIndex): string {
  return words(unique && 'UNIQUE', `INDEX ${quote(name)} ${nameList(columns, syntax)}`);
}

/** All that a table's body has but its foreign keys. */
export function definitions(table: SqlTable, change: SchemaChange): string[] {
  const keys = keyColumns(table, change);
  const primary = primaryColumns(table);
  return present(
    ...table.columns.map((column) => columnDefinition(column, keys)),
    primary.length > 0 && `PRIMARY KEY ${nameList(primary, syntax)}`,
    ...table.indexes.map(indexDefinition),
  );
}

/** With the checks off, a table may point at one that is created after it. */
export function withoutKeyChecks(statements: string[]): string[] {
  if (statements.length === 0) return [];
  return ['SET foreign_key_checks = 0;', ...statements, 'SET foreign_key_checks = 1;'];
}

export function baseline(change: SchemaChange): string[] {
  const creates = change.created.map(({ to }) => {
    const keys = to.foreignKeys.map((key) => foreignKeyConstraint(key, syntax));
    const body = tableBody([...definitions(to, change), ...keys]);
    return `CREATE TABLE IF NOT EXISTS ${quote(to.name)} ${body};`;
  });
  return withoutKeyChecks(creates);
}
