import type { Databases } from '../../../pipeline/run.js';
import { dialects } from '../../../sql/dialects/index.js';
import { planMigration, refuseFork } from './migrations/index.js';

export const databases: Databases = {
  dialects,
  planMigration,
  refuseFork,
  adoptTables: async (run, requests) =>
    (await import('../../../commands/import/hand-written.js')).adoptTables(run, requests),
  tablesWithRows: async (run, tables) =>
    (await import('../../../pipeline/rows.js')).tablesWithRows(run, tables),
};
