import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { DialectName } from '../../src/core/dialect.js';

export type Row = Record<string, unknown>;

/** The part of a Drizzle client that every database has. */
interface Orm {
  insert(table: never): { values(rows: never): PromiseLike<unknown> };
  select(): { from(table: never): PromiseLike<unknown> };
}

export interface TestDatabase {
  /** Undefined for PGlite, which lives in this process. */
  url: string | undefined;
  orm: Orm;
  query(sql: string): Promise<Row[]>;
  /** Applies a folder of migrations with Drizzle's own migrator. */
  migrate(migrationsFolder: string): Promise<void>;
  drop(): Promise<void>;
}

export const serverUrls = {
  postgres: process.env.STUBSMITH_TEST_POSTGRES_URL,
  mysql: process.env.STUBSMITH_TEST_MYSQL_URL,
};

/** Whether `createDatabase` works here. PostgreSQL always does, through PGlite if need be. */
export function isAvailable(dialect: DialectName): boolean {
  return dialect !== 'mysql' || Boolean(serverUrls.mysql);
}

/** Whether `createDatabase` gives a URL that another process can connect to. */
export function hasUrl(dialect: DialectName): boolean {
  return dialect === 'sqlite' || Boolean(serverUrls[dialect]);
}

function newDatabaseOn(serverUrl: string) {
  const name = `stubsmith_${randomBytes(6).toString('hex')}`;
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  return { name, url: url.href };
}

async function sqlite(): Promise<TestDatabase> {
  const { createClient } = await import('@libsql/client');
  const { drizzle } = await import('drizzle-orm/libsql');
  const { migrate } = await import('drizzle-orm/libsql/migrator');
  const folder = mkdtempSync(join(tmpdir(), 'stubsmith-sqlite-'));
  const url = `file:${join(folder, 'test.db')}`;
  const client = createClient({ url, timeout: 5000 });
  return {
    url,
    orm: drizzle(client),
    query: async (sql) => (await client.execute(sql)).rows.map((row) => ({ ...row })),
    migrate: (migrationsFolder) => migrate(drizzle(client), { migrationsFolder }),
    drop: async () => {
      client.close();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

async function pglite(): Promise<TestDatabase> {
  const { PGlite } = await import('@electric-sql/pglite');
  const { drizzle } = await import('drizzle-orm/pglite');
  const { migrate } = await import('drizzle-orm/pglite/migrator');
  const client = await PGlite.create();
  return {
    url: undefined,
    orm: drizzle(client),
    query: async (sql) => (await client.query<Row>(sql)).rows,
    migrate: (migrationsFolder) => migrate(drizzle(client), { migrationsFolder }),
    drop: () => client.close(),
  };
}

async function postgres(): Promise<TestDatabase> {
  if (!serverUrls.postgres) return pglite();
  const { Client } = await import('pg');
  const { drizzle } = await import('drizzle-orm/node-postgres');
  const { migrate } = await import('drizzle-orm/node-postgres/migrator');
  const { name, url } = newDatabaseOn(serverUrls.postgres);
  const server = new Client(serverUrls.postgres);
  await server.connect();
  await server.query(`create database ${name}`);
  const client = new Client(url);
  await client.connect();
  return {
    url,
    orm: drizzle(client),
    query: async (sql) => (await client.query(sql)).rows,
    migrate: (migrationsFolder) => migrate(drizzle(client), { migrationsFolder }),
    drop: async () => {
      await client.end();
      await server.query(`drop database if exists ${name} with (force)`);
      await server.end();
    },
  };
}

async function mysql(): Promise<TestDatabase> {
  if (!serverUrls.mysql) throw new Error('Set STUBSMITH_TEST_MYSQL_URL to test on MySQL.');
  const { createConnection } = await import('mysql2/promise');
  const { drizzle } = await import('drizzle-orm/mysql2');
  const { migrate } = await import('drizzle-orm/mysql2/migrator');
  const { name, url } = newDatabaseOn(serverUrls.mysql);
  const client = await createConnection({
    uri: serverUrls.mysql,
    supportBigNumbers: true,
    dateStrings: true,
  });
  await client.query(`create database ${name}`);
  await client.query(`use ${name}`);
  return {
    url,
    orm: drizzle(client),
    query: async (sql) => {
      const [rows] = await client.query(sql);
      return Array.isArray(rows) ? (rows as Row[]) : [];
    },
    migrate: (migrationsFolder) => migrate(drizzle(client), { migrationsFolder }),
    drop: async () => {
      await client.query(`drop database if exists ${name}`);
      await client.end();
    },
  };
}

/** Makes an empty database of its own. The caller drops it. */
export function createDatabase(dialect: DialectName): Promise<TestDatabase> {
  return { sqlite, postgres, mysql }[dialect]();
}
