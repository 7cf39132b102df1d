import { defineConfig } from 'vitest/config';

// The files of one worker share the loaded source, Prettier and ts-morph, which are slow to start.
const endToEnd = { isolate: false, testTimeout: 300_000, hookTimeout: 300_000 };
const BUILD = 'test/support/build.ts';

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
          name: 'main-job',
          include: ['test/main-job/*.test.ts'],
          globalSetup: [BUILD],
          ...endToEnd,
        },
      },
      {
        test: {
          name: 'e2e',
          include: ['test/e2e/**/*.test.ts'],
          globalSetup: [BUILD, 'test/support/missing-servers.ts'],
          ...endToEnd,
        },
      },
    ],
  },
});
