import type { SchemaInspection } from '../../../../core/schema-inspection.js';
import { findDrift } from './drift.js';
import { readHistory } from './history.js';

export const inspection: SchemaInspection = {
  readHistory,
  findDrift,
  generateCommand: 'npx drizzle-kit generate',
};
