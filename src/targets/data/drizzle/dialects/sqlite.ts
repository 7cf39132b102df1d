import { sqlite as database } from '../../../../sql/dialects/sqlite/index.js';
import { EMPTY_PARTS, ORIGIN } from '../migrations/snapshot.js';
import { appBuilder, type Flavor } from './flavor.js';

const CAN_SKIP = /^CREATE (TABLE|VIEW|(UNIQUE )?INDEX)(?! IF)/;

export const sqlite: Flavor = {
  database,
  drizzleName: 'sqlite',
  prefix: 'sqlite',
  constraintType: 'SQLiteTableExtraConfigValue',
  log: { table: '__drizzle_migrations', missing: /no such table/ },

  builders: {
    boolean: { builder: 'integer', options: { mode: 'boolean' } },
    datetime: { builder: 'integer', options: { mode: 'timestamp_ms' } },
    json: appBuilder('json'),
    morphKey: appBuilder('morphKey'),
  },
  increments: () => '.primaryKey({ autoIncrement: true })',

  emptySnapshot: {
    version: '6',
    dialect: 'sqlite',
    ...ORIGIN,
    tables: {},
    views: {},
    enums: {},
    _meta: {},
    internal: { indexes: {} },
  },
  emptyTable: { name: '', ...EMPTY_PARTS, checkConstraints: {} },
  recordMoment: (date) => `'${JSON.stringify(date)}'`,
  recordJson: (json) => `'${json}'`,
  recordColumn: ({ autoIncrement }) => ({ autoincrement: autoIncrement }),
  bracketsComputed: true,

  kit: { name: 'SQLite', beforeCasing: [] },
  ifMissing: (statements) => statements.map((sql) => sql.replace(CAN_SKIP, '$& IF NOT EXISTS')),
};
