import type { TableChange } from '../../core/schema-change.js';
import { entry } from '../../core/snapshot.js';
import type { Review } from './review.js';

// An imported table has other users: programs and views that our snapshot knows nothing of.

export function reviewImported({ model, previous, columns }: TableChange, review: Review): void {
  const { imported, original, name: table } = model;
  if (!imported) return;

  const retyped = columns.changed.filter(({ from, to }) => from.type !== to.type);
  for (const { name } of [...retyped.map(({ to }) => to), ...columns.dropped]) {
    const views = entry(imported, name)?.views?.join(', ');
    if (views === undefined) continue;
    review.losses.push(
      `The migration fails while a view uses ${table}.${name}, as ${views} did at the import. Drop it first, in a migration of your own (stubsmith make:migration).`,
    );
  }
  for (const { from, to } of retyped) {
    const old = previous?.columns.find(({ name }) => name === to.name);
    if (old?.storage.exact?.isNamed)
      review.notices.push(
        `${table}.${to.name} leaves the type ${from.type}, and becomes ${to.type}.`,
      );
  }
  // Where we can make the table again, the new column keeps its fill as a default.
  if (original !== undefined) return;
  for (const { column } of columns.added.filter(({ fill }) => fill !== undefined)) {
    review.notices.push(
      `Other programs must now give ${table}.${column.name} when they insert a row. A default would spare them that.`,
    );
  }
}
