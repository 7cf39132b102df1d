import type { DataTarget } from '../../../core/data-target.js';
import { dialects } from './dialects/index.js';
import { baseline } from './migrations/baseline.js';
import { addedMigrations, refuseFork } from './migrations/journal.js';
import { planMigration } from './migrations/plan.js';
import { loaderForJsEndings } from './schema-file/js-endings.js';
import { DRIVER_FACTS } from './survey/drivers.js';

export const drizzle: DataTarget = {
  supported: [
    {
      name: 'drizzle-orm',
      label: 'Drizzle',
      from: [0, 36],
      below: 1,
      use: '0.45',
      older: [0.36, 0.37],
    },
    {
      name: 'drizzle-kit',
      label: 'drizzle-kit',
      from: [0, 27],
      below: 1,
      use: '0.31',
      older: [0.27, 0.28],
    },
  ],
  packages: {
    dependencies: { 'drizzle-orm': '^0.45.4' },
    devDependencies: { 'drizzle-kit': '^0.31.11' },
  },
  configFile: 'drizzle.config.ts',
  dialects,
  drivers: DRIVER_FACTS,
  planMigration,
  refuseFork,
  addedMigrations,
  baseline,
  loaderForJsEndings,
  existing: async () => (await import('./existing.js')).existing,
  inspection: async () => (await import('./inspection/index.js')).inspection,
};
