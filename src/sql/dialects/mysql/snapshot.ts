import {
  byName,
  ORIGIN_ID,
  type SnapshotFormat,
  type SnapshotKey,
} from '../../../core/snapshot.js';
import {
  recordColumns,
  recordForeignKeys,
  recordIndexes,
  recordPrimaryKey,
} from '../snapshot-parts.js';
import { syntax } from './syntax.js';

/** drizzle-kit records a one-column primary key among the composite ones. */
function singleKey(table: string, column: string): SnapshotKey {
  return { name: `${table}_${column}`, columns: [column] };
}

export const snapshot: SnapshotFormat = {
  empty: () => ({
    version: '5',
    dialect: 'mysql',
    id: ORIGIN_ID,
    prevId: '',
    tables: {},
    views: {},
    _meta: {},
    internal: { tables: {}, indexes: {} },
  }),

  keyOf: (name) => name,

  table: (table) => ({
    name: table.name,
    columns: recordColumns(table, syntax, ({ primary, storage }) => ({
      primaryKey: false,
      autoincrement: primary === 'increments' && storage.kind !== 'bigint',
    })),
    indexes: recordIndexes(table),
    foreignKeys: recordForeignKeys(table),
    compositePrimaryKeys: {
      ...byName(
        table.columns
          .filter(({ primary }) => primary)
          .map(({ name }) => singleKey(table.name, name)),
      ),
      ...recordPrimaryKey(table),
    },
    uniqueConstraints: {},
    checkConstraint: {},
  }),

  deriveNames(table, previous) {
    const derived = Object.keys(previous.columns).map(
      (name) => singleKey(previous.name, name).name,
    );
    const keys = Object.values(table.compositePrimaryKeys).map((key) =>
      key.columns.length === 1 && derived.includes(key.name)
        ? singleKey(table.name, key.columns.join())
        : key,
    );
    table.compositePrimaryKeys = byName(keys);
  },
};
