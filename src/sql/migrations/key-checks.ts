import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import { named, type SqlForeignKey } from '../../core/sql-table.js';
import { oldName, stopAt, type Review } from './review.js';

// A new unique index or foreign key fails on rows that break it. Where a failed migration is not
// undone, that is found out before its first change.

function reviewUnique({ from }: TableChange, columns: string[], review: Review): void {
  const table = from.name;
  if (review.assumedEmpty.has(table) || !columns.every((name) => named(from.columns, name))) return;
  const place = `${table} (${columns.join(', ')})`;
  review.notices.push(
    `${place} becomes unique. The migration stops, and changes nothing, if rows share a value.`,
  );
  if (review.sql.rollsBack) return;
  const references = columns.map((name) => oldName(review, table, name));
  const present = references.map((reference) => `${reference} IS NOT NULL`).join(' AND ');
  const duplicated = `${present} GROUP BY ${references.join(', ')} HAVING count(*) > 1`;
  stopAt(review, table, duplicated, `${place} has duplicates`);
}

function reviewForeignKey(
  { from, model }: TableChange,
  { table, columns, target, targetColumns }: SqlForeignKey,
  { created }: SchemaChange,
  review: Review,
): void {
  const column = model.columns.find(({ name }) => columns.includes(name));
  if (!column || review.sql.rollsBack) return;
  const value = named(from.columns, column.name)
    ? `${oldName(review, table)}.${oldName(review, table, column.name)}`
    : column.default && review.sql.value(column.default, column.storage);
  if (value === undefined) return;

  const key = oldName(review, target, targetColumns[0]);
  const parent = `SELECT 1 FROM ${oldName(review, target)} AS parent WHERE parent.${key} = ${value}`;
  const targetIsNew = created.some(({ to }) => to.name === target);
  const condition = `${value} IS NOT NULL${targetIsNew ? '' : ` AND NOT EXISTS (${parent})`}`;
  stopAt(review, table, condition, `${table}.${column.name} points at rows that ${target} lacks`);
}

export function reviewKeys(table: TableChange, change: SchemaChange, review: Review): void {
  for (const { unique, columns } of table.indexes.added) {
    if (unique) reviewUnique(table, columns, review);
  }
  for (const key of table.foreignKeys.added) reviewForeignKey(table, key, change, review);
}
