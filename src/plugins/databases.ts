import type { Databases } from '../pipeline/run.js';
import { dialects } from './dialects/index.js';
import { planMigration, refuseFork } from './migrations/index.js';

export const databases: Databases = {
  dialects,
  planMigration,
  refuseFork,
  adoptTables: async (run, requests) =>
    (await import('./importing/hand-written/index.js')).adoptTables(run, requests),
  tablesWithRows: async (run, tables) =>
    (await import('./migrations/rows.js')).tablesWithRows(run, tables),
};
