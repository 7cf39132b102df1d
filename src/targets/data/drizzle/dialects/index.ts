import { imported, importedType } from '../../../../core/code.js';
import type { Dialect, DialectName } from '../../../../core/dialect.js';
import { coreOf, printColumn } from '../printers/column.js';
import type { Flavor } from './flavor.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';

export const flavors: Record<DialectName, Flavor> = { sqlite, postgres, mysql };

function dialectOf(flavor: Flavor): Dialect {
  const { database, drizzleName, prefix, log } = flavor;
  const core = coreOf(flavor);
  return {
    ...database,
    drizzleName,
    core,
    tableBuilder: imported(`${prefix}Table`, core),
    viewBuilder: imported(`${prefix}View`, core),
    constraintType: importedType(flavor.constraintType, core),
    keyedConstraintsType: importedType(flavor.constraintType.replace(/Value$/, ''), core),
    printColumn: (column) => printColumn(column, flavor),
    sql: { ...database.sql, log },
  };
}

export const dialects: Record<DialectName, Dialect> = {
  sqlite: dialectOf(sqlite),
  postgres: dialectOf(postgres),
  mysql: dialectOf(mysql),
};
