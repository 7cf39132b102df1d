import { describe, expect, it } from 'vitest';
import type { Conventions } from '../../../src/core/conventions.js';
import type { Files } from '../../../src/core/files.js';
import { Sources } from '../../../src/project/sources.js';
import { existing } from '../../../src/targets/data/drizzle/existing.js';
import type { Tree } from '../../../src/tree/tree.js';
import { memoryProject } from '../../support/in-memory.js';

const CORE = "import * as t from 'drizzle-orm/pg-core';\n";
const KEY = '{ id: t.serial().primaryKey() }';

/** The tables of src/schema.ts. Every file is given Drizzle's builders as `t`. */
async function tablesOf(schema: string, others: Record<string, string> = {}, casing?: string) {
  const texts = new Map(Object.entries({ 'src/schema.ts': schema, ...others }));
  const tree = {
    root: '/app',
    read: (path) => (texts.has(path) ? CORE + texts.get(path) : undefined),
    exists: (path) => texts.has(path),
    list: () => [],
  } satisfies Partial<Files> & { root: string } as unknown as Tree;
  const conventions = {
    database: 'postgres',
    casing,
    schema: ['src/schema.ts'],
    paths: {},
    imports: { ending: '', alias: { prefix: '@/', folder: 'src' } },
  } as unknown as Conventions;
  const project = { tree, conventions, sources: new Sources(tree, conventions) };
  return existing.readTables(project, await existing.handWrittenFiles(project, new Set()));
}

const CREATOR =
  'const PREFIX = "app_"; export const make = t.pgTableCreator((name) => `${PREFIX}${name}`);';

describe('a table is found', () => {
  it.each<[string, string, string, string, Record<string, string>?]>([
    ['as a default export', `export default t.pgTable('users', ${KEY});`, 'default', 'users'],
    [
      'behind a default export',
      `const a = t.pgTable('users', ${KEY}); export default a;`,
      'default',
      'users',
    ],
    [
      'by name where it has both',
      `export const a = t.pgTable('users', ${KEY}); export default a;`,
      'a',
      'users',
    ],
    [
      'under another name',
      `const a = t.pgTable('users', ${KEY}); export { a as b };`,
      'b',
      'users',
    ],
    [
      'with a renamed import',
      `import { pgTable as define } from 'drizzle-orm/pg-core'; export const a = define('users', ${KEY});`,
      'a',
      'users',
    ],
    [
      'with a builder in a variable',
      `const table = t.pgTable; export const a = table('users', ${KEY});`,
      'a',
      'users',
    ],
    [
      'with a destructured builder',
      `const { pgTable: table } = t; export const a = table('users', ${KEY});`,
      'a',
      'users',
    ],
    ['with row security', `export const a = t.pgTable('users', ${KEY}).enableRLS();`, 'a', 'users'],
    [
      'with columns in a callback',
      `export const a = t.pgTable('users', ({ serial }) => ({ id: serial().primaryKey() }));`,
      'a',
      'users',
    ],
    [
      'with a name in an enum',
      `enum Names { User = 'users' } export const a = t.pgTable(Names.User, ${KEY});`,
      'a',
      'users',
    ],
    [
      'with a creator of another file',
      `import { make } from '@/make'; export const a = make('users', ${KEY});`,
      'a',
      'app_users',
      { 'src/make.ts': CREATOR },
    ],
    [
      'with a creator behind a barrel',
      `import * as db from './db'; export const a = db.make('users', ${KEY});`,
      'a',
      'app_users',
      {
        'src/db/index.ts': "export * from 'drizzle-orm'; export * from '../make.js';",
        'src/make.ts': CREATOR,
      },
    ],
    [
      "with a function of the user's",
      `function entity(name, own) { const base = ${KEY}; return t.pgTable('e_' + name, { ...base, ...own }); } export const a = entity('users', {});`,
      'a',
      'e_users',
    ],
    [
      'behind a barrel that names it',
      "export { default as people } from './a';",
      'default',
      'users',
      { 'src/a.ts': `export default t.pgTable('users', ${KEY});` },
    ],
  ])('%s', async (_, schema, exportName, name, others) => {
    expect(await tablesOf(schema, others)).toMatchObject([
      { name, primaryKey: { columns: ['id'] }, unserved: undefined, source: { exportName } },
    ]);
  });
});

it('tells tables from views, and from what is made of a table', async () => {
  const tables = await tablesOf(`import { getTableColumns, relations } from 'drizzle-orm';
    export const a = t.pgTable('users', ${KEY});
    export const key = a.id, columns = getTableColumns(a), links = relations(a, () => ({}));
    export const view = t.pgView('all', ${KEY}).existing(), role = t.pgEnum('role', ['a']);
    const loop = () => loop(); export const never = loop(), first = second, second = first;`);

  expect(tables.map(({ name, isView }) => `${name} ${isView}`)).toEqual([
    'users false',
    'all true',
  ]);
});

it.each([
  ['const make = t.pgTableCreator((name) => process.env.PREFIX + name);', 'make'],
  ["import { createTable } from 'a-package';", 'createTable'],
])('does not guess a name that only running shows: %s', async (start, maker) => {
  const [table] = await tablesOf(`${start} export const a = ${maker}('users', ${KEY});`);

  expect(table?.unserved).toBe('its name in the database is only known when the app runs');
});

it.each([
  [undefined, ['id', 'made_on', 'lastSeen', 'home_URL']],
  ['snake_case', ['id', 'made_on', 'last_seen', 'home_url']],
  ['camelCase', ['id', 'made_on', 'lastSeen', 'homeURL']],
])('names shared and unnamed columns as Drizzle does with the casing %s', async (casing, names) => {
  const [table] = await tablesOf(
    `import shared, { id as key } from '@/shared';
     export const a = t.pgTable('users', { id: key(), ...shared.stamps('made'), home_URL: t.text() });`,
    {
      'src/shared.ts': `export const id = (name = 'id') => t.uuid(name).primaryKey().defaultRandom();
        const moment = (name?: string) => (name ? t.timestamp(name) : t.timestamp());
        export default { stamps: (word) => ({ [word]: moment(word + '_on'), lastSeen: moment() }) };`,
    },
    casing,
  );

  expect(table?.columns.map(({ name }) => name)).toEqual(names);
  expect(table?.columns.map(({ storage }) => storage.kind).join()).toBe(
    'uuid,datetime,datetime,text',
  );
});

it('reads the values of an enum from a list, an object or a TypeScript enum', async () => {
  const [table] = await tablesOf(`enum Kind { A = 'a', B = 'b' } const ALL = ['a', 'b'] as const;
    const one = t.pgEnum('one', [...ALL]), two = t.pgEnum('two', Kind);
    const three = t.pgSchema('s').enum('three', Object.values(Kind) as [string]);
    export const a = t.pgTable('users', { one: one(), two: two('2'), three: three(), four: t.text({ enum: [Kind.A, Kind.B] }) });`);

  expect(table?.columns.map(({ storage }) => storage)).toEqual(
    Array(4).fill({ kind: 'enum', values: ['a', 'b'] }),
  );
});

it('follows a change to columns that a table takes from another file', async () => {
  const project = memoryProject();
  const core = "import * as t from 'drizzle-orm/sqlite-core';";
  await project.must('init', { database: 'sqlite', install: false });
  project.write('src/db/base.ts', `${core} export const base = { id: t.int().primaryKey() };`);
  project.write(
    'src/db/schema.ts',
    `${core} import { base } from './base.js';\nexport const shops = t.sqliteTable('shops', { ...base });\n`,
  );
  await project.must('make:model', { name: 'Sale', fields: ['shop:belongsTo'] });
  await project.must('make:factory', { name: 'Sale' });

  project.edit('src/db/base.ts', (text) => text.replace('id:', 'city: t.text().notNull(), id:'));
  await project.must('regenerate');

  expect(project.read('src/db/factories/shop.ts')).toContain('city:');
});
