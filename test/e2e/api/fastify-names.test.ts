import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';

// A model App needs a folder, since test/app.test.ts is a base file.
const NAMES = ['Fastify', 'FastifyRequest', 'Reply', 'Request', 'Shop/App', 'Plugin', 'AcceptJson'];

it("compiles models that are named like Fastify's own types and parameters", async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('init', { http: 'fastify', install: false }, { format: false });
  for (const name of NAMES) {
    const inputs = { name, fields: 'title,reply?:belongsTo', softDeletes: true };
    await app.must('make:resource', inputs, { format: false });
  }

  await app.typecheck();
  expect(await app.test('reply', 'shop/app')).toMatch(/Test Files +2 passed/);
});
