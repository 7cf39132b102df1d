import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, repository } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { atOnce, startServer } from '../faults/running.js';
import { writeOwnApp } from './own-app.js';

const DRIVERS = { sqlite: '@libsql/client', postgres: 'pg', mysql: 'mysql2' };
const compilerOptions = {
  target: 'es2023',
  module: 'preserve',
  strict: true,
  skipLibCheck: true,
  types: ['node'],
};

/** An app with this module for its client, and with a Note whose table is migrated. */
async function withClient(database: DialectName, client: string, packages = {}) {
  const app = await createApp(database);
  onTestFinished(app.remove);
  const dependencies = { hono: '^4.13.0', 'drizzle-orm': '^0.45.0', [DRIVERS[database]]: '*' };
  const manifest = { type: 'module', dependencies: { ...dependencies, ...packages } };
  writeOwnApp(app, { database, http: 'hono', manifest, compilerOptions });
  app.write('src/db.ts', client);
  const { notices } = await app.must('init', { install: false });
  await app.must('make:resource', { name: 'Note', fields: 'title:string:unique' });
  await app.typecheck();
  await app.node([join(repository, 'node_modules/drizzle-kit/bin.cjs'), 'migrate']);
  return { app, said: notices.join() };
}

describe.each([
  [
    'postgres',
    `import { drizzle } from 'drizzle-orm/node-postgres';
import pg from 'pg';
const client = new pg.Client(process.env['DATABASE_URL']);
await client.connect();
export const db = drizzle(client);\n`,
  ],
  [
    'mysql',
    `import { drizzle } from 'drizzle-orm/mysql2';
import mysql from 'mysql2/promise';
export const db = drizzle(await mysql.createConnection(process.env['DATABASE_URL']!));\n`,
  ],
] as const)('one connection to %s, with no pool', (database, client) => {
  it.runIf(hasUrl(database))('loses no row to the rollback of another request', async () => {
    const { app, said } = await withClient(database, client);
    const server = await startServer(app);
    await server.send('/api/notes', { title: 'taken' });

    const answers = await atOnce(60, (index) =>
      server.send('/api/notes', { title: index % 2 === 0 ? 'taken' : `new ${index}` }),
    );

    expect(answers.map(({ status }) => status)).toEqual(
      answers.map((_, index) => (index % 2 === 0 ? 422 : 201)),
    );
    expect(await app.db!.query('select id from notes')).toHaveLength(31);
    expect(said).toContain('has one connection for all requests');
  });
});

it('a connection of our own reads .env with their dotenv, and leaves the journal of their file', async () => {
  const client = `import { drizzle } from 'drizzle-orm/libsql';
export const connect = (url: string) => drizzle(url);\n`;
  const { app } = await withClient('sqlite', client, { dotenv: '^18.0.0' });
  app.write('.env', `\uFEFFDATABASE_URL=${app.db!.url}\r\n`);
  const server = await startServer(app, { DATABASE_URL: undefined });

  expect((await server.send('/api/notes', { title: 'a' })).status).toBe(201);
  expect(await app.db!.query('select title from notes')).toMatchObject([{ title: 'a' }]);
  expect(await app.db!.query('pragma journal_mode')).toMatchObject([{ journal_mode: 'delete' }]);
  expect(app.read('src/api/env.ts')).toContain("from 'dotenv'");
});
