import { expect, it, onTestFinished } from 'vitest';
import { openReleased, releasedProject } from './released.js';

async function open(name: string) {
  const app = await openReleased(releasedProject(name));
  onTestFinished(app.remove);
  return app;
}

const saidBy = async (result: Promise<{ notices: string[] }>) => (await result).notices.join('\n');

it('passes the tests of a closed resource before any regenerate, and asks for one', async () => {
  const app = await open('adopted');
  const vault = app.must('make:resource', { name: 'Vault', access: 'closed' });
  expect(await saidBy(vault)).toContain('stubsmith regenerate corrects them');
  await app.test('--config', 'vitest.api.config.mts', 'vault');

  await app.must('regenerate');
  expect(await saidBy(app.must('make:resource', { name: 'Crate' }))).not.toContain('regenerate');
});

it('says that published stubs keep corrections out, until they are merged', async () => {
  const app = await open('published');
  expect(await saidBy(app.must('regenerate'))).toContain('stub:publish --merge');
  await app.must('stub:publish', { merge: true });
  expect(await saidBy(app.must('regenerate'))).not.toContain('stub:publish --merge');
});

it('asks for no AUTH_SECRET where the user has replaced the sign-in', async () => {
  const app = await open('express');
  app.edit('src/auth.ts', (text) =>
    text.replace(
      /(export async function findCaller[^]*?Promise<Visitor> \{\n)[^]*?\n\}\n/,
      '$1  return token ? { id: Number(token) } : undefined;\n}\n',
    ),
  );
  await app.must('regenerate');
  app.write('src/load-auth.ts', "import './auth.js';\nprocess.exit(0);\n");
  await app.script('src/load-auth.ts', { NODE_ENV: 'production', AUTH_SECRET: '' });
  expect(app.read('src/auth.ts')).toContain('Number(token)');
});
