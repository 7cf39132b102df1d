import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import type { DialectName } from '../../src/core/dialect.js';
import { createApp, type App } from '../support/app.js';
import { hasUrl } from '../support/databases.js';

async function appWithPosts(http: string, database: DialectName = 'sqlite') {
  const app = await createApp(database);
  onTestFinished(() => app.remove());
  await app.must('init', { http, database, install: false });
  await app.must('make:resource', { name: 'Post', fields: 'title' });
  return app;
}

async function doctor(app: App, ...flags: string[]) {
  const { code, stdout } = await app.cli('doctor', '--json', ...flags);
  const { items, notices } = JSON.parse(stdout) as {
    items: { kind: string; message: string; cure: string }[];
    notices: string[];
  };
  expect(code).toBe(items.length > 0 ? 1 : 0);
  return { items, kinds: items.map(({ kind }) => kind), notices };
}

it('makes no database file, and then finds what a request and drizzle-kit show', async () => {
  const app = await appWithPosts('hono');
  app.env.DATABASE_URL = `file:${join(app.root, 'unmade.db')}`;

  const healthy = await doctor(app);
  expect(healthy.items).toEqual([]);
  expect(healthy.notices).toEqual([
    expect.stringMatching(/^Checked.*requests to the app.*models against migrations/),
    expect.stringMatching(/^Not checked: the database/),
  ]);
  expect(app.exists('unmade.db')).toBe(false);

  app.edit('src/app.ts', (text) =>
    text.replace("app.route('/api'", "app.all('*', (c) => c.text('Home'));\n$&"),
  );
  app.edit('src/models/post.ts', (text) => text.replace('title:', "extra: text('extra'),\n$&"));
  const { items, kinds } = await doctor(app);
  expect(kinds).toEqual(['route-not-answering', 'schema-drift']);
  expect(items[1]!.message).toContain('ADD `extra`');
});

it.each(['express', 'fastify'])('sends its request through an app of %s', async (http) => {
  const app = await appWithPosts(http);
  await app.must('make:resource', { name: 'Tag', fields: 'label', access: 'signed-in' });
  app.edit('src/routes.ts', (text) => text.replace("'/posts'", "'/articles'"));

  const { items } = await doctor(app);

  expect(items.map(({ message }) => message)).toEqual(['GET /api/posts answers 404.']);
});

it.each((['sqlite', 'postgres', 'mysql'] as const).filter(hasUrl))(
  'compares a %s database with the migrations',
  async (database) => {
    const app = await appWithPosts('hono', database);
    await app.migrate();
    await app.must('make:field', { name: 'Post', fields: 'views?:integer' });
    expect((await doctor(app, '--no-run')).items).toEqual([
      {
        kind: 'pending-migration',
        message: 'The database has not run 0001_add_views_to_posts.',
        cure: 'Run npm run db:migrate',
      },
    ]);

    await app.migrate();
    expect((await doctor(app, '--no-run')).notices[0]).toMatch(/^Checked.*the database/);

    await app.db!.query('alter table posts rename column views to hits');
    expect((await doctor(app, '--no-run')).items).toMatchObject([
      { kind: 'database-drift', message: expect.stringMatching(/lacks posts.views.*posts.hits/) },
    ]);

    rmSync(join(app.root, 'drizzle/0001_add_views_to_posts.sql'));
    expect((await doctor(app, '--no-run')).kinds).toEqual(['damaged-migrations']);
  },
);
