import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { POST, projectOf, projectWith } from './project.js';

const POLICY = 'src/policies/post.ts';
const packaged = (path: string) =>
  readFileSync(new URL(`../../../${path}`, import.meta.url), 'utf8');
const housePolicy = packaged('stubs/policy.ts.hbs').replace(
  'access: () => true',
  'access: () => false',
);

describe('regenerate', () => {
  it('changes nothing, and passes --check, where only the user has edited', async () => {
    const project = await projectWith(POST);
    project.edit(POLICY, (text) => `${text}// mine\n`);
    const before = project.snapshot();
    await project.must('regenerate', { check: true });
    await project.must('regenerate', {}, { force: true });
    expect(project.snapshot()).toEqual(before);
  });

  it('carries a changed stub into the named resources, beside an edit', async () => {
    const project = await projectWith(POST, { name: 'Note', only: 'policy' });
    project.edit(POLICY, (text) => text.replace('delete: () => true', 'delete: () => false'));
    project.write('stubs/policy.ts.hbs', housePolicy);

    expect(await project.fails('regenerate', { check: true })).toMatch(/^1: 2 files would change/);
    await project.must('regenerate', { names: ['Post'] });
    expect(project.read(POLICY)).toMatch(/access: \(\) => false[^]*delete: \(\) => false/);
    expect((await project.run('regenerate', { check: true })).changes).toMatchObject([
      { path: 'src/policies/note.ts', action: 'update' },
    ]);
  });

  it('carries a changed base file', async () => {
    const project = await projectWith(POST);
    const stub = packaged('templates/base/common/src/http/page.ts.hbs');
    project.write('stubs/base/src/http/page.ts.hbs', `${stub}\nexport const house = 1;\n`);
    project.edit('src/http/page.ts', (text) => `// mine\n${text}`);
    await project.must('regenerate');
    expect(project.read('src/http/page.ts')).toMatch(/^\/\/ mine[^]*house = 1/);
  });

  it('carries a changed field type, with a migration, and a generator that the template gained', async () => {
    const phone = (length: number) => [{ name: 'phone', extends: `string(${length})` }];
    const first = projectOf({ 'stubs/note.hbs': '{{name.pascal}}\n' }, { fieldTypes: phone(16) });
    await first.must('make:resource', { name: 'Shop', fields: 'line:phone' });
    await first.must('make:model', { name: 'Bare' });
    const project = projectOf(first.files(), {
      fieldTypes: phone(32),
      generators: [{ name: 'note', stub: 'note.hbs', to: 'notes/{{path}}.txt' }],
      templates: [{ name: 'api', extends: 'api', add: ['note'] }],
    });
    await project.must('regenerate');
    expect(project.read('drizzle/meta/0001_snapshot.json')).toContain('text(32)');
    expect(project.vol.readdirSync('/app/notes')).toEqual(['shop.txt']);
  });

  it('leaves deleted files deleted, with a notice', async () => {
    const project = await projectWith(POST);
    const deleted = ['test/post.test.ts', 'src/db/seed.ts'];
    for (const path of deleted) project.vol.unlinkSync(`/app/${path}`);
    await project.must('make:field', { name: 'Post', fields: 'rank?:integer' });
    await project.must('regenerate', { check: true });
    const { notices } = await project.must('regenerate');
    for (const path of deleted) {
      expect(project.exists(path)).toBe(false);
      expect(notices).toContain(`${path} was deleted, so it stays deleted.`);
    }
  });

  it('names a conflict under --check without asking, and marks it with --markers', async () => {
    const project = await projectWith(POST);
    project.edit(POLICY, (text) => text.replace('access: () => true', 'access: Boolean'));
    project.write('stubs/policy.ts.hbs', housePolicy);
    const ui = { resolveConflict: async () => 'keep' as const };
    expect(await project.fails('regenerate', { check: true }, { ui })).toContain(POLICY);
    await project.run('regenerate', {}, { markers: true });
    expect(project.read(POLICY)).toMatch(/<<<<<<< yours\n.*Boolean/);
  });

  it('writes nothing when the last stub is broken, and names its line', async () => {
    const project = await projectWith(POST);
    project.write('stubs/policy.ts.hbs', housePolicy);
    project.write('stubs/test.ts.hbs', '// fine\n{{#if name}}\n');
    expect(await project.fails('regenerate')).toMatch(/^1: .*stubs\/test\.ts\.hbs:\d/);
    expect(await project.fails('make:resource', { name: 'Note' })).toMatch(
      /^1: .*test\.ts\.hbs:\d/,
    );
  });

  it('writes nothing when a destination is a link that leaves the project', async () => {
    const project = await projectWith(POST);
    project.vol.renameSync('/app/src/validators', '/elsewhere');
    project.vol.symlinkSync('/elsewhere', '/app/src/validators');
    const before = project.vol.toJSON('/elsewhere');
    expect(await project.fails('make:field', { name: 'Post', fields: 'a?' })).toMatch(
      /^1: .*outside/,
    );
    expect(project.vol.toJSON('/elsewhere')).toEqual(before);
  });
});
