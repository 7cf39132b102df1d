import { inputError } from '../../core/errors.js';
import type { NamedChanges, TableChange } from '../../core/schema-change.js';
import {
  byName,
  entry,
  indexedColumns,
  primaryColumns,
  type SnapshotForeignKey,
  type SnapshotIndex,
  type SnapshotTable,
} from '../../core/snapshot.js';
import { diffColumns } from './diff-columns.js';
import type { Review } from './review.js';

type Named<T> = Record<string, T>;

function indexShape(index: SnapshotIndex): string {
  return JSON.stringify([indexedColumns(index), index.isUnique, index.where]);
}

function keyShape(key: SnapshotForeignKey): string {
  return JSON.stringify([key.columnsFrom, key.tableTo, key.columnsTo, key.onDelete]);
}

/** The difference between `before` and `after`, less what `found` has already. */
function diffNamed<T extends { name: string }>(
  sides: { before: Named<T>; after: Named<T>; found: Named<T> },
  shapeOf: (item: T) => string,
  reconcile: boolean,
): NamedChanges<T> {
  const { before, after, found } = sides;
  const matches = (item: T, side: Named<T>): boolean => {
    const other = entry(side, item.name);
    return other !== undefined && shapeOf(other) === shapeOf(item);
  };
  const wanted = Object.values(after).filter((item) =>
    matches(item, before) ? reconcile && !entry(found, item.name) : !matches(item, found),
  );
  const unwanted = Object.values(found).filter((item) =>
    entry(after, item.name)
      ? wanted.some(({ name }) => name === item.name)
      : entry(before, item.name),
  );

  const changes: NamedChanges<T> = { added: [], dropped: unwanted, renamed: [] };
  for (const item of wanted) {
    const from = entry(found, item.name)
      ? undefined
      : changes.dropped.find((other) => shapeOf(other) === shapeOf(item));
    if (from) changes.renamed.push({ from, to: item });
    else changes.added.push(item);
    changes.dropped = changes.dropped.filter((other) => other !== from);
  }
  return changes;
}

function applyNamed<T extends { name: string }>(
  found: Named<T>,
  { added, dropped, renamed }: NamedChanges<T>,
): Named<T> {
  const kept = Object.values(found).filter((item) => !dropped.includes(item));
  return byName([
    ...kept.map((item) => renamed.find(({ from }) => from === item)?.to ?? item),
    ...added,
  ]);
}

function checkPrimaryKey(before: SnapshotTable, after: SnapshotTable, found: SnapshotTable): void {
  const [was, wanted, is] = [before, after, found].map((table) => primaryColumns(table).join(', '));
  if (was === wanted || is === wanted) return;
  throw inputError(
    `The primary key of ${found.name} can't move from (${is}) to (${wanted}).`,
    'Make a resource with the new key, copy the rows in a migration of your own (stubsmith make:migration), and destroy the old one.',
  );
}

/** Applies the difference between two versions of our table to the whole table in the snapshot. */
export function diffTable(
  sides: Pick<TableChange, 'previous' | 'model' | 'from'>,
  review: Review,
): TableChange {
  const { previous, model, from } = sides;
  const format = review.dialect.snapshot;
  const after = format.table(model);
  const before = format.table(
    previous ?? { name: model.name, columns: [], indexes: [], foreignKeys: [] },
  );
  checkPrimaryKey(before, after, from);

  const columns = diffColumns({ previous, model, before, after, found: from }, review);
  const indexes = diffNamed(
    { before: before.indexes, after: after.indexes, found: from.indexes },
    indexShape,
    review.reconcile,
  );
  const foreignKeys = diffNamed(
    { before: before.foreignKeys, after: after.foreignKeys, found: from.foreignKeys },
    keyShape,
    review.reconcile,
  );

  const [oldKey, newKey] = [previous?.primaryKey?.name, model.primaryKey?.name];
  const renamesKey =
    oldKey && newKey && oldKey !== newKey && entry(from.compositePrimaryKeys, oldKey);
  const keptColumns = Object.values(from.columns)
    .filter((column) => !columns.dropped.includes(column))
    .map((column) => columns.changed.find((change) => change.from === column)?.to ?? column);
  const to = {
    ...from,
    columns: byName([...keptColumns, ...columns.added.map(({ column }) => column)]),
    indexes: applyNamed(from.indexes, indexes),
    foreignKeys: applyNamed(from.foreignKeys, foreignKeys),
    compositePrimaryKeys: renamesKey ? after.compositePrimaryKeys : from.compositePrimaryKeys,
  };
  const renamedPrimaryKey = renamesKey ? { from: oldKey, to: newKey } : undefined;
  return { ...sides, to, columns, indexes, foreignKeys, renamedPrimaryKey };
}
