import type { KitBaseline } from '../../../core/dialect.js';
import { createWithKit } from '../kit.js';

export const baselineWithKit: KitBaseline = async (api, tables, casing) => {
  const { snapshot, statements } = await createWithKit(api, 'SQLite', tables, [casing]);
  const create = /^CREATE (TABLE|VIEW|(UNIQUE )?INDEX)(?! IF)/;
  return { snapshot, statements: statements.map((sql) => sql.replace(create, '$& IF NOT EXISTS')) };
};
