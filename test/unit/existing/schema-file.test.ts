import { describe, expect, it } from 'vitest';
import { sqlite } from '../../../src/targets/data/drizzle/dialects/sqlite.js';
import { memoryProject } from '../../support/in-memory.js';

const CORE = "import * as t from 'drizzle-orm/sqlite-core';\n";
const KEY = 'id: t.integer().primaryKey()';
const table = (name: string, columns = '') =>
  `${CORE}export const ${name} = t.sqliteTable('${name}', { ${KEY}, ${columns} });\n`;
const configWith = (settings: string) => `export default { dialect: 'sqlite', ${settings} };\n`;
const FIRST = { idx: 0, version: '6', when: 1, tag: '0000_first' };
const NOTE = { name: 'Note', only: ['model'] };
const OURS = "export * from '../models/note.js';\n";

async function adopted(settings: string, files: Record<string, string>, scripts = {}) {
  const project = memoryProject({
    'package.json': JSON.stringify({
      type: 'module',
      scripts,
      dependencies: { hono: '^4.0.0', 'drizzle-orm': '^0.45.0' },
    }),
    'tsconfig.json': '{ "compilerOptions": { "module": "NodeNext", "strict": true } }',
    'src/app.ts': "import { Hono } from 'hono';\n\nexport const app = new Hono();\n",
    // With a snapshot there, no first migration is written, which would take the real disk.
    'drizzle/meta/0000_snapshot.json': JSON.stringify(sqlite.emptySnapshot),
    'drizzle/meta/_journal.json': JSON.stringify({ dialect: 'sqlite', entries: [FIRST] }),
    'drizzle/0000_first.sql': '',
    ...(settings && { 'drizzle.config.ts': configWith(settings) }),
    ...files,
  });
  const { notices } = await project.must('init', { install: false });
  return { ...project, notices };
}

describe('a file that a tool writes stays as it is, and ours is listed beside it', () => {
  const AUTH =
    'providerId: t.text(), accountId: t.text(), identifier: t.text(), expiresAt: t.text()';
  it.each([
    [
      'a script writes it',
      'people',
      table('users'),
      { auth: 'auth --output=./src/db/people.ts -y' },
    ],
    ['it has the usual name', 'auth-schema', table('users'), {}],
    ["it has Better Auth's tables", 'people', table('users', AUTH), {}],
    ['it has a header', 'people', `\uFEFF/**\r\n * DO NOT EDIT.\r\n */\r\n${table('users')}`, {}],
  ])('where %s', async (_, name, text, scripts) => {
    const path = `src/db/${name}.ts`;
    const project = await adopted(`schema: './${path}'`, { [path]: text }, scripts);
    expect(project.read('drizzle.config.ts')).toBe(configWith(`schema: './${path}'`));

    await project.must('make:resource', NOTE);

    expect(project.read(path)).toBe(text);
    expect(project.read('src/db/schema.ts')).toBe(`export * from './${name}.js';\n${OURS}`);
    expect(project.read('drizzle.config.ts')).toBe(
      configWith(`schema: ['./${path}', './src/db/schema.ts']`),
    );
  });

  it('where drizzle-kit pull wrote it, and the config is JSON', async () => {
    const config = (schema: string) =>
      `{\r\n  "dialect": "sqlite",\r\n  "schema": ${schema}\r\n}\r\n`;
    const project = await adopted('', {
      'drizzle.config.json': config('"drizzle/schema.ts"'),
      'drizzle/schema.ts': table('users'),
    });

    await project.must('make:resource', NOTE);

    expect(project.read('src/db/schema.ts')).toBe(
      `export * from '../../drizzle/schema.js';\n${OURS}`,
    );
    expect(project.read('drizzle.config.json')).toBe(
      config('["drizzle/schema.ts", "src/db/schema.ts"]'),
    );
  });
});

it("adds one line to the user's own index, and nothing to the config", async () => {
  const index = "export * from './auth-schema.js';\n";
  const files = { 'src/db/index.ts': index, 'src/db/auth-schema.ts': table('users') };
  const project = await adopted("schema: './src/db'", files);

  await project.must('make:resource', NOTE);

  expect(project.read('src/db/index.ts')).toBe(index + OURS);
  expect(project.read('drizzle.config.ts')).toBe(configWith("schema: './src/db'"));
});

it('finds the client that is for the database, and takes no schema for one', async () => {
  const project = await adopted("schema: 'src/a.ts'", {
    'src/a.ts': `import { sql } from 'drizzle-orm';\nimport { sqliteTable } from 'drizzle-orm/sqlite-core';\n`,
    'src/db.ts': `import { drizzle as onServer } from 'drizzle-orm/node-postgres';\nimport { drizzle as inFile } from 'drizzle-orm/libsql';\n`,
  });

  expect(project.notices.join()).toContain('SQLite, through libsql');
});

it('finds their tables where the config names a file that is not there', async () => {
  const project = await adopted("schema: 'src/db/schema.ts'", {
    'src/db/people.ts': table('users'),
  });

  await project.must('make:resource', { ...NOTE, fields: 'author:belongsTo:User' });

  expect(project.notices.join()).toContain('Your tables are taken from src/db/people.ts.');
  expect(project.read('src/db/schema.ts')).toContain("export * from './people.js';");
  expect(project.exists('src/models/user.ts')).toBe(false);
});

it('names the relation that points at a table with a key of two columns', async () => {
  const users = `${CORE}export const users = t.sqliteTable('users', { a: t.text().notNull(), b: t.text().notNull() }, (u) => [t.primaryKey({ columns: [u.a, u.b] })]);\n`;
  const project = await adopted("schema: 'src/schema.ts'", { 'src/schema.ts': users });

  const { error } = await project.run('make:resource', {
    name: 'Note',
    fields: 'author:belongsTo:User',
  });

  expect(error?.message).toContain(`"author" of Note can't point at User`);
});

it('gathers default exports and clashing names in a file that the pattern matches', async () => {
  const project = await adopted("schema: './src/db/*'", {
    'src/db/a.ts': `${table('cats')}export type Row = 1;\n`,
    'src/db/b.ts': `${table('dogs')}export type Row = 2;\n`,
    'src/db/c.ts': `${CORE}export default t.sqliteTable('book_loans', { ${KEY} });\n`,
    'src/db/words.ts': 'export const WORDS = [];\n',
  });

  await project.must('make:resource', NOTE);

  expect(project.read('src/db/index.ts')).toBe(
    `export * from './a.js';\nexport { dogs } from './b.js';\nexport { default as bookLoans } from './c.js';\n${OURS}`,
  );
  expect(project.read('drizzle.config.ts')).toBe(configWith("schema: './src/db/*'"));
});

it('stops with the line to add where the config computes its schema, and goes on once it is there', async () => {
  const path = 'src/db/auth-schema.ts';
  const project = await adopted(`schema: './${path}'`, { [path]: table('users') });
  project.write('drizzle.config.ts', configWith('schema: find()'));
  const before = project.snapshot();

  const { error } = await project.run('make:resource', NOTE);
  expect(error?.hint).toContain("'src/db/schema.ts'],");
  expect(project.snapshot()).toEqual(before);

  project.write('drizzle.config.ts', configWith("schema: find().concat('src/db/schema.ts')"));
  await project.must('make:resource', NOTE);
});

it('adds no model to a file that a tool has come to write, and names a cure that works', async () => {
  const project = await adopted("schema: 'src/db/all.ts'", { 'src/db/all.ts': table('users') });
  await project.must('make:resource', NOTE);
  project.edit('src/db/all.ts', (text) => `// @generated\n${text}`);

  const { error } = await project.run('make:resource', { ...NOTE, name: 'Tag' });
  expect(error?.hint).toContain("'src/db/schema.ts': 'src/db/api-schema.ts'");

  project.edit('stubsmith.config.ts', (text) =>
    text.replace("schema.ts': 'src/db/all.ts'", "schema.ts': 'src/db/api-schema.ts'"),
  );
  await project.must('regenerate');
  expect(project.read('src/db/all.ts').trim()).toBe(`// @generated\n${table('users')}`.trim());
  expect(project.read('src/db/api-schema.ts')).toBe(`export * from './all.js';\n${OURS}`);
  expect(project.read('drizzle.config.ts')).toContain("'src/db/api-schema.ts']");
});

describe('a new table', () => {
  const creator = `${CORE}const make = t.sqliteTableCreator((name) => 'app_' + name);\n`;
  const made = `export const users = make('users', { ${KEY} });\n`;
  it.each([
    ['follows the creator of their tables', '', creator + made, 'app_'],
    ['follows tablesFilter', "tablesFilter: 'shop_*'", table('users'), 'shop_'],
    [
      'passes over a creator that they do not use',
      '',
      creator + table('users').replace(CORE, ''),
      '',
    ],
    ['passes over a filter that only leaves out', "tablesFilter: ['!log_*']", table('users'), ''],
  ])('%s', async (_, filter, schema, prefix) => {
    const project = await adopted(`schema: 'src/db.ts', ${filter}`, { 'src/db.ts': schema });

    await project.must('make:resource', { ...NOTE, fields: ['tags:belongsToMany'] });

    const names = [...project.read('src/models/note.ts').matchAll(/Table\(\s*'(\w+)'/g)];
    expect(names.map(([, name]) => name)).toEqual([`${prefix}notes`, `${prefix}note_tag`]);
    expect(project.notices.join()).not.toContain('leaves out');
  });

  it('is said to be hidden by a filter that lists their tables', async () => {
    const files = { 'src/db.ts': table('users') };
    const { notices } = await adopted("schema: 'src/db.ts', tablesFilter: ['users']", files);

    expect(notices.join()).toContain('The tablesFilter of drizzle.config.ts leaves out new tables');
  });
});
