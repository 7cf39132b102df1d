import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, repository } from '../../support/app.js';

const installed = (path: string) => join(repository, 'node_modules', path);

it("without skipLibCheck, the tests run on PGlite and tsc doesn't read its types", async () => {
  const app = await createApp();
  onTestFinished(app.remove);
  cpSync(join(repository, 'test/fixtures/existing/fastify-library'), app.root, { recursive: true });
  app.edit('tsconfig.json', (text) =>
    JSON.stringify({
      compilerOptions: { ...JSON.parse(text).compilerOptions, skipLibCheck: false, rootDir: '.' },
    }),
  );
  await app.must('make:resource', { name: 'Review', fields: 'title' });

  // Drizzle's own types have errors too, which the project had before.
  const { output } = await app.node([
    installed('typescript-native/bin/tsc'),
    '--noEmit',
    '--listFiles',
  ]);
  expect(output).toContain('support/throwaway.ts');
  expect(output).not.toContain('@electric-sql/pglite');
  expect(output).not.toMatch(/^(src|test|api-tests)\/.*error/m);
  expect(await app.test('--config', 'vitest.api.config.mts')).toMatch(/Test Files +2 passed/);
});
