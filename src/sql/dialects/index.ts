import type { Dialect, DialectName } from '../../core/dialect.js';
import { mysql } from './mysql/index.js';
import { postgres } from './postgres/index.js';
import { sqlite } from './sqlite/index.js';

export const dialects: Record<DialectName, Dialect> = { sqlite, postgres, mysql };
