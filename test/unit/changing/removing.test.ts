import { describe, expect, it } from 'vitest';
import { mayRun } from '../../../src/console/access.js';
import type { Generator } from '../../../src/core/plugins.js';
import { openSession } from '../../../src/runner/index.js';
import { keysOf, model, POST, projectOf, projectWith } from './project.js';

const CONTROLLER = 'src/controllers/post.ts';

describe('undo', () => {
  it('names an edited file; with --force it saves the edit, and a file beside it stays', async () => {
    const project = projectOf();
    await project.must('make:resource', POST);
    project.edit(CONTROLLER, (text) => `${text}// mine\n`);
    project.write('src/controllers/mine.ts', 'export {};\n');

    expect(await project.fails('undo')).toMatch(
      /^1: src\/controllers\/post.ts was edited.*--force/,
    );
    await project.must('undo', {}, { force: true });
    expect(project.files()).toEqual({ 'src/controllers/mine.ts': 'export {};\n' });
    expect(project.read(`.stubsmith/local/undone/${CONTROLLER}.txt`)).toContain('// mine');
  });
});

describe('destroy', () => {
  it('leaves the app as it was before the resource, with a migration that drops it', async () => {
    const project = await projectWith(POST);
    const app = () =>
      Object.entries(project.files()).filter(([path]) => /post|routes|schema|index/.test(path));
    const before = app();
    await project.must('make:resource', {
      name: 'Note',
      fields: 'post:belongsTo, links:belongsToMany:Post',
    });
    await project.must('make:field', { name: 'Post', fields: 'notes:hasMany' });

    expect(await project.fails('destroy', { name: 'Note' })).toMatch(
      /^2: The table notes is dropped/,
    );
    await project.must('destroy', { name: 'Note' }, { yes: true });
    expect(app()).toEqual(before);
    expect(Object.keys(project.files()).filter((path) => path.includes('note'))).toEqual([
      'drizzle/0001_create_notes.sql',
      'drizzle/0002_drop_notes.sql',
    ]);
    expect(project.lastSql()).toMatch(/DROP TABLE .note_links./);
  });

  it('takes the fields that are only the far end of its own relations', async () => {
    const project = await projectWith(
      model('Post', 'tags:belongsToMany, comments:hasMany, likes:morphMany'),
    );
    await project.must('make:field', { name: 'Tag', fields: 'posts:belongsToMany' });
    await project.must('destroy', { name: 'Post' }, { yes: true });
    for (const path of ['tag', 'comment', 'like'])
      expect(keysOf(project.resource(path))).toEqual(['name']);
  });

  it.each([
    ['Category', /Post's category points at it[^]*remove:field Post category/],
    ['Tag', /Post's tags points at it/],
    ['User', /Post has --scope user/],
  ])('refuses %s, which another model needs, even with --force', async (name, message) => {
    const project = await projectWith({
      ...model('Post', 'category:belongsTo, tags:belongsToMany'),
      scope: 'user',
    });
    expect(await project.fails('destroy', { name }, { yes: true, force: true })).toMatch(message);
  });

  it('deletes an edited file only with --force, and names what still imports it', async () => {
    const project = await projectWith(POST);
    project.edit(CONTROLLER, (text) => `${text}// mine\n`);
    project.write('src/feed.ts', "import { posts } from './models/post.js';\n");
    expect(await project.fails('destroy', { name: 'Post' })).toMatch(
      /^1: src\/controllers\/post.ts.*--force/,
    );
    const { notices } = await project.must('destroy', { name: 'Post' }, { yes: true, force: true });
    expect(project.exists(CONTROLLER)).toBe(false);
    expect(notices.join()).toContain('src/feed.ts:1');
  });

  it('leaves a line that several resources added, until the last of them goes', async () => {
    const project = projectOf({}, { destinations: { factory: 'test/factories.ts' } });
    for (const name of ['Post', 'Poll']) await project.must('make:factory', { name, fields: 'a' });
    const line = "export * from '../../../test/factories.js';";

    await project.must('destroy', { name: 'Poll' }, { yes: true });
    expect(project.read('src/db/factories/index.ts')).toContain(line);
    await project.must('destroy', { name: 'Post' }, { yes: true });
    expect(project.read('src/db/factories/index.ts')).not.toContain(line);
  });

  it('takes an edited item out of a list only with --force', async () => {
    const menu = {
      name: 'menu',
      needs: ['model'],
      run: ({ addToList }) =>
        addToList('menu.ts', { variable: 'menu' }, "{ href: '/posts', label: 'Posts' }"),
    } satisfies Generator;
    const project = projectOf(
      { 'package.json': '{}', 'menu.ts': "export const menu = [{ href: '/' }];\n" },
      { generators: [menu] },
    );
    await project.must('make:menu', { name: 'Post' });
    project.edit('menu.ts', (text) => text.replace('Posts', 'Blog'));
    expect(await project.fails('destroy', { name: 'Post' })).toMatch(
      /^1: .*menu.ts:1 has been edited/,
    );
    await project.must('destroy', { name: 'Post' }, { force: true });
    expect(project.read('menu.ts')).toBe("export const menu = [{ href: '/' }];\n");
  });
});

it('lets the console add by default, and undo only for an admin who allows it', async () => {
  const { vol } = projectOf();
  const session = await openSession({ cwd: '/app', fs: vol as never });
  const names = 'make:field make:migration rename:field remove:field regenerate build destroy undo';
  const allowed = (allow: string[], roles: string[]) =>
    names
      .split(' ')
      .filter((name) =>
        mayRun({ name: 'a', roles }, session.find(name)!, { allow, deny: [], roles: {} }),
      );
  expect(allowed([], ['admin'])).toEqual(['make:field', 'make:migration']);
  expect(allowed(['*'], [])).toEqual(names.split(' ').slice(0, -1));
  expect(allowed(['undo'], ['admin'])).toContain('undo');
});
