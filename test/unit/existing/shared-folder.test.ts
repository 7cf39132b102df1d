import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { sharedFileOf } from '../../../src/core/shared-files.js';
import { moveFiles } from '../../support/move-files.js';
import { projectOf } from '../changing/project.js';

const FIXTURE = 'test/fixtures/existing/hono-notes';
const THEIRS = Object.fromEntries(
  readdirSync(FIXTURE, { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.(ts|json)$/.test(path))
    .map((path) => [path.replaceAll('\\', '/'), readFileSync(`${FIXTURE}/${path}`, 'utf8')]),
);
// A baseline needs drizzle-kit, which a project in memory lacks.
const APP = { ...THEIRS, 'src/schema.ts': 'export {}\n' };
const POST = { name: 'Post', fields: 'title' };
const DB = 'src/api/db.ts';

let made: Record<string, string> | undefined;

async function withPost(config?: Config) {
  if (!made) {
    const project = projectOf(APP);
    await project.must('make:resource', POST);
    made = project.files();
  }
  return projectOf(made, config);
}

const scriptsOf = (project: ReturnType<typeof projectOf>) =>
  JSON.parse(project.read('package.json')).scripts;

const changesOf = async (project: ReturnType<typeof projectOf>, command = 'regenerate') =>
  (await project.must(command)).changes.filter(({ action }) => action !== 'unchanged');

it('has a place for every base module of the source', () => {
  const modules = readdirSync('templates/base', { recursive: true, encoding: 'utf8' }).flatMap(
    (path) => /(src\/.*)\.hbs$/.exec(path.replaceAll('\\', '/'))?.[1] ?? [],
  );
  const outside = modules.filter((module) => !sharedFileOf(module, { shared: 'src/api' }));

  expect(new Set(outside)).toEqual(new Set(['src/app.ts', 'src/server.ts', 'src/db/schema.ts']));
});

it('init writes no code, and marks the records as generated', async () => {
  const project = projectOf(APP);
  await project.must('init', { install: false });

  const code = Object.keys(project.files()).filter((path) => /\.m?ts$/.test(path));
  expect(code.filter((path) => project.read(path) !== APP[path as keyof typeof APP])).toEqual([
    'stubsmith.config.ts',
  ]);
  expect(project.read('.gitattributes')).toBe('.stubsmith/** linguist-generated=true\n');
  expect(scriptsOf(project)).toEqual(JSON.parse(APP['package.json' as keyof typeof APP]).scripts);
});

it('a model alone brings no API and no tests', async () => {
  const project = projectOf(APP);
  await project.must('make:model', POST);

  expect(
    Object.keys(project.files()).filter((path) => /^(src\/api|test|vitest)/.test(path)),
  ).toEqual(['src/api/columns.ts']);
});

describe('a shared file', () => {
  it('is left alone by a second run, and by publishing its stubs', async () => {
    const project = await withPost();
    await project.must('stub:publish', { stub: ['base/src/db/write.ts.hbs'] });

    expect(await changesOf(project)).toEqual([]);
  });

  it("gains what a later resource needs, beside the user's edits, and keeps it", async () => {
    const project = await withPost();
    project.edit(DB, (text) => `${text}\nexport const mine = 1;\n`);
    expect(project.read(DB)).not.toContain('function hasMany');

    await project.must('make:resource', { name: 'Blog', fields: 'entries:hasMany' });
    await project.must('remove:field', { name: 'Blog', field: 'entries' }, { yes: true });

    expect(project.read(DB)).toContain('export function hasMany');
    expect(project.read(DB)).toContain('export const mine = 1');
  });

  it("gains what the user's own code imports from it", async () => {
    const project = await withPost();
    project.write('src/report.ts', "import { hasOne } from './api/db.js';\n");
    await project.must('regenerate');

    expect(project.read(DB)).toContain('export function hasOne');
    expect(project.read(DB)).not.toContain('function hasMany');
  });

  it('gains what a plugin imports by its logical path', async () => {
    const generator = { name: 'note', stub: 'note.ts.hbs', to: 'src/{{path}}.ts' };
    const project = await withPost({ generators: [generator] });
    const line = "import { hashPassword } from '~/src/passwords.ts';";
    project.write('stubs/note.ts.hbs', `{{#imports}}\n${line}\n{{/imports}}\nhashPassword('');\n`);
    await project.must('make:note', { name: 'Hash' });

    expect(project.read('src/hash.ts')).toContain("from './api/passwords.js'");
    expect(project.read('src/api/passwords.ts')).toContain('function hashPassword');
  });

  it('holds all of a stub that the user has edited', async () => {
    const project = await withPost();
    await project.must('stub:publish', { stub: ['base/src/db/write.ts.hbs'] });
    project.edit('stubs/base/src/db/write.ts.hbs', (text) => `${text}export const mine = 1;\n`);
    await project.must('regenerate');

    expect(project.read(DB)).toContain('export const mine = 1;');
  });

  it('stops a run whose additions clash with an edit, and writes nothing', async () => {
    const project = await withPost();
    project.edit(DB, (text) => `${text}\nfunction hasMany() {\n  return 1;\n}\n`);

    expect(
      await project.fails('make:resource', { name: 'Blog', fields: 'entries:hasMany' }),
    ).toMatch(/^1: .*src\/api\/db\.ts has edits where it must gain .*hasMany/s);
  });

  it('is never written over a file of the user', async () => {
    const project = projectOf(APP);
    await project.must('init', { install: false });
    project.write(DB, 'export const mine = 1;\n');

    expect(await project.fails('make:resource', POST)).toContain(`needs a file at ${DB}`);
  });
});

it('has no files that need each other as they load', async () => {
  const project = await withPost();
  await project.must('make:resource', {
    name: 'Task',
    fields: 'due:date,post:belongsTo',
    scope: 'team',
  });
  const loaded = (path: string) =>
    [...project.read(path).matchAll(/^import (?!type )[^']*'\.\/([\w-]+)\.js'/gm)].map(
      ([, name]) => `src/api/${name}.ts`,
    );
  const visit = (path: string, trail: string[]) => {
    expect(trail).not.toContain(path);
    for (const next of loaded(path)) visit(next, [...trail, path]);
  };

  expect(loaded('src/api/auth.ts')).toContain('src/api/rules.ts');
  visit('src/api/api.ts', []);
});

it('follows the shared folder when it is renamed', async () => {
  const project = projectOf(moveFiles((await withPost()).files(), { 'src/api': 'src/platform' }));
  await project.must('make:resource', { name: 'Member', fields: 'password' });

  expect(project.exists('src/api')).toBe(false);
  expect(project.exists('src/platform/passwords.ts')).toBe(true);
  expect(project.read('src/platform/routes.ts')).toContain('memberController');
});

it('refuses a shared folder for an app whose base files have their own places', async () => {
  const app = projectOf();
  await app.must('init', { install: false });
  const project = projectOf(app.files(), { project: { shared: 'src/api' } });

  expect(await project.fails('make:resource', POST)).toContain('project.shared');
});

it('the first seeder brings the seed script, with every factory', async () => {
  const project = await withPost();
  expect(scriptsOf(project)).not.toHaveProperty('db:seed');
  await project.must('make:seeder', { name: 'Demo' });

  expect(scriptsOf(project)['db:seed']).toBe('tsx src/api/scripts/seed.ts');
  expect(project.read('src/api/factories.ts')).toContain('factories/post.js');
  expect(await changesOf(project)).toEqual([]);
});

it.each([
  [{}, 'db:migrate', 'drizzle-kit migrate'],
  [{ migrate: 'tsx src/migrate.ts' }, 'migrate', 'tsx src/migrate.ts'],
  [{ deploy: 'dotenv -- drizzle-kit migrate' }, 'deploy', 'dotenv -- drizzle-kit migrate'],
  [{ 'db:migrate': 'drizzle-kit push' }, 'db:migrate:api', 'drizzle-kit migrate'],
  [
    { 'db:migrate': 'node ./dist/migrate.js', local: 'drizzle-kit migrate' },
    'local',
    'drizzle-kit migrate',
  ],
  [{ 'db:auth:migrate': 'auth migrate' }, 'db:migrate', 'drizzle-kit migrate'],
])('with the scripts %j, migrations are run by %s', async (scripts, name, command) => {
  const manifest = { ...JSON.parse(THEIRS['package.json']!), scripts };
  const project = projectOf({ ...APP, 'package.json': JSON.stringify(manifest, null, 2) });
  const { nextSteps } = await project.must('make:migration', POST);

  expect(nextSteps).toContain(`npm run ${name}`);
  expect(scriptsOf(project)).toEqual({ ...scripts, [name]: command });
});

it('better-sqlite3 gets our migrator with the first migration that rebuilds a table', async () => {
  const files = JSON.stringify(APP)
    .replaceAll('@libsql/client', 'better-sqlite3')
    .replaceAll('drizzle-orm/libsql', 'drizzle-orm/better-sqlite3');
  const project = projectOf(JSON.parse(files));
  await project.must('make:migration', { name: 'Post', fields: 'title,tag:belongsTo' });
  expect(project.exists('src/api/scripts/migrate.ts')).toBe(false);

  const changed = await project.must(
    'make:field',
    { name: 'Tag', fields: 'post?:belongsTo,at:datetime:default(now)' },
    { yes: true },
  );

  expect(changed.nextSteps).toContain('npm run db:migrate:api');
  expect(changed.notices.join()).toContain('From now on, migrate with npm run db:migrate:api.');
  expect(project.read('src/api/scripts/migrate.ts')).toContain('pragma foreign_keys = off');
});
