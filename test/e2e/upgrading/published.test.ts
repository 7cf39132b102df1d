import { describe, expect, it, onTestFinished } from 'vitest';
import { typecheckPlugins } from '../extending/plugin-types.js';
import { openReleased, releasedProject } from './released.js';
import { testUpgrade } from './upgrade.js';

const published = releasedProject('published');

describe('a released project with published stubs and plugins', () => testUpgrade(published));

it('runs a released plugin of each kind, and its types still hold', async () => {
  const app = await openReleased(published);
  onTestFinished(app.remove);

  await app.must('make:resource', { name: 'Shop', fields: 'hotline:phone', template: 'reported' });

  expect(app.read('src/validators/shop.ts')).toContain(".startsWith('+')");
  expect(app.read('src/reports/shop.ts')).toContain("searchable: ['hotline']");
  expect((await app.cli('rows:count', '--limit', '3')).stdout).toContain(
    'At most 3 rows; the report of users is there.',
  );
  // A new resource must work before the first `regenerate` too.
  await app.typecheck();
  await typecheckPlugins(app, ['stubsmith', 'stubsmith.config.ts']);
});
