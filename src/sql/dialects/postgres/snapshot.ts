import {
  byName,
  ORIGIN_ID,
  type SnapshotColumn,
  type SnapshotFormat,
  type SnapshotIndex,
} from '../../../core/snapshot.js';
import type { Table, TableIndex } from '../../../core/table.js';
import { recordColumns, recordForeignKeys, recordPrimaryKey } from '../snapshot-parts.js';
import { isSerial, syntax } from './syntax.js';

const LARGEST: Record<string, string> = { smallint: '32767', bigint: '9223372036854775807' };

function sequenceName(table: string, column: string): string {
  return `${table}_${column}_seq`;
}

function identity(name: string, sqlType: string): SnapshotColumn['identity'] {
  return {
    type: 'byDefault',
    name,
    schema: 'public',
    increment: '1',
    startWith: '1',
    minValue: '1',
    maxValue: LARGEST[sqlType] ?? '2147483647',
    cache: '1',
    cycle: false,
  };
}

function recordIndex({ name, columns, unique }: TableIndex): SnapshotIndex {
  const index = {
    name,
    columns: columns.map((expression) => ({
      expression,
      isExpression: false,
      asc: true,
      nulls: 'last',
    })),
    isUnique: unique,
  };
  const options = { concurrently: false, method: 'btree', with: {} };
  return { ...index, ...options };
}

/** The enums that a table uses and that the database holds by name. */
export function namedEnums({ columns }: Table): { name: string; values: string[] }[] {
  return columns.flatMap(({ storage }) =>
    storage.kind === 'enum' && storage.exact?.isNamed
      ? [{ name: storage.exact.sql, values: storage.values }]
      : [],
  );
}

export const snapshot: SnapshotFormat = {
  empty: () => ({
    id: ORIGIN_ID,
    prevId: '',
    version: '7',
    dialect: 'postgresql',
    tables: {},
    enums: {},
    schemas: {},
    sequences: {},
    roles: {},
    policies: {},
    views: {},
    _meta: {},
  }),

  keyOf: (name) => `public.${name}`,

  table: (table) => ({
    name: table.name,
    schema: '',
    columns: recordColumns(table, syntax, ({ name, primary, storage }, sqlType) => ({
      ...(storage.exact?.isNamed && { typeSchema: 'public' }),
      ...(primary === 'increments' &&
        !isSerial(sqlType) && { identity: identity(sequenceName(table.name, name), sqlType) }),
    })),
    indexes: byName(table.indexes.map(recordIndex)),
    foreignKeys: recordForeignKeys(table),
    compositePrimaryKeys: recordPrimaryKey(table),
    uniqueConstraints: {},
    policies: {},
    checkConstraints: {},
    isRLSEnabled: false,
  }),

  addTypes(whole, table) {
    const enums = namedEnums(table).map(({ name, values }): [string, object] => [
      `public.${name}`,
      { name, schema: 'public', values },
    ]);
    whole.enums = { ...Object.fromEntries(enums), ...(whole.enums as object) };
  },

  deriveNames(table, previous) {
    const derived = Object.keys(previous.columns).map((name) => sequenceName(previous.name, name));
    for (const { name, identity } of Object.values(table.columns)) {
      if (identity && derived.includes(identity.name))
        identity.name = sequenceName(table.name, name);
    }
  },
};
