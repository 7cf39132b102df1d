import { describe, expect, it } from 'vitest';
import { createTestProject } from '../../../src/testing.js';

const STUB = 'stubs/enum.ts.hbs';
const ORIGINAL = '.stubsmith/published/enum.ts.hbs';

async function published() {
  const project = createTestProject();
  await project.run('stub:publish', { stub: 'enum' });
  const packaged = project.read(STUB)!;
  const state = async () =>
    ((await project.run('stub:list')).items as { name: string }[]).find(
      ({ name }) => name === 'enum.ts.hbs',
    );
  return { project, packaged, state };
}

/** As if the stub was published by a release whose stub had no `as const`. */
async function publishedEarlier(edit = (text: string) => text) {
  const all = await published();
  const earlier = all.packaged.replace(' as const', '');
  all.project.write(ORIGINAL, earlier);
  all.project.write(STUB, edit(earlier));
  return all;
}

describe('stub:publish', () => {
  it('copies a stub whose edits then reach the generated code', async () => {
    const { project, packaged } = await published();
    project.write(STUB, `// House style\n${packaged}`);
    await project.run('make:enum', { name: 'Size' });
    expect(project.read('src/enums/size.ts')).toMatch(/^\/\/ House style\nexport const Size/);
  });

  it('copies every stub of the project when none is named, and hides them from Prettier', async () => {
    const project = createTestProject({ config: { project: { http: 'express' } } });
    await project.run('stub:publish');
    const { items } = await project.run('stub:list');
    expect(new Set((items as { source: string }[]).map(({ source }) => source))).toEqual(
      new Set(['project']),
    );
    expect(project.read('stubs/middleware.ts.hbs')).toContain('express');
    expect(project.read('.prettierignore')).toBe('.stubsmith\nstubs\n');
  });

  it('keeps an edited stub unless forced', async () => {
    const { project, packaged } = await published();
    project.write(STUB, 'mine');
    const { ok, notices } = await project.run('stub:publish', { stub: 'enum.ts.hbs' });
    expect([ok, project.read(STUB)]).toEqual([true, 'mine']);
    expect(notices.join()).toContain('--force');
    await project.run('stub:publish', { stub: 'enum' }, { force: true });
    expect(project.read(STUB)).toBe(packaged);
  });

  it('updates a copy that was never edited', async () => {
    const { project, packaged } = await publishedEarlier();
    await project.run('stub:publish', { stub: 'enum' });
    expect(project.read(STUB)).toBe(packaged);
  });

  it("merges the original's changes into an edited copy", async () => {
    const { project, packaged, state } = await publishedEarlier((text) => `// Mine\n\n${text}`);
    const { changes } = await project.run('stub:publish', { merge: true });
    expect(project.read(STUB)).toBe(`// Mine\n\n${packaged}`);
    expect(changes.filter(({ action }) => action === 'create')).toEqual([]);
    expect(await state()).toMatchObject({ edited: true, outdated: false });
  });

  it('writes a conflicting merge only with --markers', async () => {
    const { project } = await publishedEarlier((text) =>
      text.replace('\n};', '\n} satisfies object;'),
    );
    const before = project.files();
    expect(await project.run('stub:publish', { merge: true })).toMatchObject({ exitCode: 1 });
    expect(project.files()).toEqual(before);

    await project.run('stub:publish', { merge: true, markers: true });
    expect(project.read(STUB)).toMatch(/<{7}[^]*satisfies[^]*={7}[^]*as const/);
  });

  it('suggests a name for a misspelt stub', async () => {
    expect(await createTestProject().run('stub:publish', { stub: 'midleware' })).toMatchObject({
      exitCode: 2,
      error: { hint: 'Did you mean "middleware"?' },
    });
  });
});

describe('stub:list', () => {
  it('takes a copy saved with CRLF for unedited', async () => {
    const { project, packaged, state } = await published();
    project.write(STUB, `\uFEFF${packaged.replaceAll('\n', '\r\n')}`);
    expect(await state()).toMatchObject({ source: 'project', edited: false, outdated: false });
  });

  it('marks a stub whose original has changed', async () => {
    const { project } = await publishedEarlier((text) => `// Mine\n${text}`);
    expect((await project.run('stub:list')).output).toContain(
      'enum.ts.hbs\tproject\tedited, original changed',
    );
  });
});

describe('stub:diff', () => {
  it("shows the user's edits, or with --upstream the original's changes", async () => {
    const { project } = await publishedEarlier((text) => `// Mine\n${text}`);
    expect((await project.run('stub:diff')).output).toContain('\n+// Mine\n');
    const { output } = await project.run('stub:diff', { stub: 'enum', upstream: true });
    expect(output).toContain('\n-};\n+} as const;\n');
    expect(output).not.toContain('Mine');
  });

  it('says when nothing differs', async () => {
    const { project } = await published();
    expect(await project.run('stub:diff')).toMatchObject({
      items: [],
      output: 'No differences.\n',
    });
  });
});
