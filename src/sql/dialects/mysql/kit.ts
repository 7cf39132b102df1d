import type { KitBaseline } from '../../../core/dialect.js';
import { createWithKit } from '../kit.js';

const CREATE = /^CREATE TABLE (`[^`]+`) (\([^]*?)\s*\);$/;
const CONSTRAINT = /^ALTER TABLE (`[^`]+`) ADD ([^]+);$/;
const INDEX = /^CREATE ((?:UNIQUE )?INDEX `[^`]+`) ON (`[^`]+`) (\([^]+\))([^)]*);$/;

/** A key or an index as a part of its table's definition. */
function partOf(sql: string): { table?: string; text?: string } | undefined {
  const constraint = CONSTRAINT.exec(sql);
  if (constraint) return { table: constraint[1], text: constraint[2] };
  const index = INDEX.exec(sql);
  const method = /USING \w+/.exec(index?.[4] ?? '')?.[0] ?? '';
  return index ? { table: index[2], text: `${index[1]} ${index[3]} ${method}`.trim() } : undefined;
}

/** MySQL can pass over a table that exists, but not over a key, so keys move into their tables. */
function repeatable(statements: string[]): string[] {
  const parts = statements.flatMap((sql) => partOf(sql) ?? []);
  return statements
    .filter((sql) => !partOf(sql))
    .map((sql) => {
      const [, table, body] = CREATE.exec(sql) ?? [];
      if (body === undefined) return sql.replace(/^CREATE (?!OR )/, 'CREATE OR REPLACE ');
      const own = parts.filter((part) => part.table === table).map(({ text }) => text);
      return `CREATE TABLE IF NOT EXISTS ${table} ${[body, ...own].join(',\n\t')}\n);`;
    });
}

export const baselineWithKit: KitBaseline = async (api, tables, casing) => {
  const { snapshot, statements } = await createWithKit(api, 'MySQL', tables, [casing]);
  // With the checks off, a table may point at one that is created after it.
  const all = [
    'SET foreign_key_checks = 0;',
    ...repeatable(statements),
    'SET foreign_key_checks = 1;',
  ];
  return { snapshot, statements: statements.length > 0 ? all : [] };
};
