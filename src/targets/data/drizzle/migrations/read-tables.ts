import type { SqlColumn, SqlPart, SqlTable } from '../../../../core/sql-table.js';
import type { Table } from '../../../../core/table.js';
import { defaultSql } from '../../../../sql/dialects/syntax.js';
import type { Flavor } from '../dialects/flavor.js';
import { defaultOf } from '../printers/column.js';
import type { Snapshot, SnapshotColumn } from './snapshot.js';

function each<T extends object, Read>(
  recorded: Record<string, T> | undefined,
  read: (part: T) => Read,
): (SqlPart & Read)[] {
  return Object.entries(recorded ?? {}).map(([name, origin]) => ({
    name,
    origin,
    ...read(origin),
  }));
}

/** drizzle-kit's spelling of a default may not be valid SQL, so for one of ours we ask the model. */
function defaultReader(models: Table[], flavor: Flavor): (column: SnapshotColumn) => string {
  const { sql } = flavor.database;
  const ours = new Map(
    models
      .flatMap(({ columns }) => columns.filter((column) => column.default))
      .map((column) => [
        JSON.stringify([column.name, defaultOf(column, flavor)?.recorded]),
        defaultSql(column, sql),
      ]),
  );
  return ({ name, default: recorded }) => {
    // drizzle-kit leaves the quotes inside a JSON default unescaped.
    const inner = /^'([[{].*)'$/s.exec(String(recorded))?.[1] ?? '';
    const theirs = inner.replaceAll("''", '').includes("'") ? sql.string(inner) : String(recorded);
    return ours.get(JSON.stringify([name, recorded])) ?? theirs;
  };
}

/** A snapshot's tables in our own terms. `models` are the tables of ours that the run touches. */
export function readTables(snapshot: Snapshot, models: Table[], flavor: Flavor): SqlTable[] {
  const readDefault = defaultReader(models, flavor);
  const readColumn = (column: SnapshotColumn): Omit<SqlColumn, 'name'> => ({
    type: column.type,
    isNamedType: column.typeSchema !== undefined,
    primaryKey: column.primaryKey,
    notNull: column.notNull,
    autoIncrement: column.autoincrement ?? column.identity !== undefined,
    default: column.default === undefined ? undefined : readDefault(column),
    computed: column.generated && {
      sql: column.generated.as.replace(/^\((.*)\)$/s, flavor.bracketsComputed ? '$1' : '$&'),
      stored: column.generated.type === 'stored',
    },
    onUpdate: column.onUpdate,
  });
  return each(snapshot.tables, (table) => ({
    name: table.name,
    schema: table.schema && table.schema !== 'public' ? table.schema : undefined,
    columns: each(table.columns, readColumn),
    indexes: each(table.indexes, ({ columns, isUnique, where }) => ({
      columns: columns.map((column) => (typeof column === 'string' ? column : column.expression)),
      unique: isUnique,
      where,
    })),
    foreignKeys: each(table.foreignKeys, (key) => ({
      table: key.tableFrom,
      columns: key.columnsFrom,
      target: key.tableTo,
      targetSchema: key.schemaTo,
      targetColumns: key.columnsTo,
      onDelete: key.onDelete,
      onUpdate: key.onUpdate,
    })),
    primaryKey: each(table.compositePrimaryKeys, ({ columns }) => ({ columns }))[0],
    uniqueKeys: each(table.uniqueConstraints, ({ columns }) => ({ columns })),
    checks: each(table.checkConstraints ?? table.checkConstraint, ({ value }) => ({ sql: value })),
  }));
}
