import { expect, it } from 'vitest';
import { defineCommand } from '../../../src/core/define.js';
import { releasedFiles } from '../../support/released-files.js';
import { POST, projectOf, projectWith } from './project.js';

type Project = ReturnType<typeof projectOf>;

async function problemsOf(project: Project) {
  const before = project.snapshot();
  const { exitCode, items } = await project.run('doctor');
  expect(project.snapshot()).toEqual(before);
  expect(exitCode).toBe(items?.length ? 1 : 0);
  return (items as { kind: string; cure: string }[]).map(({ kind, cure }) => `${kind}: ${cure}`);
}

it('passes a project that is not installed, and names what it could not check', async () => {
  const { notices, items } = await (await projectWith(POST)).must('doctor');

  expect(items).toEqual([]);
  expect(notices[0]).not.toMatch(/requests|models|database/);
  expect(notices[1]).toMatch(/^Not checked: .*requests to the app.*not installed/);
});

it('gives all problems at once, and the commands that it names cure them', async () => {
  const project = await projectWith(POST);
  await project.must('make:field', { name: 'Post', fields: 'apiKey?' });
  project.edit('src/routes.ts', (text) => text.replace(/^routes\.route.*/m, ''));
  project.vol.unlinkSync('/app/test/post.test.ts');

  expect(await problemsOf(project)).toEqual([
    expect.stringMatching(/^missing-file: .*make:test Post/),
    'missing-route: Run stubsmith make:route Post',
    expect.stringMatching(/^open-credentials: .*make:resource Post --access closed/),
  ]);

  await project.must('make:test', { name: 'Post' });
  await project.must('make:route', { name: 'Post' });
  await project.must('make:resource', { name: 'Post', access: 'closed' });
  expect(await problemsOf(project)).toEqual([]);
});

it.each<[string, string, (text: string) => string]>([
  ['unsupported-version', 'package.json', (text) => text.replace(/("hono": ")[^"]*/, '$1^3.0.0')],
  ['missing-package', 'package.json', (text) => text.replace('"zod"', '"other"')],
  ['conflict-markers', 'src/policies/post.ts', (text) => `<<<<<<< a\n${text}=======\n>>>>>>> b\n`],
  ['not-mounted', 'src/app.ts', (text) => text.replace("app.route('/api', api);", '')],
  [
    'schema-drift',
    'drizzle/meta/0000_snapshot.json',
    (text) => text.replace(/"views": \{[^}]*\},/, ''),
  ],
  ['damaged-record', '.stubsmith/resources/post.json', () => '{}'],
])('finds %s in %s', async (kind, path, change) => {
  const project = await projectWith(POST);
  project.edit(path, change);

  expect(await problemsOf(project)).toEqual([expect.stringMatching(`^${kind}: .`)]);
});

it('finds a moved file, and goes on with it in its new place', async () => {
  const project = await projectWith(POST);
  project.vol.renameSync('/app/src/controllers/post.ts', '/app/src/controllers/articles.ts');
  project.edit('src/routes.ts', (text) => text.replace('controllers/post', 'controllers/articles'));

  expect(await problemsOf(project)).toEqual(['moved-file: Run stubsmith regenerate']);
});

it('finds the open User of the release', async () => {
  expect(await problemsOf(projectOf(releasedFiles('hono-web')))).toContain(
    'open-credentials: Run stubsmith make:resource User --access signed-in',
  );
});

it("gives way to a project's own command of that name", async () => {
  const commands = [defineCommand({ name: 'doctor', run: ({ notice }) => notice('Ours.') })];

  expect((await projectOf({}, { commands }).must('doctor')).notices).toEqual(['Ours.']);
});
