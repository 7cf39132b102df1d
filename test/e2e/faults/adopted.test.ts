import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { createClient } from '@libsql/client';
import { expect, it, onTestFinished } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, repository } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { startRelay } from './relay.js';
import { atOnce, startServer, UNAVAILABLE } from './running.js';

async function adopt(database: DialectName, fixture: string, folder = '.') {
  const app = await createApp(database, join(fixture, folder));
  onTestFinished(app.remove);
  cpSync(
    join(repository, 'test/fixtures/existing', fixture),
    join(app.root, folder.replace(/\w+/g, '..')),
    { recursive: true },
  );
  app.write('package.json', app.read('package.json').replace('"db:migrate"', '"db:theirs"'));
  // With no way for drizzle-kit to connect, the project gets our own migrator.
  app.edit('drizzle.config.ts', (text) => text.replace(/.*dbCredentials.*\n/, ''));
  await app.must('init', { install: false });
  await app.must('make:resource', { name: 'Review', fields: 'title' });
  await app.typecheck();

  // Their client reads only the real environment, which our scripts fill from .env.
  app.write('.env', `A=1\n  # A comment\nDATABASE_URL=${app.db!.url}\n`);
  const script: string = JSON.parse(app.read('package.json')).scripts['db:migrate'];
  const args = ['--import', ...script.split(' ')];
  expect(await atOnce(2, () => app.node(args, { DATABASE_URL: undefined }))).toMatchObject([
    { code: 0 },
    { code: 0 },
  ]);
  return app;
}

/** The answer of an app that has an error handler of its own. */
const SORRY = { status: 500, text: expect.stringMatching(/^Sorry: /) };

for (const [database, fixture, folder, entry, failure] of [
  ['postgres', 'workspace', 'apps/api', 'lib/main.ts', UNAVAILABLE],
  ['mysql', 'express-shop', '.', 'server/main.ts', SORRY],
  ['postgres', 'fastify-library', '.', 'src/server.ts', SORRY],
] as const) {
  it.runIf(hasUrl(database))(
    `the app ${fixture}, with its own ${database} pool, outlives broken connections`,
    async () => {
      const app = await adopt(database, fixture, folder);
      const relay = await startRelay(app.db!.url!);
      const server = await startServer(app, { DATABASE_URL: relay.url }, entry);
      const post = () => server.send('/api/reviews', { title: 'Fine' });

      for (const statement of [/begin/, /insert/]) {
        relay.cutAt = statement;
        expect(await atOnce(12, post)).toMatchObject(Array(12).fill(failure));
      }
      relay.cutAt = undefined;
      expect(await atOnce(12, post)).toMatchObject(Array(12).fill({ status: 201 }));
      expect(await app.db!.query('select id from reviews')).toHaveLength(12);
    },
  );
}

it('an app with its own libsql client stores the write that follows a held lock', async () => {
  const app = await adopt('sqlite', 'hono-notes');
  app.edit('src/api/db.ts', (text) => text.replace('TIMEOUT_MS = 5000', 'TIMEOUT_MS = 200'));
  const server = await startServer(app, {}, 'src/index.ts');
  const other = createClient({ url: `file:${join(app.root, 'notes.db')}` });
  onTestFinished(() => other.close());

  const lock = await other.transaction('write');
  expect(await server.send('/api/reviews', { title: 'Refused' })).toMatchObject(SORRY);
  await lock.rollback();
  expect((await server.send('/api/reviews', { title: 'Stored' })).status).toBe(201);
  expect((await other.execute('select title from reviews')).rows).toEqual([{ title: 'Stored' }]);
});
