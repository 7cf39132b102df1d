import type { SqlColumn } from '../../../../core/sql-table.js';
import { namedEnums } from '../../../../sql/dialects/postgres/create.js';
import { postgres as database } from '../../../../sql/dialects/postgres/index.js';
import { isSerial } from '../../../../sql/dialects/postgres/syntax.js';
import { EMPTY_PARTS, ORIGIN } from '../migrations/snapshot.js';
import { appBuilder, type Flavor } from './flavor.js';

const LARGEST: Record<string, string> = { smallint: '32767', bigint: '9223372036854775807' };

function identity({ name, type }: SqlColumn, table: string): object {
  return {
    type: 'byDefault',
    name: `${table}_${name}_seq`,
    schema: 'public',
    increment: '1',
    startWith: '1',
    minValue: '1',
    maxValue: LARGEST[type] ?? '2147483647',
    cache: '1',
    cycle: false,
  };
}

const CAN_SKIP = /^CREATE (TABLE|SCHEMA|SEQUENCE|(UNIQUE )?INDEX)(?= ")/;

/** Types, constraints, views and policies have no IF NOT EXISTS. */
function ifMissing(sql: string): string {
  if (CAN_SKIP.test(sql)) return sql.replace(CAN_SKIP, '$& IF NOT EXISTS');
  return `DO $once$ BEGIN\n\t${sql}\nEXCEPTION WHEN duplicate_object OR duplicate_table THEN NULL;\nEND $once$;`;
}

export const postgres: Flavor = {
  database,
  drizzleName: 'postgresql',
  prefix: 'pg',
  constraintType: 'PgTableExtraConfigValue',
  log: {
    table: 'drizzle.__drizzle_migrations',
    missing: /(relation|database) "[^"]*" does not exist/,
  },

  builders: {
    bigint: appBuilder('bigintString'),
    float: { builder: 'doublePrecision' },
    time: { builder: 'time', options: { precision: 0 } },
    datetime: { builder: 'timestamp', options: { precision: 3, withTimezone: true } },
    json: appBuilder('jsonb'),
    morphKey: appBuilder('morphKey'),
  },
  increments: (type) => `.primaryKey()${isSerial(type) ? '' : '.generatedByDefaultAsIdentity()'}`,
  alwaysStores: true,

  emptySnapshot: {
    ...ORIGIN,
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
  },
  emptyTable: {
    name: '',
    schema: '',
    ...EMPTY_PARTS,
    policies: {},
    checkConstraints: {},
    isRLSEnabled: false,
  },
  recordMoment: database.sql.moment,
  recordJson: (json) => `'${json}'::jsonb`,
  recordColumn: (column, table) => ({
    typeSchema: column.isNamedType ? 'public' : undefined,
    identity: column.autoIncrement ? identity(column, table) : undefined,
  }),
  recordIndex: (columns) => ({
    columns: columns.map((expression) => ({
      expression,
      isExpression: false,
      asc: true,
      nulls: 'last',
    })),
    concurrently: false,
    method: 'btree',
    with: {},
  }),
  recordTypes(snapshot, table) {
    const enums = namedEnums(table).map(([name, values]): [string, object] => [
      `public.${name}`,
      { name, schema: 'public', values },
    ]);
    return { enums: { ...Object.fromEntries(enums), ...(snapshot.enums as object) } };
  },

  kit: { name: '', beforeCasing: [undefined] },
  ifMissing: (statements) => statements.map(ifMissing),
};
