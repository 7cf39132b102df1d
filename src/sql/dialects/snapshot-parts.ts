import {
  byName,
  type SnapshotColumn,
  type SnapshotForeignKey,
  type SnapshotIndex,
  type SnapshotKey,
} from '../../core/snapshot.js';
import type { Table, TableColumn } from '../../core/table.js';
import { defaultOf } from './defaults.js';
import { sqlTypeOf, type Syntax } from './syntax.js';

// The parts of a snapshot that most databases record alike, with keys in drizzle-kit's order.

export function recordColumns(
  table: Table,
  syntax: Syntax,
  own: (column: TableColumn, sqlType: string) => Partial<SnapshotColumn>,
): Record<string, SnapshotColumn> {
  const columns = table.columns.map((column) => {
    const type = sqlTypeOf(column, syntax);
    const initial = defaultOf(column, syntax);
    const primaryKey = column.primary !== undefined;
    return {
      name: column.name,
      type,
      primaryKey,
      notNull: primaryKey || !column.nullable,
      ...own(column, type),
      ...(column.computed && { generated: syntax.computation(column.computed).recorded }),
      ...(initial && { default: initial.recorded }),
    };
  });
  return byName(columns);
}

export function recordIndexes({ indexes }: Table): Record<string, SnapshotIndex> {
  return byName(
    indexes.map(({ name, columns, unique }) => ({ name, columns: [...columns], isUnique: unique })),
  );
}

export function recordForeignKeys(table: Table): Record<string, SnapshotForeignKey> {
  const keys = table.foreignKeys.map((key) => ({
    name: key.name,
    tableFrom: table.name,
    tableTo: key.table,
    ...(key.schema !== undefined && { schemaTo: key.schema }),
    columnsFrom: [key.column],
    columnsTo: [key.references],
    onDelete: key.onDelete,
    onUpdate: key.onUpdate ?? 'no action',
  }));
  return byName(keys);
}

export function recordPrimaryKey({ primaryKey }: Table): Record<string, SnapshotKey> {
  return byName(primaryKey ? [{ name: primaryKey.name, columns: [...primaryKey.columns] }] : []);
}
