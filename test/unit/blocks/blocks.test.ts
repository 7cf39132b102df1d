import { describe, expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';

const express = { project: { http: 'express' } } as const;

it.each([
  ['make:repository', 'PostRepository', 'src/repositories/post.ts'],
  ['make:service', 'billing_service', 'src/services/billing.ts'],
  ['make:middleware', 'Admin/AuditMiddleware', 'src/middleware/admin/audit.ts'],
  ['make:event', 'PaidEvent', 'src/events/paid.ts'],
  ['make:listener', 'NotifyListener', 'src/listeners/notify.ts'],
  ['make:provider', 'MailProvider', 'src/providers/mail.ts'],
  ['make:seeder', 'AdminsSeeder', 'src/db/seeders/admins.ts'],
  ['make:enum', 'Size', 'src/enums/size.ts'],
])('%s %s writes %s, and changes nothing the second time', async (command, name, path) => {
  const project = memoryProject();
  await project.must(command, { name });
  expect(project.exists(path)).toBe(true);
  const { changes } = await project.must(command, { name });
  expect(changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
});

it.each([
  ['make:middleware', { name: 'A', prefix: "/a'b" }, '--prefix'],
  ['make:repository', { name: 'A', model: 'Post' }, 'no model "Post"'],
  ['make:seeder', { name: 'A', count: 0.5 }, '--count'],
  ['make:service', { name: 'A', methods: '9' }, "method's name"],
  ['make:enum', { name: 'A', values: ['in-use', 'in_use'] }, 'both be InUse'],
])('%s refuses %j', async (command, inputs, cause) => {
  const project = memoryProject();
  const before = project.snapshot();
  const { exitCode, error } = await project.run(command, inputs, { force: true });
  expect([exitCode, error?.message]).toEqual([2, expect.stringContaining(cause)]);
  expect(project.snapshot()).toEqual(before);
});

describe('make:middleware', () => {
  it('keeps the list when it is named Index', async () => {
    const project = memoryProject();
    await project.must('make:middleware', { name: 'Index' }, { force: true });
    expect(project.read('src/middleware/index.ts')).toContain('middleware.use(indexMiddleware)');
  });

  it('says how to mount the list in an app that has none', async () => {
    const { notices } = await memoryProject().must('make:middleware', { name: 'Audit' });
    expect(notices.join()).toContain('Mount its `middleware`');
  });

  it("follows the project's layout and HTTP target", async () => {
    const project = memoryProject({}, { project: { ...express.project, paths: { src: 'lib' } } });
    await project.must('make:middleware', { name: 'Audit', prefix: 'api/admin/*' });
    expect(project.read('lib/middleware/index.ts')).toContain(
      "middleware.use('/api/admin', auditMiddleware);",
    );
  });
});

it('make:listener leaves an edited event alone, wherever events are kept', async () => {
  const project = memoryProject({}, { destinations: { event: 'src/domain/{{path}}.ts' } });
  await project.must('make:event', { name: 'Paid' });
  project.edit('src/domain/paid.ts', (text) => `// Mine\n${text}`);
  await project.must('make:listener', { name: 'Notify', event: 'PaidEvent' });
  expect(project.read('src/domain/paid.ts')).toContain('// Mine');
  expect(project.read('src/listeners/notify.ts')).toContain("from '../domain/paid.js'");
});

it("a model's repository follows the resource when it changes", async () => {
  const project = memoryProject();
  await project.must('make:model', { name: 'Post', fields: 'title' });
  await project.must('make:repository', { name: 'Post' });
  await project.must('make:model', { name: 'Post', softDeletes: true });
  expect(project.read('src/repositories/post.ts')).toContain('isNull(posts.deletedAt)');
});

it('make:seeder makes the factory that it needs', async () => {
  const project = memoryProject();
  await project.must('make:model', { name: 'Post', fields: 'author:belongsTo' });
  await project.must('make:seeder', { name: 'PostSeeder' });
  expect(['post', 'author'].map((name) => project.exists(`src/db/factories/${name}.ts`))).toEqual([
    true,
    true,
  ]);
});
