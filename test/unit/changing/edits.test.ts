import { describe, expect, it } from 'vitest';
import { POST, projectOf, projectWith } from './project.js';

const VALIDATOR = 'src/validators/post.ts';
const RANK = { name: 'Post', fields: 'rank?:integer' };
const stricter = (text: string) => text.replace('.min(1)', '.min(3)');

describe("the user's edits", () => {
  it.each<[string, string, (text: string) => string, string]>([
    [
      'a function and its import',
      'src/transformers/post.ts',
      (text) => `import { EOL } from 'node:os';\n${text}\nexport const line = () => EOL;\n`,
      "import { EOL } from 'node:os';",
    ],
    [
      'a comment',
      VALIDATOR,
      (text) => text.replace('  views:', '  // Counted at night.\n$&'),
      '// Counted at night.\n  views:',
    ],
    ['a changed rule', VALIDATOR, stricter, 'title: z.string().min(3)'],
    [
      'a line at the end of the same list',
      VALIDATOR,
      (text) => text.replace('\n};', '\n  terms: z.boolean(),$&'),
      'terms: z.boolean(),',
    ],
    [
      'a column',
      'src/models/post.ts',
      (text) => text.replace(/^ *createdAt/m, "  note: text('note'),\n$&"),
      "note: text('note'),",
    ],
  ])('survive: %s', async (_, path, change, kept) => {
    const project = await projectWith(POST);
    project.edit(path, change);
    await project.must('make:field', RANK);
    expect(project.read(path)).toContain(kept);
    expect(project.read(path)).toContain('rank:');
  });

  it('survive with CRLF, which new lines get too', async () => {
    const project = await projectWith(POST);
    project.edit(VALIDATOR, (text) => stricter(text).replaceAll('\n', '\r\n'));
    await project.must('make:field', RANK);
    expect(project.read(VALIDATOR)).toMatch(/min\(3\)[^]*rank:/);
    expect(project.read(VALIDATOR)).not.toMatch(/[^\r]\n/);
  });

  it('survive other Prettier settings, which new lines follow', async () => {
    const project = projectOf();
    await project.must('make:validator', POST);
    project.write('.prettierrc.json', '{ "semi": false, "useTabs": true }');
    project.edit(VALIDATOR, (text) => stricter(text).replaceAll("'", '"').replaceAll(';\n', '\n'));
    await project.must('make:field', RANK, { format: true });
    expect(project.read(VALIDATOR)).toMatch(/\ttitle: z.string\(\).min\(3\)[^]*\trank:/);
    expect(project.read(VALIDATOR)).not.toContain(';');
  });

  it('follow a rename, and other files that use the old name are named', async () => {
    const project = await projectWith(POST);
    project.edit(VALIDATOR, stricter);
    project.edit('src/policies/post.ts', (text) =>
      text.replace(
        'update: () => true',
        "update: (_, post) => post.title !== page.title + 'title'",
      ),
    );
    project.write('src/feed.ts', '\nconst line = `${post.title}`;\n');
    const { notices } = await project.must('rename:field', {
      name: 'Post',
      old: 'title',
      new: 'headline',
    });

    expect(project.read(VALIDATOR)).toContain('headline: z.string().min(3)');
    expect(project.read('src/policies/post.ts')).toContain(
      "post.headline !== page.title + 'title'",
    );
    expect(notices).toContain(
      'Your own code may still use "title": src/feed.ts:2, src/policies/post.ts:9.',
    );
  });
});

describe('a true conflict', () => {
  const longer = { name: 'Post', fields: 'title:string(300)' };
  async function inConflict() {
    const project = await projectWith(POST);
    project.edit(VALIDATOR, (text) => text.replace('.max(255)', '.max(99)'));
    return project;
  }

  it('writes nothing, shows both sides, and names the flags', async () => {
    const project = await inConflict();
    expect(await project.fails('make:field', longer)).toMatch(/^1: .*--markers.*--force/s);
    const [conflict] = (await project.run('make:field', longer)).changes;
    expect(conflict).toMatchObject({ path: VALIDATOR, action: 'conflict' });
    expect(conflict?.after).toMatch(/<<<<<<< yours\n.*max\(99\).*\n=======\n.*max\(300\)/);
  });

  it('comes before the question whether to drop data', async () => {
    const project = await inConflict();
    expect(await project.fails('remove:field', { name: 'Post', field: 'title' })).toMatch(/^1: /);
  });

  it('is written with --markers, and is settled once the user has chosen', async () => {
    const project = await inConflict();
    expect((await project.run('make:field', longer, { markers: true })).exitCode).toBe(1);
    expect(project.migrations()).toHaveLength(2);
    expect(await project.fails('regenerate', { check: true })).toMatch(/^1: .*validators\/post.ts/);
    expect(await project.fails('make:field', RANK)).toMatch(
      /^1: .*post.ts still holds conflict markers/,
    );

    project.edit(VALIDATOR, (text) => text.replace(/<{7} yours\n(.*\n)={7}\n.*\n>{7}.*\n/, '$1'));
    await project.must('make:field', RANK);
    expect(project.read(VALIDATOR)).toMatch(/max\(99\)[^]*rank:/);
  });

  it('is ours with --force, and undo brings the edit back', async () => {
    const project = await inConflict();
    await project.must('make:field', longer, { force: true });
    expect(project.read(VALIDATOR)).toContain('max(300)');
    await project.must('undo');
    expect(project.read(VALIDATOR)).toContain('max(99)');
  });
});
