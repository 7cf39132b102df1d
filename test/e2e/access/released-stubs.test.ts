import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, repository } from '../../support/app.js';

async function appWithReleased(...stubs: string[]) {
  const app = await createApp();
  onTestFinished(app.remove);
  await app.must('init', { install: false });
  const folder = join(repository, 'test/fixtures/released-0.1/published/stubs');
  for (const stub of stubs) cpSync(join(folder, stub), join(app.root, 'stubs', stub));
  return app;
}

const user = { name: 'User', fields: 'email:email:unique,password' };

it("passes tests from the release's stubs with every kind of access", async () => {
  const app = await appWithReleased('test.ts.hbs', 'admin/test.ts.hbs');
  await app.must('make:resource', { ...user, template: 'web' });
  await app.must('make:resource', { name: 'Vault', access: 'closed' });
  await app.must('make:resource', { name: 'Diary', access: 'closed', scope: 'user' });
  await app.must('make:resource', { name: 'Item', fields: 'vault:belongsTo', access: 'signed-in' });
  await app.typecheck();
  await app.test();
});

it("refuses --access with the release's policy stub, and says that a User stays open", async () => {
  const app = await appWithReleased('policy.ts.hbs');
  const refused = await app.run('make:resource', { name: 'Vault', access: 'closed' });
  expect(refused.error?.message).toContain('Vault would not be closed');
  expect(app.exists('src/models/vault.ts')).toBe(false);

  const { notices } = await app.must('make:resource', user);
  expect(notices.join('\n')).toContain('User is not changed only by that user');
  await app.typecheck();
  await app.test();
});
