import { ORIGIN_ID, type SnapshotFormat } from '../../../core/snapshot.js';
import {
  recordColumns,
  recordForeignKeys,
  recordIndexes,
  recordPrimaryKey,
} from '../snapshot-parts.js';
import { syntax } from './syntax.js';

export const snapshot: SnapshotFormat = {
  empty: () => ({
    version: '6',
    dialect: 'sqlite',
    id: ORIGIN_ID,
    prevId: '',
    tables: {},
    views: {},
    enums: {},
    _meta: {},
    internal: { indexes: {} },
  }),

  keyOf: (name) => name,

  table: (table) => ({
    name: table.name,
    columns: recordColumns(table, syntax, ({ primary, storage }) => ({
      autoincrement: primary === 'increments' && storage.kind !== 'bigint',
    })),
    indexes: recordIndexes(table),
    foreignKeys: recordForeignKeys(table),
    compositePrimaryKeys: recordPrimaryKey(table),
    uniqueConstraints: {},
    checkConstraints: {},
  }),
};
