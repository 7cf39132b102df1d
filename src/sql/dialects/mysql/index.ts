import { imported, importedType } from '../../../core/code.js';
import type { Dialect } from '../../../core/dialect.js';
import { namesAndValues } from '../defaults.js';
import { printColumn } from '../print-column.js';
import { databaseName } from '../syntax.js';
import { unfit } from './conversions.js';
import { baseline } from './create.js';
import { checkTable } from './limits.js';
import { snapshot } from './snapshot.js';
import { statements } from './statements.js';
import { syntax } from './syntax.js';

export const mysql: Dialect = {
  name: 'mysql',
  label: 'MySQL',
  drizzleName: 'mysql',
  core: syntax.core,
  tableBuilder: imported('mysqlTable', syntax.core),
  viewBuilder: imported('mysqlView', syntax.core),
  constraintType: importedType('MySqlTableExtraConfigValue', syntax.core),
  dependencies: { mysql2: '^3.27.0' },
  devDependencies: {},
  defaultUrl: (appName) => `mysql://root@127.0.0.1:3306/${databaseName(appName)}`,
  ownsUrl: (url) => /^(mysql2?|mariadb):\/\//i.test(url),
  drivers: async () => (await import('./drivers.js')).drivers,
  reader: async () => (await import('./reading/index.js')).reader,
  kit: () => import('./kit.js'),
  printColumn: (column) => printColumn(column, syntax),
  keepsNumberAsText: () => false,
  checkTable,
  snapshot,
  sql: {
    ...namesAndValues(syntax),
    rollsBack: false,
    log: { table: '__drizzle_migrations', missing: /Unknown database|Table '.*' doesn't exist/ },
    unfit,
    statements,
    baseline,
  },
};
