import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { itWorks } from './suite.js';
import { createApp, repository, type App } from '../support/app.js';

let app: App;
beforeAll(async () => {
  app = await createApp();
  const { code, output } = await app.cli(
    'make:resource',
    'Post',
    '--fields=title:string,category:belongsTo',
  );
  expect(code, output).toBe(0);
});
afterAll(() => app.remove());

describe("the README's command in an empty folder", () => {
  // After a change to a stub, `npx vitest run main-job --update` writes these again, for review.
  it.each([
    'drizzle/0000_create_posts.sql',
    'src/routes.ts',
    'test/post.test.ts',
    ...['models', 'validators', 'transformers', 'policies', 'controllers', 'db/factories'].map(
      (folder) => `src/${folder}/post.ts`,
    ),
  ])('writes %s as checked in', (path) =>
    expect(app.read(path)).toMatchFileSnapshot(join(repository, 'test/expected', path)),
  );

  itWorks(() => app);
});

it('has generated tests that notice each fault in a controller or validator', async () => {
  const faults = [
    ['controllers', 'await guarded.delete(', 'void (', 'deletes the post'],
    [
      'controllers',
      'guarded.update(post, input, caller)',
      'Promise.resolve(post)',
      'changes only what PATCH sends',
    ],
    ['controllers', '}, 201);', '}, 200);', 'creates the post'],
    ['validators', '.max(255)', '', "refuses a bad 'title'"],
    [
      'validators',
      'categoryId: z.int32(),',
      'categoryId: z.int32().default(1),',
      'names each missing field',
    ],
  ] as const;
  for (const folder of ['controllers', 'validators']) {
    const original = app.read(`src/${folder}/post.ts`);
    onTestFinished(() => app.write(`src/${folder}/post.ts`, original));
  }
  for (const [folder, right, wrong] of faults)
    app.edit(`src/${folder}/post.ts`, (text) => text.replace(right, wrong));

  const { code, output } = await app.vitest('post');

  expect(code).toBe(1);
  for (const [, , , test] of faults) expect(output).toMatch(new RegExp(`FAIL .*${test}`));
  expect(output).not.toMatch(/FAIL .*shows the post/);
});
