import type { DataTarget } from '../../../core/data-target.js';
import { dialects } from '../../../sql/dialects/index.js';
import { withBreakpoints } from './migrations/breakpoints.js';
import { planMigration, refuseFork } from './migrations/index.js';
import { DRIVER_FACTS } from './survey/drivers.js';

export const drizzle: DataTarget = {
  supported: [
    { name: 'drizzle-orm', label: 'Drizzle', from: [0, 44], below: 1, use: '0.45' },
    { name: 'drizzle-kit', label: 'drizzle-kit', from: [0, 30], below: 1, use: '0.31' },
  ],
  packages: {
    dependencies: { 'drizzle-orm': '^0.45.4' },
    devDependencies: { 'drizzle-kit': '^0.31.11' },
  },
  configFile: 'drizzle.config.ts',
  dialects,
  drivers: DRIVER_FACTS,
  planMigration,
  separateStatements: withBreakpoints,
  refuseFork,
  existing: async () => (await import('./existing.js')).existing,
};
