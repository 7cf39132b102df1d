import type { TableChange } from '../../core/schema-change.js';
import { named } from '../../core/sql-table.js';
import type { Review } from './review.js';

// An imported table has other users: programs and views that the migrations know nothing of.

export function reviewImported({ model, before, columns }: TableChange, review: Review): void {
  const { imported, original, name: table } = model;
  if (!imported) return;

  const retyped = columns.changed.filter(({ from, to }) => from.type !== to.type);
  for (const { name } of [...retyped.map(({ to }) => to), ...columns.dropped]) {
    const views = imported[name]?.views?.join(', ');
    if (views === undefined) continue;
    review.losses.push(
      `The migration fails while a view uses ${table}.${name}, as ${views} did at the import. Drop it first, in a migration of your own (stubsmith make:migration).`,
    );
  }
  for (const { from, to } of retyped) {
    if (!named(before.columns, to.name)?.isNamedType) continue;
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
