import { expect, it } from 'vitest';
import { projectOf } from '../changing/project.js';

const manifest = (values: object) => ({
  'package.json': JSON.stringify({ type: 'module', ...values }),
});
const HONO = manifest({ dependencies: { hono: '^4.0.0' } });

it('adds a secret to their .env when the first scope needs one', async () => {
  const theirs = 'DATABASE_URL=file:own.db\r\n';
  const project = projectOf({ ...HONO, '.env': theirs });

  await project.must('make:resource', { name: 'Post', fields: 'title' });
  expect(project.read('.env')).toBe(theirs);
  for (const name of ['Note', 'Task'])
    await project.must('make:resource', { name, fields: 'title', scope: 'user' });
  expect(project.read('.env').replace(theirs, '')).toMatch(/^AUTH_SECRET=[\w-]{43}\r\n$/);
});

it.each([
  manifest({ workspaces: ['apps/*'] }),
  { ...manifest({}), 'pnpm-workspace.yaml': 'packages:\n  - apps/*\n' },
])('lays no app at the root of a workspace: %j', async (files) => {
  const project = projectOf(files);

  expect(await project.fails('make:resource', { name: 'Post' })).toMatch(/^2: .*of a workspace/);
  await project.must('init', { dir: 'apps/api', install: false });
  expect(project.exists('apps/api/src/server.ts')).toBe(true);
});

it('names the real address below a base path, where it mounts no pages', async () => {
  const app = "import { Hono } from 'hono';\n\nexport const app = new Hono().basePath('/v1');\n";
  const project = projectOf({ ...HONO, 'src/app.ts': app });

  const { notices } = await project.must('make:resource', { name: 'Post', template: 'web' });

  expect(notices.join('\n')).toContain('the generated routes under /v1/api.');
  expect(notices.join('\n')).toContain('/admin is not mounted yet');
  expect(project.read('src/app.ts')).not.toContain('admin');
});

it.each([
  ['{ uri }', true],
  ['{ uri, supportBigNumbers: true }', false],
])('warns of a mysql2 pool that rounds: %s', async (options, warns) => {
  const project = projectOf({
    ...manifest({ dependencies: { hono: '^4.0.0', 'drizzle-orm': '^0.45.0', mysql2: '^3.0.0' } }),
    'src/db.ts': `import { drizzle } from 'drizzle-orm/mysql2';\nexport const db = drizzle(createPool(${options}));\n`,
  });

  const { notices } = await project.must('init', { install: false });

  expect(notices.join().includes('src/db.ts supportBigNumbers')).toBe(warns);
});

it("writes a new shared file in the project's style", async () => {
  const destinations = { factory: 'test/factories.ts' };
  const project = projectOf({ '.prettierrc.json': '{ "semi": false }', ...HONO }, { destinations });

  await project.must('make:factory', { name: 'Post', fields: 'tag:belongsTo' }, { format: true });

  expect(project.read('test/factories.ts')).toContain('postFactory');
  expect(project.read('test/factories.ts')).not.toMatch(/[;']/);
});

it('fakes a text column by its name', async () => {
  const project = projectOf();

  await project.must('make:factory', { name: 'Author', fields: 'name:text,email:text,bio:text' });

  expect(project.read('src/db/factories/author.ts').match(/faker\.\w+\.\w+/g)).toEqual([
    'faker.person.fullName',
    'faker.internet.email',
    'faker.lorem.paragraph',
  ]);
});

it('asks for the server that tests on MySQL need, until one is named', async () => {
  const project = projectOf(HONO);
  await project.must('init', { database: 'mysql', install: false });
  const asks = async (name: string) =>
    (await project.must('make:resource', { name })).notices.join().includes('TEST_DATABASE_URL');

  expect(await asks('Post')).toBe(true);
  project.write('.env.test', 'TEST_DATABASE_URL=mysql://root@127.0.0.1:3306\n');
  expect(await asks('Tag')).toBe(false);
});

it.each([
  [{}, 'npm test'],
  [{ 'test:api': 'node check.js' }, 'npm test'],
  [{ test: 'jest' }, 'npm run test:api'],
  [{ test: 'jest', 'test:api': 'node check.js' }, 'npm run test:generated'],
])('beside the scripts %j, the generated tests run with %s', async (scripts, command) => {
  const project = projectOf(manifest({ scripts, dependencies: { hono: '^4.0.0' } }));

  const { nextSteps } = await project.must('make:resource', { name: 'Post', fields: 'title' });

  const after = JSON.parse(project.read('package.json')).scripts;
  expect(nextSteps).toContain(command);
  expect(after[command.split(' ').at(-1)!]).toContain('vitest.api.config.mts');
  expect(after).toMatchObject(scripts);
});

it('lets a tsconfig.json of ours take the .ts endings that the project writes', async () => {
  const app = "import { Hono } from 'hono';\nimport './log.ts';\nexport const app = new Hono();\n";
  const project = projectOf({ ...HONO, 'src/app.ts': app, 'src/log.ts': '' });

  await project.must('make:resource', { name: 'Post', fields: 'title' });

  expect(JSON.parse(project.read('tsconfig.json')).compilerOptions).toMatchObject({
    allowImportingTsExtensions: true,
  });
});

it('gives the same files from the config alone, where the records of init are lost', async () => {
  const files = {
    ...HONO,
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/app.ts': "import { Hono } from 'hono';\nimport '@/log';\nexport const app = new Hono();\n",
    'src/log.ts': '',
  };
  const whole = projectOf(files);
  await whole.must('init', { install: false });
  const kept = Object.entries(whole.files()).filter(([path]) => !path.includes('stubsmith'));
  const { conventions } = JSON.parse(whole.read('.stubsmith/project.json'));
  const without = projectOf(Object.fromEntries(kept), { project: conventions });

  for (const project of [whole, without]) await project.must('make:resource', { name: 'Post' });

  const codeOf = (all: object) => Object.keys(all).filter((path) => /\/.*\.ts$/.test(path));
  expect(codeOf(without.files()).sort()).toEqual(codeOf(whole.files()).sort());
});

it.each(['./', '@/api/'])('imports within a folder as the project does: %s', async (start) => {
  const project = projectOf({
    ...HONO,
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    'src/app.ts':
      "import { Hono } from 'hono';\nimport '@/jobs/a';\nexport const app = new Hono();\n",
    'src/jobs/a.ts': `import '${start.replace('api', 'jobs')}b';\n`,
    'src/jobs/b.ts': '',
  });

  await project.must('make:resource', { name: 'Post', fields: 'title' });

  expect(project.read('src/api/api.ts')).toContain(`from '${start}routes'`);
  expect(project.read('src/api/routes.ts')).toContain("from '@/controllers/post'");
});
