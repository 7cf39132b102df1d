import { isDeepStrictEqual } from 'node:util';
import type { SchemaChange } from '../../../../core/schema-change.js';
import {
  named,
  primaryColumns,
  type SqlColumn,
  type SqlPart,
  type SqlTable,
} from '../../../../core/sql-table.js';
import type { Flavor } from '../dialects/flavor.js';
import { defaultOf } from '../printers/column.js';
import type { Snapshot, SnapshotTable } from './snapshot.js';

type Json = Record<string, unknown>;

/** An object or an array. */
const hasParts = (value: unknown): value is Json => typeof value === 'object' && value !== null;

/**
 * Applies the difference between `was` and `now` to `origin`, which keeps the order of its keys and
 * all that we don't read. drizzle-kit derives some names, and one that the user gave instead stays.
 */
function carry(origin: unknown, was: unknown, now: unknown, key?: string): unknown {
  if (isDeepStrictEqual(was, now) || (key === 'name' && origin !== was)) return origin;
  if (!hasParts(origin) || !hasParts(was) || !hasParts(now)) return now;
  const entries = Object.keys({ ...origin, ...now }).map((each): [string, unknown] => [
    each,
    carry(origin[each], was[each], now[each], each),
  ]);
  return Array.isArray(now) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** `ours` is the same column in our part of the table, whose default is spelled as its model has it. */
function recordColumn(
  column: SqlColumn,
  table: string,
  ours: SqlColumn | undefined,
  flavor: Flavor,
): Json {
  const { name, type, primaryKey, notNull, computed } = column;
  const declared = ours?.default === column.default ? ours?.declared : undefined;
  return {
    name,
    type,
    primaryKey,
    notNull,
    ...flavor.recordColumn(column, table),
    generated: computed && {
      as: flavor.bracketsComputed ? `(${computed.sql})` : computed.sql,
      type: computed.stored || flavor.alwaysStores ? 'stored' : 'virtual',
    },
    default: declared ? defaultOf(declared, flavor)?.recorded : column.default,
  };
}

/** A table's parts as drizzle-kit would record them, in the lists of a snapshot's table. */
function recordParts(
  table: SqlTable,
  ours: (column: SqlColumn) => SqlColumn | undefined,
  flavor: Flavor,
): Record<string, [SqlPart, Json][]> {
  const each = <T extends SqlPart>(parts: T[], record: (part: T) => Json): [T, Json][] =>
    parts.map((part) => [part, { name: part.name, ...record(part) }]);
  const primary = primaryColumns(table);
  const derived = flavor.namesSingleKey && primary.length === 1;
  const primaryKey = derived
    ? { ...table.primaryKey, name: `${table.name}_${primary.join()}` }
    : table.primaryKey;
  const checks = 'checkConstraint' in flavor.emptyTable ? 'checkConstraint' : 'checkConstraints';
  return {
    columns: each(table.columns, (column) =>
      recordColumn(column, table.name, ours(column), flavor),
    ),
    indexes: each(table.indexes, ({ columns, unique, where }) => ({
      columns,
      isUnique: unique,
      where,
      ...flavor.recordIndex?.(columns),
    })),
    foreignKeys: each(table.foreignKeys, (key) => ({
      tableFrom: key.table,
      tableTo: key.target,
      schemaTo: key.targetSchema,
      columnsFrom: key.columns,
      columnsTo: key.targetColumns,
      onDelete: key.onDelete,
      onUpdate: key.onUpdate,
    })),
    compositePrimaryKeys: each(primaryKey ? [primaryKey] : [], () => ({ columns: primary })),
    uniqueConstraints: each(table.uniqueKeys, ({ columns }) => ({ columns })),
    [checks]: each(table.checks, ({ sql }) => ({ value: sql })),
  };
}

/** `read` is the table as the last snapshot has it, unless it is new. */
function recordTable(
  table: SqlTable,
  read: SqlTable | undefined,
  { altered }: SchemaChange,
  flavor: Flavor,
): Json {
  const change = altered.find(({ to }) => to === table);
  const ourColumn = (ours: SqlTable | undefined, column: SqlColumn): SqlColumn | undefined => {
    // A column that was read may have another name by now.
    const current = table.columns.find(({ origin }) => origin && origin === column.origin);
    return named(ours?.columns ?? [], (current ?? column).name);
  };
  const was = read && recordParts(read, (column) => ourColumn(change?.before, column), flavor);
  const now = recordParts(table, (column) => ourColumn(change?.after ?? table, column), flavor);

  const recorded: Json = { ...(table.origin ?? flavor.emptyTable), name: table.name };
  for (const [list, parts] of Object.entries(now)) {
    if (isDeepStrictEqual(was?.[list], parts)) continue;
    const entries = parts.map(([{ name, origin }, record]) => {
      const old = was?.[list]?.find(([part]) => origin && part.origin === origin);
      const carried = (old ? carry(origin, old[1], record) : record) as Json;
      return [carried.name ?? name, carried];
    });
    recorded[list] = Object.fromEntries(entries);
  }
  return recorded;
}

/** The last snapshot with a change in it. `read` are its tables, which the change started from. */
export function nextSnapshot(
  last: Snapshot,
  read: SqlTable[],
  change: SchemaChange,
  flavor: Flavor,
): Snapshot {
  const byOrigin = new Map(read.map((table) => [table.origin, table]));
  const tables = change.tables.map((table): [string, SnapshotTable] => {
    const was = byOrigin.get(table.origin);
    const schema = 'schema' in flavor.emptyTable ? `${table.schema ?? 'public'}.` : '';
    const recorded = table === was ? table.origin : recordTable(table, was, change, flavor);
    return [schema + table.name, recorded as SnapshotTable];
  });
  return change.created.reduce<Snapshot>(
    (next, table) => ({ ...next, ...flavor.recordTypes?.(next, table) }),
    { ...last, tables: Object.fromEntries(tables) },
  );
}
