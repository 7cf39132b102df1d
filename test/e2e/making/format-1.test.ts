import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, repository } from '../../support/app.js';

// The fixture is a project as format 1 wrote it, with one edit of the user's. Never refresh it.

async function openFixture() {
  const app = await createApp();
  onTestFinished(() => app.remove());
  cpSync(join(repository, 'test/fixtures/format-1'), app.root, { recursive: true });
  return app;
}

it('regenerates a project of format 1 with no migration, and then changes it', async () => {
  const app = await openFixture();
  const migrations = readdirSync(join(app.root, 'drizzle'));

  await app.must('regenerate');
  expect(readdirSync(join(app.root, 'drizzle'))).toEqual(migrations);
  await app.must('regenerate', { check: true });
  await app.must('make:field', { name: 'Post', fields: 'summary?:text' });

  expect(app.read('src/controllers/post.ts')).toContain('POSTS_ON_HOME_PAGE');
  expect(app.read('src/controllers/post.ts')).toContain('posts.summary');
  await app.verify();
});

it('takes back a run that format 1 recorded', async () => {
  const app = await openFixture();
  expect(app.read('src/models/category.ts')).toContain('rank');

  await app.must('undo');

  expect(app.read('src/models/category.ts')).not.toContain('rank');
});
