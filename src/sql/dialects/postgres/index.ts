import { inputError } from '../../../core/errors.js';
import type { Table } from '../../../core/table.js';
import { checkLimits } from '../limits.js';
import { databaseName, valueSql, type SqlDialect } from '../syntax.js';
import { unfit } from './conversions.js';
import { baseline } from './create.js';
import { statements } from './statements.js';
import { syntax } from './syntax.js';

const LONGEST_VARCHAR = 10_485_760;
const SYSTEM_COLUMNS = ['tableoid', 'xmin', 'cmin', 'xmax', 'cmax', 'ctid'];

function checkTable(table: Table): void {
  checkLimits(table, {
    label: 'PostgreSQL',
    columns: 1600,
    name: { length: 63, unit: 'bytes' },
    decimal: { precision: 1000, scale: 1000 },
  });
  for (const { name, storage } of table.columns) {
    if (SYSTEM_COLUMNS.includes(name)) {
      throw inputError(
        `PostgreSQL keeps the column name "${name}" for itself.`,
        'Give the field another name.',
      );
    }
    if (storage.kind === 'string' && storage.length > LONGEST_VARCHAR) {
      throw inputError(
        `${table.name}.${name} is longer than the ${LONGEST_VARCHAR} characters that PostgreSQL allows a string.`,
        'Use the type text.',
      );
    }
  }
}

export const postgres: SqlDialect = {
  name: 'postgres',
  label: 'PostgreSQL',
  dependencies: { pg: '^8.23.1' },
  devDependencies: { '@electric-sql/pglite': '^0.6.3', '@types/pg': '^8.23.1' },
  defaultUrl: (appName) => `postgres://postgres@127.0.0.1:5432/${databaseName(appName)}`,
  ownsUrl: (url) => /^postgres(ql)?:\/\//i.test(url),
  drivers: async () => (await import('./drivers.js')).drivers,
  reader: async () => (await import('./reading/index.js')).reader,
  keepsNumberAsText: () => false,
  checkTable,
  sql: {
    ...syntax,
    value: (value, storage) => valueSql(value, storage, syntax),
    rollsBack: true,
    unfit,
    statements,
    baseline,
  },
};
