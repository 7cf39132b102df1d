import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';
import { filesIn } from '../changing/project.js';

// The shared code of plain resources is a short version of its own. These steps go on from one another.

const OWN_TEST = `import './support/setup.js';
import { sql } from 'drizzle-orm';
import { beforeEach, expect, it, vi } from 'vitest';
import { db } from '../src/api/db.js';
import { deletePost, updatePost } from '../src/controllers/post.js';
import { postFactory } from '../src/db/factories/post.js';
import { postPolicy } from '../src/policies/post.js';
import { client, resetDatabase } from './support/api.js';

beforeEach(resetDatabase);

it('judges the row as it is stored, not as it was read', async () => {
  const post = await postFactory.create({ title: 'open' });
  await updatePost(post, { title: 'locked' }, undefined);
  for (const rule of ['update', 'delete'] as const)
    vi.spyOn(postPolicy, rule).mockImplementation((_caller, { title }) => title !== 'locked');
  await expect(updatePost(post, { title: 'x' }, undefined)).rejects.toMatchObject({ status: 401 });
  await expect(deletePost(post, undefined)).rejects.toMatchObject({ status: 401 });
  vi.restoreAllMocks();
});

it('refuses text that cannot be stored, in a body or a filter', async () => {
  const queries = ['filter[title]=%00', 'filter[title]=a&filter[title]=%00', 'q=%00'];
  for (const query of queries) expect((await client().get('/api/posts?' + query)).status).toBe(422);
  expect((await client().post('/api/posts', { title: '\\ud800' })).status).toBe(422);
  expect((await client().post('/api/posts', { title: '😀' })).status).toBe(201);
});

it('answers for constraints that Stubsmith knows nothing of', async () => {
  const { id } = await postFactory.create({ title: 'taken' });
  await db.run(sql\`create table pins (post_id integer references posts (id))\`);
  await db.run(sql\`insert into pins values (\${id})\`);
  await db.run(sql\`create unique index titles on posts (title)\`);
  expect((await client().delete(\`/api/posts/\${id}\`)).status).toBe(409);
  expect((await client().post('/api/posts', { title: 'taken' })).status).toBe(422);
  expect((await client().patch(\`/api/posts/\${id}\`, {})).status).toBe(200);
});
`;

let app: App;

const sharedCode = () => Object.values(filesIn(join(app.root, 'src/api'))).join('\n');
const exportsNow = () => sharedCode().match(/(?<=^export (async )?\w+ )\w+/gm)!;
const runTests = () => app.test('--config', 'vitest.api.config.mts');

beforeAll(async () => {
  app = await createApp('sqlite');
  cpSync(join(repository, 'test/fixtures/existing/hono-notes'), app.root, { recursive: true });
  await app.must('init', { install: false });
  await app.must('make:resource', { name: 'Post', fields: 'title' });
});
afterAll(() => app.remove());

it('keeps its guarantees with no code for relations, cascades or seeding', async () => {
  expect(sharedCode()).not.toMatch(/checkRelated|allReferences|isSeeding/);
  app.write('test/own.test.ts', OWN_TEST);
  await app.typecheck();
  await runTests();
});

it('names a field that the user has made unique by hand, from the next command on', async () => {
  const original = app.read('src/models/post.ts');
  app.edit('src/models/post.ts', (text) => text.replace(/title.*notNull\(\)/, '$&.unique()'));
  await app.must('regenerate');
  expect(sharedCode()).toContain('Is already taken');
  await app.typecheck();
  app.write('src/models/post.ts', original);
});

it('gains all that later models need, and loses no export', async () => {
  const before = exportsNow();
  const fields = 'email:email:unique,price:decimal,post?:belongsTo,tags:belongsToMany';
  await app.must('make:resource', { name: 'Order', fields, softDeletes: true });
  expect(exportsNow()).toEqual(expect.arrayContaining(before));
  await app.must('regenerate', { check: true });
  await app.typecheck();
  await runTests();
});
