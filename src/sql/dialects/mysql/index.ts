import { databaseName, valueSql, type SqlDialect } from '../syntax.js';
import { unfit } from './conversions.js';
import { baseline } from './create.js';
import { checkTable } from './limits.js';
import { statements } from './statements.js';
import { syntax } from './syntax.js';

export const mysql: SqlDialect = {
  name: 'mysql',
  label: 'MySQL',
  dependencies: { mysql2: '^3.27.0' },
  devDependencies: {},
  defaultUrl: (appName) => `mysql://root@127.0.0.1:3306/${databaseName(appName)}`,
  ownsUrl: (url) => /^(mysql2?|mariadb):\/\//i.test(url),
  drivers: async () => (await import('./drivers.js')).drivers,
  reader: async () => (await import('./reading/index.js')).reader,
  keepsNumberAsText: () => false,
  checkTable,
  sql: {
    ...syntax,
    value: (value, storage) => valueSql(value, storage, syntax),
    rollsBack: false,
    unfit,
    statements,
    baseline,
  },
};
