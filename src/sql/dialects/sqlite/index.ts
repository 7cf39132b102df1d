import { inputError } from '../../../core/errors.js';
import type { Table } from '../../../core/table.js';
import { checkLimits } from '../limits.js';
import { valueSql, type SqlDialect } from '../syntax.js';
import { unfit } from './conversions.js';
import { baseline } from './create.js';
import { statements } from './statements.js';
import { syntax } from './syntax.js';

function checkTable(table: Table): void {
  checkLimits(table, { label: 'SQLite', columns: 2000 });
  if (/^sqlite_/i.test(table.name)) {
    throw inputError(
      `SQLite keeps table names like "${table.name}" for itself.`,
      'Give one that does not start with sqlite_, using --table-name.',
    );
  }
}

export const sqlite: SqlDialect = {
  name: 'sqlite',
  label: 'SQLite',
  dependencies: { '@libsql/client': '^0.18.0' },
  devDependencies: {},
  defaultUrl: () => 'file:local.db',
  ownsUrl: (url) =>
    /^(file|sqlite3?|libsql|https?|wss?):/i.test(url) || !/^[a-z][\w+.-]+:|@|=/i.test(url),
  drivers: async () => (await import('./drivers.js')).drivers,
  reader: async () => (await import('./reading/index.js')).reader,
  keepsNumberAsText: ({ kind, exact }) => !exact && (kind === 'bigint' || kind === 'decimal'),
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
