import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { App } from '../../support/app.js';
import { isAvailable } from '../../support/databases.js';
import { describeBrowsing } from './browsing.js';
import { createWebApp, FIXTURE } from './project.js';

for (const database of ['sqlite', 'postgres', 'mysql'] as const) {
  describe.skipIf(!isAvailable(database))(`an app with admin pages on ${database}`, () => {
    let app: App;
    beforeAll(async () => {
      app = await createWebApp(database);
    });
    afterAll(() => app.remove());

    it('compiles', () => app.typecheck());

    it('passes the generated tests of its pages', async () => {
      expect(await app.test('.pages.', '--no-isolate')).toMatch(/Test Files +6 passed/);
    });

    if (database === 'sqlite') {
      it('passes prettier --check', async () => {
        expect(await app.checkFormat()).toContain('All matched files');
      });
    }

    it('keeps values, relations and access right, as tests inside the app see them', async () => {
      cpSync(join(FIXTURE, 'test'), join(app.root, 'test'), { recursive: true });
      expect(await app.test('behaviour')).toMatch(/Test Files +1 passed/);
    });

    if (database === 'sqlite') describeBrowsing(() => app);
  });
}
