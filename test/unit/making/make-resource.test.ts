import { describe, expect, it } from 'vitest';
import { memoryProject, type MemoryProject } from '../../support/in-memory.js';

const POST = { name: 'Post', fields: 'title:string,category:belongsTo' };

const pathsOf = ({ changes }: Awaited<ReturnType<MemoryProject['run']>>, action: string) =>
  changes.filter((change) => change.action === action).map(({ path }) => path);

async function started() {
  const project = memoryProject();
  await project.must('init', { install: false });
  return project;
}

describe('make:resource', () => {
  it('writes the nine parts of a resource into its namespace', async () => {
    const project = await started();
    const result = await project.must('make:resource', { name: 'Content/Post', field: ['title'] });
    expect(pathsOf(result, 'create')).toEqual(
      expect.arrayContaining([
        ...['models', 'validators', 'transformers', 'policies', 'controllers', 'db/factories'].map(
          (folder) => `src/${folder}/content/post.ts`,
        ),
        'test/content/post.test.ts',
        'drizzle/0000_create_posts.sql',
        '.stubsmith/resources/content/post.json',
      ]),
    );
    expect(pathsOf(result, 'update')).toEqual(
      expect.arrayContaining(['src/db/schema.ts', 'src/routes.ts', 'src/db/factories/index.ts']),
    );
    expect(JSON.parse(project.read('.stubsmith/resources/content/post.json')).format).toBe(1);
  });

  it.each([false, true])('changes nothing the second time, with force %s', async (force) => {
    const project = memoryProject();
    await project.must('make:resource', POST);
    const before = project.snapshot();
    await project.must('make:resource', POST, { force });
    await project.must('crud:generate', { name: 'post' }, { force });
    expect(project.snapshot()).toEqual(before);
  });

  it('shows in a dry run what a real run writes, and writes nothing', async () => {
    const project = await started();
    const before = project.snapshot();
    const dry = await project.must('make:resource', POST, { dryRun: true });
    expect(project.snapshot()).toEqual(before);
    const real = await project.must('make:resource', POST);
    expect(pathsOf(dry, 'create')).toEqual(pathsOf(real, 'create'));
    const model = dry.changes.find(({ path }) => path === 'src/models/post.ts');
    expect(model?.after).toBe(project.read('src/models/post.ts'));
  });

  it('says what it made unasked, and that the routes are open', async () => {
    const { notices } = await memoryProject().must('make:resource', POST);
    expect(notices).toEqual([
      expect.stringContaining('no base app'),
      expect.stringContaining("Category didn't exist"),
      expect.stringContaining('open to anyone'),
    ]);
  });

  it('keeps a plural name, with a notice', async () => {
    const project = await started();
    const { notices } = await project.must('make:resource', { name: 'Posts' });
    expect(notices).toContainEqual(expect.stringContaining('Models are singular'));
    expect(JSON.stringify(project.snapshot())).not.toMatch(/postses/i);
  });

  it('makes a column once when a field repeats it, with a notice', async () => {
    const project = await started();
    const fields = 'id:integer,created_at:datetime,team_id:integer,team:belongsTo';
    const { notices } = await project.must('make:resource', { name: 'Seat', fields });
    expect(notices.filter((notice) => notice.includes('made once'))).toHaveLength(3);
    const { tables } = JSON.parse(project.read('drizzle/meta/0000_snapshot.json'));
    expect(Object.keys(tables.seats.columns)).toEqual([
      'id',
      'team_id',
      'created_at',
      'updated_at',
    ]);
  });

  it('gives a User made for a relation no routes', async () => {
    const project = await started();
    await project.must('make:resource', { name: 'Note', options: 'scope:user' });
    expect(project.exists('src/models/user.ts')).toBe(true);
    expect(project.read('src/routes.ts')).not.toContain('users');
    const { notices } = await project.must('make:resource', {
      name: 'User',
      fields: 'email:email?',
    });
    expect(notices).toContainEqual(expect.stringMatching(/User.*open/));
  });

  it('shares one pivot table between two models that each have many of the other', async () => {
    const project = await started();
    await project.must('make:resource', { name: 'Course', fields: 'coursebooks:belongsToMany' });
    await project.must('make:resource', { name: 'Coursebook', fields: 'courses:belongsToMany' });
    const sql = Object.entries(project.snapshot()).filter(([path]) => path.endsWith('.sql'));
    expect(sql.flatMap(([, text]) => text?.match(/CREATE TABLE \S+/g) ?? [])).toHaveLength(3);
  });

  it('asks for the name and the fields in a terminal, and names the argument elsewhere', async () => {
    const project = await started();
    expect((await project.run('make:resource')).error?.message).toMatch(/name/);
    const answers: Record<string, string> = { name: 'Post', fields: 'rank:integer' };
    await project.must('make:resource', {}, { ui: { ask: async (name) => answers[name] } });
    expect(project.read('src/models/post.ts')).toContain('rank');
  });
});

describe('choosing generators', () => {
  const partsOf = (project: MemoryProject) =>
    ['models', 'validators', 'transformers', 'policies', 'controllers', 'db/factories'].filter(
      (folder) => project.exists(`src/${folder}/post.ts`),
    );

  it('runs --only with what it needs', async () => {
    const project = await started();
    await project.must('make:resource', { name: 'Post', only: 'factory' });
    expect(partsOf(project)).toEqual(['models', 'db/factories']);
  });

  it('leaves out --skip, in later runs too', async () => {
    const project = await started();
    await project.must('make:resource', { name: 'Post', skip: 'test' });
    await project.must('make:resource', { name: 'Post', fields: 'title?' });
    expect(project.exists('test/post.test.ts')).toBe(false);
    await project.must('make:test', { name: 'Post' });
    expect(project.exists('test/post.test.ts')).toBe(true);
  });

  it('makes what a single generator needs, without doubling its suffix', async () => {
    const project = await started();
    await project.must('make:controller', { name: 'PostController', fields: 'title' });
    expect(partsOf(project)).toEqual([
      'models',
      'validators',
      'transformers',
      'policies',
      'controllers',
    ]);
  });
});

describe("a file that isn't ours", () => {
  const PATH = 'src/policies/post.ts';
  async function occupied() {
    const project = await started();
    project.write(PATH, '// mine\n');
    return project;
  }

  it('is a conflict that names --force, and nothing is written', async () => {
    const project = await occupied();
    const before = project.snapshot();
    const result = await project.run('make:resource', POST);
    expect(result).toMatchObject({
      exitCode: 1,
      error: { code: 'conflict', hint: expect.stringContaining('--force') },
    });
    expect(pathsOf(result, 'conflict')).toEqual([PATH]);
    expect(project.snapshot()).toEqual(before);
  });

  it('is overwritten with --force', async () => {
    const project = await occupied();
    await project.must('make:resource', POST, { force: true });
    expect(project.read(PATH)).toContain('postPolicy');
  });

  it.each([
    ['keep', '// mine'],
    ['overwrite', 'postPolicy'],
  ] as const)('follows the answer %s in a terminal', async (answer, text) => {
    const project = await occupied();
    await project.must('make:resource', POST, { ui: { resolveConflict: async () => answer } });
    expect(project.read(PATH)).toContain(text);
    expect(project.exists('src/models/post.ts')).toBe(true);
  });
});

describe('where a run writes', () => {
  it('is the nearest package, from any folder below it', async () => {
    const project = await started();
    project.write('lib/deep/note.txt', '');
    await project.must('make:resource', POST, { cwd: '/app/lib/deep' });
    expect(project.exists('src/models/post.ts')).toBe(true);
  });

  it('is a new repository with only a README and a licence, which stay', async () => {
    const project = memoryProject({ 'README.md': '# Mine\n', LICENSE: 'MIT', '.git/HEAD': '' });
    await project.must('make:resource', POST);
    expect(project.read('README.md')).toBe('# Mine\n');
  });

  it.each([
    ['a folder of other files', { 'notes.txt': '' }, '/app'],
    [
      'a full folder below a package that is not set up',
      { 'package.json': '{}', 'lib/a.ts': '' },
      '/app/lib',
    ],
  ])('is nowhere in %s: it points at init', async (_, files, cwd) => {
    const project = memoryProject(files);
    const { error } = await project.run('make:resource', POST, { cwd });
    expect(`${error?.message} ${error?.hint}`).toContain('stubsmith init');
    expect(project.snapshot()).toEqual(files);
  });
});
