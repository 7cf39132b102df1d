import { expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';

const USES_REPOSITORY = `import assert from 'node:assert/strict';
import { closeDatabase } from './db/client.js';
import { userFactory } from './db/factories/index.js';
import { DrizzleNoteRepository } from './repositories/note.js';
import { DrizzlePeopleRepository } from './repositories/people.js';

const [ada, bob] = await userFactory.createMany(2);
assert(ada && bob);
const [hers, his] = [new DrizzleNoteRepository(ada.id), new DrizzleNoteRepository(bob.id)];
const note = await hers.create({ title: 'One' });
assert.equal((await hers.update(note.id, { title: 'Two' }))?.title, 'Two');
assert.equal((await hers.update(note.id, {}))?.title, 'Two');
assert.deepEqual(
  [await his.list(), await his.update(note.id, { title: 'His' }), await his.delete(note.id)],
  [[], undefined, false],
);
assert.deepEqual((await hers.list()).map(({ title }) => title), ['Two']);
assert.deepEqual([await hers.delete(note.id), await hers.find(note.id)], [true, undefined]);

const people = new DrizzlePeopleRepository();
assert.deepEqual(await people.list({ offset: 1 }), [bob]);
assert.equal((await people.update(bob.id, {}))?.id, bob.id);
assert.deepEqual([await people.delete(bob.id), await people.delete(bob.id)], [true, false]);
await closeDatabase();
`;

async function start(...args: Parameters<typeof createApp>) {
  const app = await createApp(...args);
  onTestFinished(() => app.remove());
  return app;
}

for (const database of ['sqlite', 'postgres', 'mysql'] as const) {
  it.skipIf(!hasUrl(database))(
    `repositories keep to their owner's live rows on ${database}`,
    async () => {
      const app = await start(database);
      const flags = { format: false };
      await app.must('init', { database, install: false }, flags);
      await app.must(
        'make:resource',
        { name: 'Note', fields: 'title', scope: 'user', id: 'uuid', softDeletes: true },
        flags,
      );
      await app.must('make:repository', { name: 'NoteRepository' }, flags);
      await app.must('make:repository', { name: 'People', model: 'User' }, flags);
      app.write('src/check.ts', USES_REPOSITORY);
      await app.typecheck();
      await app.migrate();
      await app.script('src/check.ts');
    },
  );
}

const PATHS = ['/api/openapi.json', '/api/admin/users'];

/** Makes middleware that marks its answers, and returns the marks of some paths. */
async function marksOfMiddleware(app: App, marker: (name: string) => string, paths = PATHS) {
  await app.must('make:middleware', { name: 'Audit' });
  await app.must('make:middleware', { name: 'Admin/Audit', prefix: '/api/admin' });
  await app.typecheck();
  for (const [path, name] of [
    ['audit', 'all'],
    ['admin/audit', 'admin'],
  ]) {
    app.edit(`src/middleware/${path}.ts`, (text) =>
      text.replace(
        /( +await next\(\);| +next\(\);| +const start .*(?=\n +const path = request.url))/,
        marker(name!),
      ),
    );
  }
  const url = await app.serve();
  const marks = async (path: string) =>
    [...(await fetch(url + path)).headers.keys()].filter((key) => key.startsWith('x-mark'));
  return Promise.all(paths.map(marks));
}

const MARKS = [['x-mark-all'], ['x-mark-admin', 'x-mark-all']];

it('every other part compiles, is registered and runs', async () => {
  const app = await start();
  await app.must('init', { install: false });
  await app.must('make:enum', { name: 'Stage', values: ['draft', 'in review', '2nd', "it's"] });
  await app.must('make:resource', { name: 'Post', fields: 'title,stage:enum:Stage' });
  await app.must('make:seeder', { name: 'Post', count: 3 });
  await app.must('make:seeder', { name: 'Admins' });
  await app.must('make:service', { name: 'Posts', methods: 'publish,delete' });
  await app.must('make:repository', { name: 'Cache' });
  await app.must('make:provider', { name: 'Mail' });
  await app.must('make:listener', { name: 'Notify', event: 'Shop/OrderShipped' });
  await app.must('make:listener', { name: 'Delete' });
  await app.checkFormat();

  app.write(
    'src/check.ts',
    `import { db } from './db/client.js';
import { shopOrderShippedEvent } from './events/shop/order-shipped.js';
import { posts } from './models/post.js';
import { mailProvider } from './providers/index.js';
import { MemoryCacheRepository } from './repositories/cache.js';
import { postsService } from './services/posts.js';

mailProvider();
postsService.publish();
await shopOrderShippedEvent.emit({ id: 7 });
const cache = new MemoryCacheRepository();
await cache.save({ id: 'a' });
console.log(await db.$count(posts), await cache.list());
`,
  );
  await app.migrate();
  expect(await app.script('src/db/seed.ts')).toContain('Seeded admins.');
  await app.script('src/db/seed.ts', { NODE_ENV: 'production' });
  expect((await app.script('src/check.ts')).trim().split('\n')).toEqual([
    'Mail is ready.',
    'PostsService.publish was called.',
    'Notify heard shop/order-shipped: { id: 7 }',
    'Delete heard shop/order-shipped: { id: 7 }',
    "13 [ { id: 'a' } ]",
  ]);
  expect(await marksOfMiddleware(app, (name) => `$1 c.header('x-mark-${name}', '1');`)).toEqual(
    MARKS,
  );
});

it('middleware runs on Express', async () => {
  const app = await start();
  await app.must('init', { http: 'express', install: false }, { format: false });
  expect(await marksOfMiddleware(app, (name) => `response.set('x-mark-${name}', '1'); $1`)).toEqual(
    MARKS,
  );
});

it("middleware runs on Fastify, for a path in any spelling and for the user's own plugins", async () => {
  const app = await start();
  await app.must('init', { http: 'fastify', install: false }, { format: false });
  app.edit(
    'src/routes.ts',
    (text) => `${text}routes.set('/:area/keys', async (app) => void app.get('/*', () => 'key'));\n`,
  );
  const paths = [...PATHS, '/api/administrators/keys/1', '/api/%61dmin/keys/1?a=b'];
  expect(
    await marksOfMiddleware(app, (name) => `reply.header('x-mark-${name}', '1'); $1`, paths),
  ).toEqual([...MARKS, ...MARKS]);
});
