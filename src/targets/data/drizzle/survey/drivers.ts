import type { DriverName } from '../../../../core/conventions.js';
import type { DriverFacts } from '../../../../core/existing-data.js';

/** Each database's usual driver comes first. */
export const DRIVER_FACTS: Record<DriverName, DriverFacts> = {
  libsql: { database: 'sqlite', package: '@libsql/client', range: '^0.18.0', close: 'close' },
  'better-sqlite3': {
    database: 'sqlite',
    package: 'better-sqlite3',
    range: '^12.0.0',
    close: 'close',
    types: '^7.6.13',
  },
  // Bun has this driver built in, but drizzle-kit and Stubsmith reach the file from Node.
  'bun-sqlite': {
    database: 'sqlite',
    package: '@libsql/client',
    range: '^0.18.0',
    isForTools: true,
    close: 'close',
    needs: {
      word: 'foreign_keys',
      setting: 'PRAGMA foreign_keys = ON',
      otherwise: 'a delete leaves related rows behind',
    },
  },
  'node-postgres': {
    database: 'postgres',
    package: 'pg',
    range: '^8.23.1',
    close: 'end',
    types: '^8.23.1',
  },
  'postgres-js': { database: 'postgres', package: 'postgres', range: '^3.4.0', close: 'end' },
  mysql2: {
    database: 'mysql',
    package: 'mysql2',
    range: '^3.27.0',
    close: 'end',
    parsesJsonFrom: '3.23',
    needs: {
      word: 'supportBigNumbers',
      setting: 'supportBigNumbers: true',
      otherwise: "a bigint past 2^53 can't be read",
    },
  },
  pglite: {
    database: 'postgres',
    package: '@electric-sql/pglite',
    range: '^0.6.3',
    close: 'close',
  },
};

/** Drivers that generated code doesn't run on, each with one that reaches the same database. */
export const STAND_INS: Record<string, DriverName> = {
  'neon-http': 'node-postgres',
  'neon-serverless': 'node-postgres',
  'vercel-postgres': 'node-postgres',
  'xata-http': 'node-postgres',
  'bun-sql': 'node-postgres',
  'planetscale-serverless': 'mysql2',
  'tidb-serverless': 'mysql2',
};

export const isDriver = (name: string): name is DriverName => Object.hasOwn(DRIVER_FACTS, name);
