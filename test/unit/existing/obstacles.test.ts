import { describe, expect, it } from 'vitest';
import { projectOf } from '../changing/project.js';

const packageWith = (manifest: object, files = {}) =>
  projectOf({
    'package.json': JSON.stringify({ scripts: { build: 'tsc' }, ...manifest }),
    ...files,
  });

describe('a library', () => {
  it.each([
    { exports: './dist/index.js' },
    { main: 'dist/index.js' },
    { types: 'index.d.ts', devDependencies: { hono: '^4.9.0' } },
  ])('with %j gets no app', async (manifest) => {
    const refusal = await packageWith(manifest).fails('init', { install: false });

    expect(refusal).toMatch(/^2: \/app looks like a library/);
  });

  it('gets one when its framework is named', async () => {
    const project = packageWith({ exports: './dist/index.js' });

    await project.must('init', { install: false, http: 'hono' });

    expect(project.exists('src/server.ts')).toBe(true);
  });

  it('is not what an app becomes by exporting its types', async () => {
    const project = packageWith(
      { exports: './src/app.ts', devDependencies: { hono: '^4.9.0' } },
      { 'src/app.ts': "import { Hono } from 'hono';\nexport const app = new Hono();\n" },
    );

    expect((await project.run('init', { install: false })).error).toBeUndefined();
  });
});

it('refuses migrations that are left from another database, before init writes', async () => {
  const project = packageWith(
    { dependencies: { hono: '^4.9.0', 'drizzle-orm': '^0.45.0', pg: '^8.16.0' } },
    {
      'drizzle/meta/_journal.json':
        '{ "dialect": "sqlite", "entries": [{ "idx": 0, "when": 1, "tag": "0000_first" }] }',
      'drizzle/meta/0000_snapshot.json':
        '{ "version": "6", "dialect": "sqlite", "id": "a", "tables": {} }',
      'drizzle/0000_first.sql': 'select 1;',
    },
  );

  expect(await project.fails('init', { install: false })).toContain(
    "The migrations in drizzle are for sqlite, but the project's database is PostgreSQL",
  );
});
