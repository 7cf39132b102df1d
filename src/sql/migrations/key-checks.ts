import type { TableChange } from '../../core/schema-change.js';
import { entry, indexedColumns, type SnapshotForeignKey } from '../../core/snapshot.js';
import type { Table } from '../../core/table.js';
import { oldName, stopAt, type Review } from './review.js';

// A new unique index or foreign key fails on rows that break it. Where a failed migration is not
// undone, that is found out before its first change.

function reviewUnique({ from, to }: TableChange, columns: string[], review: Review): void {
  if (review.assumedEmpty.has(to.name) || !columns.every((name) => entry(from.columns, name)))
    return;
  const place = `${to.name} (${columns.join(', ')})`;
  review.notices.push(
    `${place} becomes unique. The migration stops, and changes nothing, if rows share a value.`,
  );
  if (review.dialect.sql.rollsBack) return;
  const references = columns.map((name) => oldName(review, to.name, name));
  const present = references.map((reference) => `${reference} IS NOT NULL`).join(' AND ');
  stopAt(
    review,
    to.name,
    `${present} GROUP BY ${references.join(', ')} HAVING count(*) > 1`,
    `${place} has duplicates`,
  );
}

function reviewForeignKey(
  change: TableChange,
  key: SnapshotForeignKey,
  created: Table[],
  review: Review,
): void {
  const { from, model } = change;
  const column = model.columns.find(({ name }) => key.columnsFrom.includes(name));
  if (!column || review.dialect.sql.rollsBack) return;
  const initial = column.default && review.dialect.sql.value(column.default, column.storage);
  const value = entry(from.columns, column.name)
    ? `${oldName(review, model.name)}.${oldName(review, model.name, column.name)}`
    : initial;
  if (value === undefined) return;

  const target = oldName(review, key.tableTo, key.columnsTo[0]);
  const parent = `SELECT 1 FROM ${oldName(review, key.tableTo)} AS parent WHERE parent.${target} = ${value}`;
  const targetIsNew = created.some(({ name }) => name === key.tableTo);
  const condition = `${value} IS NOT NULL${targetIsNew ? '' : ` AND NOT EXISTS (${parent})`}`;
  stopAt(
    review,
    model.name,
    condition,
    `${model.name}.${column.name} points at rows that ${key.tableTo} lacks`,
  );
}

export function reviewKeys(change: TableChange, created: Table[], review: Review): void {
  for (const index of change.indexes.added) {
    if (index.isUnique) reviewUnique(change, indexedColumns(index), review);
  }
  for (const key of change.foreignKeys.added) reviewForeignKey(change, key, created, review);
}
