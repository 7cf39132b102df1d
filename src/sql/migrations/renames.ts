import { inputError } from '../../core/errors.js';
import { named, pointsAt, type SqlKey, type SqlTable } from '../../core/sql-table.js';
import type { Rename } from '../../core/table.js';

const subjectOf = (rename: Rename): string =>
  rename.kind === 'table' ? rename.from : rename.table;

/** Rewrites a quoted name in the SQL of a check, an index or a computed column. */
function renameInSql(sql: string, { kind, from, to }: Rename): string {
  return sql.replace(
    /'(?:[^']|'')*'|(["`])(.*?)\1(\.?)/g,
    (match, mark?: string, name?: string, dot?: string) =>
      name === from && (dot === '.') === (kind === 'table') ? `${mark}${to}${mark}${dot}` : match,
  );
}

/** A table after a rename in it, or in a table that it points at. */
export function renamed(table: SqlTable, rename: Rename): SqlTable {
  const ofTable = rename.kind === 'table';
  const columnName = (name: string): string =>
    !ofTable && name === rename.from ? rename.to : name;
  const tableName = ofTable ? rename.to : rename.table;
  const foreignKeys = table.foreignKeys.map((key) =>
    pointsAt(key, subjectOf(rename))
      ? { ...key, target: tableName, targetColumns: key.targetColumns.map(columnName) }
      : key,
  );
  if (table.schema || table.name !== subjectOf(rename)) return { ...table, foreignKeys };

  const inSql = (sql: string): string => renameInSql(sql, rename);
  const inKey = <T extends SqlKey>(key: T): T => ({ ...key, columns: key.columns.map(columnName) });
  return {
    ...table,
    name: tableName,
    columns: table.columns.map((column) => ({
      ...column,
      name: columnName(column.name),
      computed: column.computed && { ...column.computed, sql: inSql(column.computed.sql) },
    })),
    indexes: table.indexes.map((index) => ({
      ...index,
      columns: index.columns.map(columnName).map(inSql),
      where: index.where && inSql(index.where),
    })),
    foreignKeys: foreignKeys.map((key) => ({ ...inKey(key), table: tableName })),
    primaryKey: table.primaryKey && inKey(table.primaryKey),
    uniqueKeys: table.uniqueKeys.map(inKey),
    checks: table.checks.map((check) => ({ ...check, sql: inSql(check.sql) })),
  };
}

/** Whether the tables have something by the old name. Throws if the new name is taken too. */
export function needsRename(tables: SqlTable[], rename: Rename): boolean {
  const { kind, from, to } = rename;
  const ownTables = tables.filter(({ schema }) => !schema);
  const parts = kind === 'table' ? ownTables : (named(ownTables, rename.table)?.columns ?? []);
  const has = (name: string): boolean => parts.some((part) => part.name === name);
  if (from === to || !has(from)) return false;
  if (!has(to)) return true;
  const place = kind === 'table' ? from : `${rename.table}.${from}`;
  throw inputError(
    `${place} can't be renamed to ${to}: the migrations already made a ${kind} of that name.`,
    `Choose another name, or remove that ${kind} first.`,
  );
}
