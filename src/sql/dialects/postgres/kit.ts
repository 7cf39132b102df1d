import type { KitBaseline } from '../../../core/dialect.js';
import { createWithKit } from '../kit.js';

const CAN_SKIP = /^CREATE (TABLE|SCHEMA|SEQUENCE|(UNIQUE )?INDEX)(?= ")/;

/** Types, constraints, views and policies have no IF NOT EXISTS. */
function repeatable(sql: string): string {
  if (CAN_SKIP.test(sql)) return sql.replace(CAN_SKIP, '$& IF NOT EXISTS');
  return `DO $once$ BEGIN\n\t${sql}\nEXCEPTION WHEN duplicate_object OR duplicate_table THEN NULL;\nEND $once$;`;
}

export const baselineWithKit: KitBaseline = async (api, tables, casing) => {
  const { snapshot, statements } = await createWithKit(api, '', tables, [undefined, casing]);
  return { snapshot, statements: statements.map(repeatable) };
};
