import { afterAll, beforeAll, expect, it } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { startServer } from './running.js';

let app: App;
const PRODUCTION = { NODE_ENV: 'production', AUTH_SECRET: '' };

beforeAll(async () => {
  app = await createApp();
  await app.must('make:resource', { name: 'Post', fields: 'title' });
});
afterAll(() => app.remove());

it('starts in production with no AUTH_SECRET while it takes no token', async () => {
  const server = await startServer(app, PRODUCTION);
  expect((await server.send('/api/openapi.json')).status).toBe(200);
});

it('exits 1 in production, naming the setting, once it takes tokens and has no fit secret', async () => {
  await app.must('make:resource', { name: 'Note', fields: 'title', scope: 'user' });
  for (const AUTH_SECRET of ['', 'x', 'x'.repeat(31), ' '.repeat(40)]) {
    await expect(startServer(app, { ...PRODUCTION, AUTH_SECRET })).rejects.toThrow(
      /ended with 1:[^]*AUTH_SECRET/,
    );
  }
});

it('migrates in production with no secret, and starts with the one that was made for it', async () => {
  await app.script('src/db/migrate.ts', PRODUCTION);
  const server = await startServer(app, { NODE_ENV: 'production' });
  expect((await server.send('/api/notes')).status).toBe(401);
});

it('starts with a short secret outside production', async () => {
  const server = await startServer(app, { AUTH_SECRET: 'x' });
  expect((await server.send('/api/notes')).status).toBe(401);
});
