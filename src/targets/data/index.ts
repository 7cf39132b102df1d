import type { DataTarget } from '../../core/data-target.js';
import type { Plugin } from '../../core/plugins.js';
import { modelPrinters } from './drizzle/printers/model.js';
import { relations } from './drizzle/printers/relations.js';

export { isMigrationRecord } from './drizzle/migrations/record-paths.js';
export { repository } from './drizzle/repository.js';

export const dataPrinters: Plugin = { printers: [...modelPrinters, relations] };

/** Help needs only the printers' names, so the target itself loads when a command runs. */
export const loadDataTarget = async (): Promise<DataTarget> =>
  (await import('./drizzle/index.js')).drizzle;
