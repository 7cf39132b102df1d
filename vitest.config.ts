import { existsSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

/**
 * The end-to-end files that `npm test` runs, about one for each area. Every other file, and so
 * every new one, runs only in `npm run test:all`.
 */
const QUICK = [
  'api/contract',
  'changing/random-sequences',
  'cli',
  'console-api',
  'existing/apps',
  'importing/sqlite-changes',
  'making/main-job',
  'migrations/changes',
  'tree/faults',
  // It stands for plugins and admin pages too.
  'upgrading/published',
].map((name) => `test/e2e/${name}.test.ts`);

// Vitest passes over a pattern that matches nothing, so a renamed file would drop out unseen.
const lost = QUICK.find((path) => !existsSync(new URL(path, import.meta.url)));
if (lost) throw new Error(`QUICK in vitest.config.ts lists ${lost}, which doesn't exist.`);

const endToEnd = {
  globalSetup: ['test/support/build.ts', 'test/support/missing-servers.ts'],
  testTimeout: 300_000,
  hookTimeout: 300_000,
};

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small CI machine.
    maxWorkers: '100%',
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/unit/**/*.test.ts'],
          isolate: false,
          testTimeout: 60_000,
        },
      },
      {
        test: {
          name: 'quick',
          include: QUICK,
          env: { STUBSMITH_TEST_QUICK: '1' },
          ...endToEnd,
        },
      },
      { test: { name: 'e2e', include: ['test/e2e/**/*.test.ts'], ...endToEnd } },
      {
        test: {
          name: 'package',
          include: ['test/package/*.test.ts'],
          testTimeout: 600_000,
          hookTimeout: 600_000,
        },
      },
    ],
  },
});
