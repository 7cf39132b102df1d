import { withoutKeyChecks } from '../../../../sql/dialects/mysql/create.js';
import { mysql as database } from '../../../../sql/dialects/mysql/index.js';
import { asDefault } from '../../../../sql/dialects/mysql/syntax.js';
import { EMPTY_PARTS, ORIGIN } from '../migrations/snapshot.js';
import { appBuilder, type Flavor } from './flavor.js';

const CREATE = /^CREATE TABLE (`[^`]+`) (\([^]*?)\s*\);$/;
const CONSTRAINT = /^ALTER TABLE (`[^`]+`) ADD ([^]+);$/;
const INDEX = /^CREATE ((?:UNIQUE )?INDEX `[^`]+`) ON (`[^`]+`) (\([^]+\))([^)]*);$/;

/** A key or an index as a part of its table's definition. */
function partOf(sql: string): { table?: string; text?: string } | undefined {
  const constraint = CONSTRAINT.exec(sql);
  if (constraint) return { table: constraint[1], text: constraint[2] };
  const index = INDEX.exec(sql);
  const method = /USING \w+/.exec(index?.[4] ?? '')?.[0] ?? '';
  return index ? { table: index[2], text: `${index[1]} ${index[3]} ${method}`.trim() } : undefined;
}

/** MySQL can pass over a table that exists, but not over a key, so keys move into their tables. */
function ifMissing(statements: string[]): string[] {
  const parts = statements.flatMap((sql) => partOf(sql) ?? []);
  const creates = statements
    .filter((sql) => !partOf(sql))
    .map((sql) => {
      const [, table, body] = CREATE.exec(sql) ?? [];
      if (body === undefined) return sql.replace(/^CREATE (?!OR )/, 'CREATE OR REPLACE ');
      const own = parts.filter((part) => part.table === table).map(({ text }) => text);
      return `CREATE TABLE IF NOT EXISTS ${table} ${[body, ...own].join(',\n\t')}\n);`;
    });
  return withoutKeyChecks(creates);
}

export const mysql: Flavor = {
  database,
  drizzleName: 'mysql',
  prefix: 'mysql',
  constraintType: 'MySqlTableExtraConfigValue',
  log: { table: '__drizzle_migrations', missing: /Unknown database|Table '.*' doesn't exist/ },

  builders: {
    bigint: appBuilder('bigintString'),
    date: { builder: 'date', options: { mode: 'string' } },
    datetime: { builder: 'datetime', options: { fsp: 3 } },
    json: appBuilder('json'),
    morphKey: appBuilder('morphKey'),
  },
  increments: (type) => `.primaryKey()${type === 'serial' ? '' : '.autoincrement()'}`,
  asDefault,

  emptySnapshot: {
    version: '5',
    dialect: 'mysql',
    ...ORIGIN,
    tables: {},
    views: {},
    _meta: {},
    internal: { tables: {}, indexes: {} },
  },
  emptyTable: { name: '', ...EMPTY_PARTS, checkConstraint: {} },
  recordMoment: database.sql.moment,
  recordJson: (json) => `('${json}')`,
  recordColumn: ({ autoIncrement }) => ({ primaryKey: false, autoincrement: autoIncrement }),
  namesSingleKey: true,

  kit: { name: 'MySQL', beforeCasing: [] },
  ifMissing,
};
