import type { SqlColumn, SqlTable } from '../../core/sql-table.js';
import type { Table, TableColumn } from '../../core/table.js';
import { defaultSql, sqlTypeOf, type Syntax } from '../dialects/syntax.js';

function describeColumn(column: TableColumn, syntax: Syntax): SqlColumn {
  const { name, storage, primary, nullable, computed } = column;
  const type = sqlTypeOf(column, syntax);
  return {
    name,
    type,
    isNamedType: storage.exact?.isNamed ?? false,
    primaryKey: primary !== undefined,
    notNull: primary !== undefined || !nullable,
    autoIncrement: primary === 'increments' && syntax.countsByClause(storage, type),
    default: defaultSql(column, syntax),
    computed,
    declared: column,
  };
}

/** One of our tables as the database has it when the user has added nothing. */
export function describeTable(model: Table, syntax: Syntax): SqlTable {
  return {
    name: model.name,
    columns: model.columns.map((column) => describeColumn(column, syntax)),
    indexes: model.indexes.map(({ name, columns, unique, constraint }) => ({
      name,
      columns,
      unique,
      constraint,
    })),
    foreignKeys: model.foreignKeys.map((key) => ({
      name: key.name,
      table: model.name,
      columns: [key.column],
      target: key.table,
      targetSchema: key.schema,
      targetColumns: [key.references],
      onDelete: key.onDelete,
      onUpdate: key.onUpdate ?? 'no action',
    })),
    primaryKey: model.primaryKey,
    uniqueKeys: [],
    checks: [],
  };
}

/** Whether two descriptions of ours are the same to the database. */
export function isAlike<T extends SqlTable | SqlColumn>(a: T | undefined, b: T): boolean {
  const withoutModel = (key: string, value: unknown): unknown =>
    key === 'declared' ? undefined : value;
  return JSON.stringify(a, withoutModel) === JSON.stringify(b, withoutModel);
}
