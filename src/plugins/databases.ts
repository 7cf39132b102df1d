import type { Databases } from '../pipeline/run.js';
import { dialects } from './dialects/index.js';
import { planMigration } from './migrations/index.js';

export const databases: Databases = { dialects, planMigration };
