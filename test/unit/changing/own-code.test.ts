import { describe, expect, it } from 'vitest';
import { POST, projectOf, projectWith } from './project.js';

const RENAME = { name: 'Post', old: 'title', new: 'headline' };

it.each([
  ['src/validators/post.ts', /\bfields\b/g, 'shape', 'rank: integerParam(shape.rank'],
  ['src/transformers/post.ts', /\bpost(?=\.\w+[,.]|: Post)/g, 'row', 'rank: row.rank'],
  ['src/models/post.ts', /\btable\b/g, 't', '.on(t.rank)'],
])("gives new lines of %s the user's name for a variable", async (path, old, name, line) => {
  const project = await projectWith({ name: 'Post', fields: 'title:index' });
  project.edit(path, (text) => text.replace(old, name));

  await project.must('make:field', { name: 'Post', fields: 'rank:integer:index' });

  expect(project.read(path)).toContain(line);
});

it('renames a use of the field only where it must be one', async () => {
  const project = await projectWith(POST);
  const path = 'src/controllers/post.ts';
  const foreign =
    'export const other = (input: Mail) => input.title + mails.map((post) => post.title);\n';
  project.edit(path, (text) => `${text}${foreign}export const own = (post: Post) => post.title;\n`);

  const { notices } = await project.must('rename:field', RENAME);

  expect(project.read(path)).toContain(
    `${foreign}export const own = (post: Post) => post.headline;`,
  );
  expect(notices.at(-1)).toMatch(/may still use "title": src\/controllers\/post.ts:\d+\.$/);
});

it('saves the edits of each forced undo', async () => {
  const project = await projectWith(POST);
  for (const word of ['first', 'second']) {
    await project.must('make:field', { name: 'Post', fields: 'rank?:integer' });
    project.edit('src/validators/post.ts', (text) => `${text}// ${word}\n`);
    await project.must('undo', {}, { force: true });
  }

  const saved = '.stubsmith/local/undone/src/validators/post.ts';
  expect(project.read(`${saved}.txt`)).toContain('// first');
  expect(project.read(`${saved}.2.txt`)).toContain('// second');
});

describe('an edited part of a shared file', () => {
  const path = 'src/validators.ts';
  const WIDER = { name: 'Post', fields: 'title:string(300)' };

  async function edited() {
    const project = projectOf({}, { destinations: { validator: path } });
    for (const name of ['Post', 'Note'])
      await project.must('make:resource', { name, fields: 'title' });
    project.edit(path, (text) => text.replace('max(255)', 'max(100)'));
    return project;
  }
  const limits = (text: string) => text.match(/max\(\d+\)|^[<>]{7}/gm);

  it('conflicts as a file does, and takes --markers', async () => {
    const project = await edited();

    expect(await project.fails('make:field', WIDER)).toContain('Pass --markers');
    await project.run('make:field', WIDER, { markers: true });
    expect(limits(project.read(path))).toEqual([
      '<<<<<<<',
      'max(100)',
      'max(300)',
      '>>>>>>>',
      'max(255)',
    ]);
  });

  it('takes --force', async () => {
    const project = await edited();

    await project.must('make:field', WIDER, { force: true });

    expect(limits(project.read(path))).toEqual(['max(300)', 'max(255)']);
  });

  it('stays when its command runs again, unless that is forced', async () => {
    const project = await edited();

    await project.must('make:validator', { name: 'Post' });
    expect(limits(project.read(path))).toEqual(['max(100)', 'max(255)']);
    await project.must('make:validator', { name: 'Post' }, { force: true });
    expect(limits(project.read(path))).toEqual(['max(255)', 'max(255)']);
  });

  it("follows a rename, which leaves the other resource's field alone", async () => {
    const project = await edited();

    const { notices } = await project.must('rename:field', RENAME);

    expect(project.read(path)).toMatch(/headline: .*max\(100\)[^]*title: .*max\(255\)/);
    expect(notices).toEqual([]);
  });
});

describe('what the app lacks', () => {
  it('is named: a moved file that new code imports', async () => {
    const project = await projectWith(POST);
    project.vol.rmSync('/app/src/transformers/post.ts');

    const { notices } = await project.must('make:resource', {
      name: 'Like',
      fields: 'post:belongsTo',
    });

    expect(notices.join()).toContain('imports src/transformers/post.ts, which is gone');
  });

  it('is named: the table of a model alone', async () => {
    const { notices } = await projectOf().must('make:model', POST);

    expect(notices.join()).toContain('stubsmith make:migration Post');
  });

  it.each(['regenerate', 'init'])("stops %s: the project's record", async (command) => {
    const project = await projectWith(POST);
    project.vol.rmSync('/app/.stubsmith/project.json');

    expect(await project.fails(command)).toContain('.stubsmith/project.json is missing');
  });
});

it("regenerates a template of the user's own in a project with no app", async () => {
  const project = projectOf(
    { 'package.json': '{}', 'stubs/note.md.hbs': 'One\n' },
    {
      generators: [{ name: 'note', stub: 'note.md.hbs', to: 'notes/{{path}}.md' }],
      templates: [{ name: 'notes', generators: ['note'] }],
    },
  );
  await project.must('make:resource', { name: 'Post', template: 'notes' });
  project.write('stubs/note.md.hbs', 'Two\n');

  await project.must('regenerate');

  expect(project.read('notes/post.md')).toBe('Two\n');
});
