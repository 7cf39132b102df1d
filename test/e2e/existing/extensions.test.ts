import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { writeOwnApp } from './own-app.js';

const EXTENSIONS = `CREATE EXTENSION IF NOT EXISTS "uuid-ossp";--> statement-breakpoint
create extension citext;--> statement-breakpoint
-- create extension postgis;
SELECT uuid_generate_v4(), 'a'::citext;--> statement-breakpoint
`;

async function withFirstMigration(sql: string, skipLibCheck = true) {
  const app = await createApp('postgres');
  onTestFinished(app.remove);
  delete app.env.TEST_DATABASE_URL;
  const dependencies = { hono: '^4.13.0', 'drizzle-orm': '^0.45.0', pg: '^8.0.0' };
  const compilerOptions = {
    target: 'es2023',
    module: 'preserve',
    strict: true,
    skipLibCheck,
    types: ['node'],
  };
  const manifest = { type: 'module', dependencies };
  writeOwnApp(app, { database: 'postgres', http: 'hono', manifest, compilerOptions });
  await app.must('init', { install: false });
  await app.must('make:model', { name: 'Tag', fields: 'name' });
  app.edit('drizzle/0000_existing_tables.sql', (text) => sql + text);
  const { notices } = await app.must('make:resource', { name: 'Note', fields: 'title' });
  return { app, said: notices.join() };
}

it.each([true, false])(
  'the tests in memory have the extensions that migrations create, with skipLibCheck %s',
  async (skipLibCheck) => {
    const { app, said } = await withFirstMigration(EXTENSIONS, skipLibCheck);

    expect(said).not.toContain('TEST_DATABASE_URL');
    if (skipLibCheck) await app.typecheck();
    await app.test('--config', 'vitest.api.config.mts');
  },
);

it('asks for a server where PGlite lacks an extension', async () => {
  const { said } = await withFirstMigration('CREATE EXTENSION postgis;\n');

  expect(said).toContain('The tests need a PostgreSQL server with postgis, on which');
});
