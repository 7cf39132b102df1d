import { inputError } from '../../core/errors.js';
import type { NamedChanges, TableChange } from '../../core/schema-change.js';
import { named, primaryColumns, type SqlPart } from '../../core/sql-table.js';
import { diffColumns, type Sides } from './diff-columns.js';
import type { Review } from './review.js';

/** The difference between `before` and `after`, less what `found` has already. */
function diffNamed<T extends SqlPart>(
  [before, after, found]: [T[], T[], T[]],
  shapeOf: (item: T) => unknown[],
  { reconcile }: Review,
): NamedChanges<T> {
  const isSame = (item: T, other: T | undefined): boolean =>
    other !== undefined && JSON.stringify(shapeOf(other)) === JSON.stringify(shapeOf(item));
  const wanted = after.filter((item) =>
    isSame(item, named(before, item.name))
      ? reconcile && !named(found, item.name)
      : !isSame(item, named(found, item.name)),
  );
  const unwanted = found.filter(({ name }) => named(named(after, name) ? wanted : before, name));

  const changes: NamedChanges<T> = { added: [], dropped: unwanted, renamed: [] };
  for (const item of wanted) {
    const from = !named(found, item.name) && changes.dropped.find((other) => isSame(item, other));
    if (from) changes.renamed.push({ from, to: item });
    else changes.added.push(item);
    changes.dropped = changes.dropped.filter((other) => other !== from);
  }
  return changes;
}

function apply<T>(found: T[], dropped: T[], replaced: { from: T; to: T }[], added: T[]): T[] {
  const kept = found.filter((item) => !dropped.includes(item));
  return [...kept.map((item) => replaced.find(({ from }) => from === item)?.to ?? item), ...added];
}

function checkPrimaryKey({ before, after, from }: Sides): void {
  const [was, wanted, is] = [before, after, from].map((table) => primaryColumns(table).join(', '));
  if (was === wanted || is === wanted) return;
  throw inputError(
    `The primary key of ${from.name} can't move from (${is}) to (${wanted}).`,
    'Make a resource with the new key, copy the rows in a migration of your own (stubsmith make:migration), and destroy the old one.',
  );
}

/** Applies the difference between two versions of our table to the whole table. */
export function diffTable(sides: Sides, review: Review): TableChange {
  const { before, after, from } = sides;
  checkPrimaryKey(sides);
  const columns = diffColumns(sides, review);
  const indexes = diffNamed(
    [before.indexes, after.indexes, from.indexes],
    (index) => [index.columns, index.unique, index.where],
    review,
  );
  const foreignKeys = diffNamed(
    [before.foreignKeys, after.foreignKeys, from.foreignKeys],
    (key) => [key.columns, key.target, key.targetColumns, key.onDelete],
    review,
  );

  const [oldKey, newKey] = [before.primaryKey?.name, after.primaryKey?.name];
  const renamesKey = oldKey && newKey && oldKey !== newKey && from.primaryKey?.name === oldKey;
  const added = columns.added.map(({ column }) => column);
  const to = {
    ...from,
    columns: apply(from.columns, columns.dropped, columns.changed, added),
    indexes: apply(from.indexes, indexes.dropped, indexes.renamed, indexes.added),
    foreignKeys: apply(
      from.foreignKeys,
      foreignKeys.dropped,
      foreignKeys.renamed,
      foreignKeys.added,
    ),
    primaryKey: renamesKey ? after.primaryKey : from.primaryKey,
  };
  return { ...sides, to, columns, indexes, foreignKeys };
}
