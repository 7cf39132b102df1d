import { imported, importedType } from '../../../core/code.js';
import type { Dialect } from '../../../core/dialect.js';
import { inputError } from '../../../core/errors.js';
import type { Table } from '../../../core/table.js';
import { namesAndValues } from '../defaults.js';
import { checkLimits } from '../limits.js';
import { printColumn } from '../print-column.js';
import { unfit } from './conversions.js';
import { baseline } from './create.js';
import { snapshot } from './snapshot.js';
import { statements } from './statements.js';
import { hasSubsecNow, subsecSnapshot } from './subsec-now.js';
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

export const sqlite: Dialect = {
  name: 'sqlite',
  label: 'SQLite',
  drizzleName: 'sqlite',
  core: syntax.core,
  tableBuilder: imported('sqliteTable', syntax.core),
  viewBuilder: imported('sqliteView', syntax.core),
  constraintType: importedType('SQLiteTableExtraConfigValue', syntax.core),
  dependencies: { '@libsql/client': '^0.18.0' },
  devDependencies: {},
  defaultUrl: () => 'file:local.db',
  ownsUrl: (url) =>
    /^(file|sqlite3?|libsql|https?|wss?):/i.test(url) || !/^[a-z][\w+.-]+:|@|=/i.test(url),
  drivers: async () => (await import('./drivers.js')).drivers,
  reader: async () => (await import('./reading/index.js')).reader,
  kit: () => import('./kit.js'),
  printColumn: (column) => printColumn(column, syntax),
  keepsNumberAsText: ({ kind, exact }) => !exact && (kind === 'bigint' || kind === 'decimal'),
  checkTable,
  snapshot,
  earlierSnapshot: (columnsFile) => (hasSubsecNow(columnsFile) ? subsecSnapshot : undefined),
  sql: {
    ...namesAndValues(syntax),
    rollsBack: true,
    log: { table: '__drizzle_migrations', missing: /no such table/ },
    unfit,
    statements,
    baseline,
  },
};
