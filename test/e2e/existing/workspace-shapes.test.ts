import { createHash } from 'node:crypto';
import { createFsFromVolume } from 'memfs';
import { describe, expect, it, vi } from 'vitest';
import type { FileSystem } from '../../../src/tree/file-system.js';
import { withLock } from '../../../src/tree/lock.js';
import { memoryProject } from '../../support/in-memory.js';

const [APP, DB] = ['apps/api', 'packages/db'];
const IN_APP = { cwd: `/app/${APP}` };
const CLIENT = `import { drizzle } from 'drizzle-orm/libsql';\nexport const db = drizzle('file:a.db');\n`;
const POST = { name: 'Post', fields: 'title,meta:json' };

const app = (name: string, dependencies: object = { '@acme/db': '*' }) => ({
  [`apps/${name}/package.json`]: { name, dependencies: { hono: '^4.6.0', ...dependencies } },
  [`apps/${name}/tsconfig.json`]: { compilerOptions: { module: 'preserve' } },
  [`apps/${name}/src/app.ts`]: `import { Hono } from 'hono';\nexport const app = new Hono();\n`,
});

/** An npm workspace that is not installed. `manifest` goes into the package.json of the tables. */
function workspace(manifest: object = {}, files: Record<string, string | object> = {}) {
  const all = {
    'package.json': { workspaces: ['apps/*', 'packages/*'] },
    ...app('api'),
    [`${DB}/package.json`]: {
      name: '@acme/db',
      type: 'module',
      exports: { './*': './src/*.ts' },
      dependencies: { 'drizzle-orm': '~0.44.2', '@libsql/client': '^0.15.0' },
      devDependencies: { 'drizzle-kit': '^0.31.0' },
      ...manifest,
    },
    [`${DB}/tsconfig.json`]: { extends: '@acme/config/node.json' },
    [`${DB}/drizzle.config.ts`]: `export default { dialect: 'sqlite', schema: './src/schema.ts' };`,
    [`${DB}/src/client.ts`]: CLIENT,
    [`${DB}/src/schema.ts`]: 'export {};\n',
    [`${DB}/src/index.ts`]: `export * from './client.js';\nexport * from './schema.js';\n`,
    'packages/config/package.json': { name: '@acme/config' },
    'packages/config/node.json': { compilerOptions: { module: 'nodenext' } },
    ...files,
  };
  const texts = Object.entries(all).map(([path, content]) => [
    path,
    typeof content === 'string' ? content : JSON.stringify(content, undefined, 2),
  ]);
  return memoryProject(Object.fromEntries(texts));
}

async function withPost(...args: Parameters<typeof workspace>) {
  const project = workspace(...args);
  const result = await project.must('make:resource', POST, IN_APP);
  const json = (folder: string) => JSON.parse(project.read(`${folder}/package.json`));
  const source = (file: string, name: string) =>
    new RegExp(`\\b${name}\\b[^;]* from '(.*)'`).exec(project.read(`${APP}/src/${file}`))?.[1];
  return { ...project, result, json, source };
}

const built = (name: string) => ({ types: `./dist/${name}.d.ts`, default: `./dist/${name}.js` });

describe('the app', () => {
  it.each([
    ['a pattern', {}, '@acme/db/models/post', '@acme/db/client', {}],
    ['an index', { exports: './src/index.ts' }, '@acme/db', '@acme/db', {}],
    ['a main', { exports: undefined, main: 'src/index.ts' }, '@acme/db', '@acme/db', {}],
    ['no entry', { exports: undefined }, '@acme/db/src/models/post', '@acme/db/src/client', {}],
    [
      'a subpath for the tables',
      { exports: { '.': './src/index.ts', './tables': './src/schema.ts' } },
      '@acme/db/tables',
      '@acme/db',
      {},
    ],
    [
      'a built client alone',
      { exports: { './client': built('client') } },
      '@acme/db/schema',
      '@acme/db/client',
      { './schema': built('schema') },
    ],
  ])('imports from a package with %s', async (_, manifest, tables, client, added) => {
    const before = JSON.parse(workspace(manifest).read(`${DB}/package.json`)).exports;
    const project = await withPost(manifest);
    expect(project.source('controllers/post.ts', 'posts')).toBe(tables);
    expect(project.source('api/db.ts', 'db')).toBe(client);
    const isAdding = Object.keys(added).length > 0;
    expect(project.json(DB).exports).toEqual(isAdding ? { ...before, ...added } : before);
    await project.must('regenerate', { check: true }, IN_APP);
  });

  it('gains the ORM and the driver in the ranges of the package, and not its tools', async () => {
    const { json } = await withPost({}, app('api', {}));
    expect(json(APP).dependencies).toMatchObject({
      '@acme/db': '*',
      'drizzle-orm': '~0.44.2',
      '@libsql/client': '^0.15.0',
    });
    expect(json(APP).devDependencies).not.toHaveProperty('drizzle-kit');
  });

  it('is told to build a built package, whose sources its tests use', async () => {
    const project = await withPost({ exports: { '.': built('index') }, scripts: { build: 'tsc' } });
    expect(project.result.nextSteps[1]).toBe('npm --prefix ../../packages/db run build');
    expect(project.read(`${APP}/vitest.api.config.mts`)).toContain(
      `'@acme/db': fileURLToPath(new URL('../../packages/db/src', import.meta.url))`,
    );
  });
});

describe('the package of the tables', () => {
  it('gets models in the import style of a config that is not installed yet', async () => {
    const { read } = await withPost({}, { [`${DB}/src/index.ts`]: '' });
    expect(read(`${DB}/src/models/post.ts`)).toContain(`from '../columns.js'`);
    expect(read(`${DB}/src/schema.ts`)).toContain(`export * from './models/post.js'`);
  });

  it("is found through the app's own config, and through one at the top", async () => {
    for (const [folder, schema] of [
      [APP, `../../${DB}`],
      ['.', DB],
    ]) {
      const config = `export default { dialect: 'sqlite', schema: '${schema}/src/schema.ts', out: '${schema}/sql' };`;
      const project = workspace({}, { [`${folder}/drizzle.config.ts`]: config });
      project.vol.unlinkSync(`/app/${DB}/drizzle.config.ts`);
      await project.must('make:resource', POST, IN_APP);
      expect(project.exists(`${DB}/sql/0000_create_posts.sql`)).toBe(true);
      expect(project.read(`${APP}/src/api/db.ts`)).toContain(`'@acme/db/client'`);
    }
  });

  it('gets no import through its own alias, which the app could not follow', async () => {
    const { read } = await withPost(
      {},
      {
        [`${DB}/tsconfig.json`]: {
          compilerOptions: { module: 'nodenext', paths: { '@/*': ['./src/*'] } },
        },
        [`${DB}/src/seed.ts`]:
          "import '@/client.js';\nimport '@/schema.js';\nimport '@/index.js';\n",
      },
    );

    expect(read(`${APP}/stubsmith.config.ts`)).toContain("prefix: '@/'");
    expect(read(`${DB}/src/schema.ts`)).toContain("export * from './models/post.js';");
  });

  it('never imports from the app', async () => {
    const status = `export const Status = ['on', 'off'] as const;\n`;
    const project = workspace({}, { [`${APP}/src/status.ts`]: status });
    const before = project.snapshot();
    const { error } = await project.run(
      'make:resource',
      { name: 'Post', fields: 'status:enum:Status' },
      IN_APP,
    );
    expect(error?.message).toContain("can't import from the app");
    expect(project.snapshot()).toEqual(before);
  });

  it('passes on an enum, and a model until it is destroyed', async () => {
    const project = await withPost({ exports: './src/index.ts' });
    await project.must('make:enum', { name: 'Status', values: ['on', 'off'] }, IN_APP);
    await project.must('make:field', { name: 'Post', fields: 'status?:enum:Status' }, IN_APP);
    expect(project.read(`${DB}/src/schema.ts`)).toContain('./enums/status.js');
    await project.must('destroy', { name: 'Post' }, { ...IN_APP, yes: true });
    expect(project.read(`${DB}/src/schema.ts`)).not.toContain('models');
  });

  it('has its moved model followed', async () => {
    const project = await withPost({ exports: './src/index.ts' });
    project.write(`${DB}/src/tables/post.ts`, project.read(`${DB}/src/models/post.ts`));
    project.vol.rmSync(`/app/${DB}/src/models`, { recursive: true });
    project.edit(`${DB}/src/schema.ts`, (text) => text.replace('models', 'tables'));
    await project.must('make:field', { name: 'Post', fields: 'views:integer?' }, IN_APP);
    expect(project.read(`${DB}/src/tables/post.ts`)).toContain('views');
    expect(project.exists(`${DB}/src/models`)).toBe(false);
  });
});

describe('a command', () => {
  it.each(['/app', `/app/${DB}`])('that is started in %s runs in the one app', async (cwd) => {
    const project = workspace();
    const before = project.snapshot();
    await project.must('init', { install: false }, { cwd });
    const { changes } = await project.must('make:model', POST, { cwd });
    expect(changes.map(({ path }) => path)).toContain(`../../${DB}/src/models/post.ts`);
    await project.must('undo', {}, { cwd });
    await project.must('undo', {}, { cwd });
    expect(Object.entries(project.snapshot()).filter(([, text]) => text !== null)).toEqual(
      Object.entries(before),
    );
  });

  it.each([
    [{}, app('admin'), '/app', 'Run this in apps/admin or apps/api'],
    [{}, app('api', { '@acme/db': '*', 'drizzle-orm': '^0.45.0' }), IN_APP.cwd, 'the same range'],
    [{ dependencies: { 'drizzle-orm': '^0.30.0' } }, {}, IN_APP.cwd, `In ../../${DB}: Upgrade`],
    [
      {},
      { [`${APP}/drizzle.config.ts`]: `export default { schema: '../../tables.ts' };` },
      IN_APP.cwd,
      'one other package of its workspace',
    ],
  ])('says what must change first, and writes nothing: %#', async (manifest, files, cwd, hint) => {
    const project = workspace(manifest, files);
    const before = project.snapshot();
    expect((await project.run('init', { install: false }, { cwd })).error?.hint).toContain(hint);
    expect(project.snapshot()).toEqual(before);
  });

  it.each([
    [{ databasePackage: '../../elsewhere' }, {}, 'not another package of this workspace'],
    [{ databasePackage: '../..' }, {}, 'not another package of this workspace'],
    [{}, { policy: '../../packages/config/{{path}}.ts' }, 'outside the project'],
    [{}, { model: `../../${DB}/link/{{path}}.ts` }, 'a symbolic link leads it outside'],
  ])('writes to no other folder: %j %j', async (project, destinations, message) => {
    const config = `export default ${JSON.stringify({ project, destinations })};`;
    const files = { [`${APP}/stubsmith.config.mjs`]: config, 'elsewhere/package.json': {} };
    const { vol, run, snapshot } = workspace({}, files);
    vol.symlinkSync('/app/elsewhere', `/app/${DB}/link`);
    const before = snapshot();
    expect((await run('make:policy', { name: 'Post' }, IN_APP)).error?.message).toContain(message);
    expect(snapshot()).toEqual(before);
  });

  it.each([
    [DB, false],
    ['elsewhere', true],
  ])('takes back what a killed run wrote to %s, only in a package', async (folder, stays) => {
    const path = `../../${folder}/half.ts`;
    const after = createHash('sha256').update('half').digest('base64url');
    const record = {
      id: 'a1',
      label: 'init',
      neighbour: `../../${folder}`,
      files: [{ path, after }],
      newFolders: [],
      foldersToPrune: [],
    };
    const project = workspace(
      {},
      { [`${folder}/half.ts`]: 'half', [`${APP}/.stubsmith/local/commit.json`]: record },
    );
    expect((await project.run('init', { install: false }, IN_APP)).ok).toBe(!stays);
    expect(project.exists(`${folder}/half.ts`)).toBe(stays);
  });

  it("waits while another app's command holds the package", async () => {
    const project = workspace();
    await project.must('init', { install: false }, IN_APP);
    const fs = createFsFromVolume(project.vol) as unknown as FileSystem;
    const [run] = await withLock(`/app/${DB}`, fs, async () => {
      const started = project.must('make:model', POST, IN_APP);
      // The run takes its own lock first, and then finds this one.
      await vi.waitUntil(
        () =>
          Object.keys(project.snapshot()).some((path) =>
            path.startsWith(`${APP}/.stubsmith/local/lock`),
          ),
        20_000,
      );
      return [started];
    });
    expect((await run!).notices).toContain('Waited for another Stubsmith command to finish.');
  });

  it('leaves both packages as they were when a write to one fails', async () => {
    const project = workspace();
    await project.must('init', { install: false }, IN_APP);
    project.vol.chmodSync(`/app/${DB}/src/schema.ts`, 0o444);
    const before = project.snapshot();
    expect((await project.run('make:resource', POST, IN_APP)).error?.message).toContain(
      'schema.ts',
    );
    expect(project.snapshot()).toEqual(before);
  });
});
