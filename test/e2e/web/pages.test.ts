import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import type { App } from '../../support/app.js';
import { describeBrowsing } from './browsing.js';
import { createWebApp, FIXTURE } from './project.js';

const DATABASE = (process.env.STUBSMITH_TEST_WEB_DATABASE ?? 'sqlite') as DialectName;

let app: App;
beforeAll(async () => {
  app = await createWebApp(DATABASE);
});
afterAll(() => app.remove());

it('compiles', () => app.typecheck());

it('passes prettier --check', async () => {
  expect(await app.checkFormat()).toContain('All matched files');
});

it('passes the generated tests of its pages', async () => {
  expect(await app.test('.pages.', '--no-isolate')).toMatch(/Test Files +6 passed/);
});

it('keeps values, relations and access right, as tests inside the app see them', async () => {
  cpSync(join(FIXTURE, 'test'), join(app.root, 'test'), { recursive: true });
  expect(await app.test('behaviour')).toMatch(/Test Files +1 passed/);
});

describeBrowsing(() => app);
