import { createClient } from '@libsql/client';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { atOnce, startServer, UNAVAILABLE, until } from './running.js';

describe('an app on SQLite', () => {
  let app: App;
  const titles = async () =>
    (await app.db!.query('select title from posts')).map(({ title }) => title);

  async function holdWriteLock() {
    const client = createClient({ url: app.db!.url! });
    onTestFinished(() => client.close());
    return client.transaction('write');
  }

  beforeAll(async () => {
    app = await createApp();
    await app.must('make:resource', { name: 'Post', fields: 'title' });
    app.edit(
      'src/routes.ts',
      (text) => `import { db } from './db/client.js';
      import { posts } from './db/schema.js';
      ${text}
      routes.post('/direct', async (c) => c.json(await db.insert(posts).values(await c.req.json<{ title: string }>()).returning()));
      routes.post('/unawaited', async (c) => {
        void db.insert(posts).values(await c.req.json<{ title: string }>()).execute();
        return c.body(null);
      });`,
    );
    await app.migrate();
  });
  afterAll(() => app.remove());

  it('compiles', () => app.typecheck().then(() => undefined));

  it.each(['/api/posts', '/api/direct'])(
    'answers 503 at %s while another process writes, and stores the next write',
    async (path) => {
      await app.db!.query('delete from posts');
      const server = await startServer(app, { DATABASE_WAIT_TIMEOUT_MS: '200' });
      const lock = await holdWriteLock();
      for (const answer of await atOnce(3, () => server.send(path, { title: 'refused' })))
        expect(answer).toMatchObject(UNAVAILABLE);
      await lock.rollback();

      await server.send('/api/direct', { title: 'first' });
      expect((await server.send('/api/posts', { title: 'second' })).status).toBe(201);
      expect(await titles()).toEqual(['first', 'second']);
    },
  );

  it('answers reads while a write waits for the lock, and stores that write once it is free', async () => {
    const server = await startServer(app, { DATABASE_WAIT_TIMEOUT_MS: '120000' });
    const lock = await holdWriteLock();
    const write = server.send('/api/posts', { title: 'patient' });
    for (let read = 0; read < 10; read++)
      expect((await server.send('/api/posts')).status).toBe(200);
    await lock.rollback();

    expect((await write).status).toBe(201);
    expect(await titles()).toContain('patient');
  });

  it('logs no parameters, from a request, a seeder or an error that nothing catches', async () => {
    app.write(
      'src/db/seeders/index.ts',
      `import { db } from '../client.js';
      import { posts } from '../schema.js';
      export const seed = () => db.insert(posts).values({ title: 'classified' });`,
    );
    await app.db!.query('alter table posts rename to gone');
    const server = await startServer(app);
    expect((await server.send('/api/posts', { title: 'classified' })).status).toBe(500);
    await until(() => server.log().includes('no such table'));
    await server.send('/api/unawaited', { title: 'classified' }).catch(() => undefined);
    expect(await server.exitCode).toBe(1);
    const seeding = await app.node(['--import', 'tsx', 'src/db/seed.ts'], {
      NODE_ENV: 'production',
    });

    for (const log of [server.log(), seeding.output]) {
      expect(log).toMatch(/insert into "posts"[^]*no such table: posts/);
      expect(log).not.toContain('classified');
    }
  });

  it('names a time limit that is no number', async () => {
    const { code, output } = await app.node(['--import', 'tsx', 'src/server.ts'], {
      DATABASE_WAIT_TIMEOUT_MS: '5s',
    });
    expect([code, output]).toEqual([
      1,
      expect.stringContaining('DATABASE_WAIT_TIMEOUT_MS must be'),
    ]);
  });
});
