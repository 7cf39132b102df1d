import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { moveFiles } from '../../support/move-files.js';

function move(app: App, moves: Record<string, string>) {
  const paths = ['src', 'test'].flatMap((folder) =>
    readdirSync(join(app.root, folder), { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.ts'))
      .map((path) => `${folder}/${path.replaceAll('\\', '/')}`),
  );
  const files = Object.fromEntries(paths.map((path) => [path, app.read(path)]));
  for (const path of paths) rmSync(join(app.root, path));
  for (const [path, text] of Object.entries(moveFiles(files, moves))) app.write(path, text);
}

it('changes a project with moved files, added calls and deleted tests, which then works', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('make:resource', {
    name: 'Post',
    fields: 'title:string(80), status:enum(draft,live,gone):default(draft)',
  });
  await app.migrate();

  for (const path of ['models', 'validators', 'transformers'])
    app.edit(`src/${path}/post.ts`, (text) => text.replaceAll("'gone']", "'gone', 'archived']"));
  await app.db!.query("insert into posts (title, status) values ('a', 'gone'), ('b', 'archived')");
  app.edit('src/validators/post.ts', (text) =>
    text.replace('.max(80)', ".max(80).refine((title) => title !== 'spam', 'That is not a title')"),
  );
  app.edit('test/post.test.ts', (text) => text.replace(/^describe\('PUT[^]*?^\}\);\n/m, ''));
  app.edit('src/controllers/post.ts', (text) =>
    `import { notFound } from '../http/problem.js';\n${text}`.replace(
      /^export async function createPost[^]*?\{\n/m,
      `$&  const codeOf = (input: Response) => input.status;
  const { status } = input;
  if (status === 'archived' && codeOf(new Response()) === 200) throw notFound();\n`,
    ),
  );
  move(app, {
    'src/validators/post.ts': 'src/posts/rules.ts',
    'src/models/post.ts': 'src/posts/table.ts',
    'src/http': 'src/shared/http',
  });

  const fields = 'title:string(120), status:enum(draft,live):default(draft), summary?';
  await app.must('make:field', { name: 'Post', fields }, { yes: true });
  await app.must('rename:field', { name: 'Post', old: 'status', new: 'state' });
  await app.must('make:resource', { name: 'Like', fields: 'post:belongsTo' });
  await app.must('regenerate', { check: true });

  await app.verify();
  const url = `${await app.serve()}/api/posts`;
  const post = (body: object) =>
    fetch(url, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    }).then(({ status }) => status);
  expect(await post({ title: 'x'.repeat(100), summary: 'kept' })).toBe(201);
  expect(await post({ title: 'spam' })).toBe(422);
  expect(await post({ title: 'c', state: 'archived' })).toBe(404);
  expect(await app.db!.query('select state, summary from posts order by id')).toMatchObject([
    { state: 'draft' },
    { state: 'archived' },
    { summary: 'kept' },
  ]);
}, 600_000);
