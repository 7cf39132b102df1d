import { readdirSync, readlinkSync, renameSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { filesIn } from './project.js';

// These need a real disk: memfs follows a link that it renames, and miscounts a folder's files.

const POST = { name: 'Post', fields: 'title' };
const QUICK = { yes: true, format: false };

async function emptyApp() {
  const app = await createApp();
  onTestFinished(app.remove);
  return app;
}

describe('undo', () => {
  it('takes back run after run, byte for byte, down to an empty folder', async () => {
    const app = await emptyApp();
    const states = [];
    for (const [command, inputs] of [
      ['make:resource', POST],
      ['rename:field', { name: 'Post', old: 'title', new: 'name' }],
      ['destroy', { name: 'Post' }],
    ] as const) {
      await app.must(command, inputs, QUICK);
      states.unshift(filesIn(app.root));
    }
    await app.must('undo', {}, { dryRun: true });
    for (const state of states) {
      expect(filesIn(app.root)).toEqual(state);
      await app.must('undo');
    }
    expect(readdirSync(app.root)).toEqual([]);
    expect((await app.must('undo')).notices).toEqual(['There is no run to undo.']);
  });

  it.each((['sqlite', 'postgres', 'mysql'] as const).filter(hasUrl))(
    'is refused only for a migration that the %s database has run',
    async (database) => {
      const app = await createApp(database);
      onTestFinished(app.remove);
      await app.must('init', { database, install: false }, QUICK);
      app.write('.env', `DATABASE_URL=${app.db!.url}\n`);
      await app.must('make:resource', POST, QUICK);
      await app.migrate();
      await app.must('make:field', { name: 'Post', fields: 'views?:integer' }, QUICK);
      await app.must('undo');

      const { error } = await app.run('undo');

      expect(error).toMatchObject({
        code: 'already-migrated',
        message: expect.stringContaining('0000_create_posts'),
        hint: expect.stringContaining('stubsmith destroy Post'),
      });
      expect(app.exists('src/models/post.ts')).toBe(true);
    },
  );

  it('brings back a deleted link as a link', async () => {
    const app = await emptyApp();
    const link = join(app.root, 'src/controllers/post.ts');
    await app.must('make:resource', POST, QUICK);
    renameSync(link, join(app.root, 'kept.ts'));
    symlinkSync('../../kept.ts', link);
    await app.must('destroy', { name: 'Post' }, QUICK);
    expect([app.exists('src/controllers/post.ts'), app.exists('kept.ts')]).toEqual([false, true]);
    await app.must('undo');
    expect(readlinkSync(link)).toBe(join('../../kept.ts'));
  });
});
