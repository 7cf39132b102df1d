import type { MigrationRequest } from '../../core/data-target.js';
import { inputError } from '../../core/errors.js';
import { blame } from '../../core/resources/culprit.js';
import type { DataCheck } from '../../core/schema-change.js';
import type { Rename } from '../../core/table.js';
import type { Sql } from '../dialects/syntax.js';

/** What a migration means for the rows that exist, gathered while it is worked out. */
export interface Review extends MigrationRequest {
  sql: Sql;
  generateCommand: string;
  /** The placeholders' tables that the migration needs to be empty. */
  assumedEmpty: Set<string>;
  /** The renames that the database has yet to make. */
  renames: Rename[];
  checks: DataCheck[];
  losses: string[];
  notices: string[];
}

/** The name that a table, or one of its columns, has until the migration renames it. Quoted. */
export function oldName({ sql, renames }: Review, table: string, column?: string): string {
  const rename = renames.find((candidate) =>
    candidate.kind === 'table'
      ? column === undefined && candidate.to === table
      : candidate.table === table && candidate.to === column,
  );
  return sql.quote(rename?.from ?? column ?? table);
}

/** Makes the migration stop, before it changes anything, at a row that meets the condition. */
export function stopAt(
  review: Review,
  table: string,
  condition: string | undefined,
  problem: string,
): void {
  const where = condition === undefined ? '' : ` WHERE ${condition}`;
  const query = `SELECT 1 FROM ${oldName(review, table)}${where}`;
  if (!review.checks.some((check) => check.query === query)) review.checks.push({ problem, query });
}

interface Obstacle {
  /** Why no value can be right. */
  reason: string;
  wayOut: string;
  /** The rows that stand in the way, in words and as a condition; all of them where there is none. */
  rows: string;
  condition?: string;
}

/** Nobody has chosen a placeholder's columns yet, so its table is taken for empty until shown not to be. */
function assumeEmpty(review: Review, table: string): boolean {
  const { yes, placeholders, withRows } = review;
  if (yes || !placeholders?.includes(table) || withRows?.includes(table)) return false;
  review.assumedEmpty.add(table);
  stopAt(review, table, undefined, `${table} must have no rows for this migration`);
  review.notices.push(`The migration stops, and changes nothing, if ${table} has rows.`);
  return true;
}

/** Records a change that may alter values, for the user to confirm. */
export function narrow(review: Review, table: string, loss: string): void {
  if (!assumeEmpty(review, table)) review.losses.push(loss);
}

/** Refuses a change that would invent or lose values, unless the user says that there are none. */
export function refuseUnlessEmpty(
  review: Review,
  table: string,
  column: string,
  { reason, wayOut, rows, condition }: Obstacle,
): void {
  if (assumeEmpty(review, table)) return;
  if (!review.yes) {
    const hint = `${wayOut} If ${table} has no ${rows}, pass --yes.`;
    throw blame(inputError(reason, hint), { table, column });
  }
  stopAt(review, table, condition, `${table} must have no ${rows} for this migration`);
  review.notices.push(
    `${reason} The migration stops, and changes nothing, if ${table} has ${rows}.`,
  );
}
