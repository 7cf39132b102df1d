import { inputError } from '../../core/errors.js';
import type { ChangedColumn, TableChange } from '../../core/schema-change.js';
import { named, type SqlColumn } from '../../core/sql-table.js';
import type { Storage } from '../../core/table.js';
import { reviewConversion } from './conversions.js';
import { isAlike } from './describe.js';
import { fillAdded, fillNulls, replaceStrays } from './fills.js';
import type { Review } from './review.js';

export type Sides = Pick<TableChange, 'model' | 'before' | 'after' | 'from'>;

const ATTRIBUTES = ['type', 'isNamedType', 'notNull', 'autoIncrement', 'default'] as const;

/** Takes the attributes that we changed, and keeps the rest as the user may have changed them. */
function merge(before: SqlColumn, after: SqlColumn, found: SqlColumn): SqlColumn {
  const changed = ATTRIBUTES.filter((name) => before[name] !== after[name]);
  return { ...found, ...Object.fromEntries(changed.map((name) => [name, after[name]])) };
}

function storageShape(storage: Storage): string {
  if (storage.kind === 'native') return storage.exact.sql;
  return JSON.stringify(
    storage.kind === 'enum'
      ? [storage.values.toSorted(), storage.exact?.sql]
      : Object.entries(storage).sort(),
  );
}

function changeOf(after: SqlColumn, sides: Sides, review: Review): ChangedColumn | [] {
  const { model } = sides;
  const { name, declared: column } = after;
  const from = named(sides.from.columns, name);
  if (!from || !column) return [];

  // A column that the user added and migrated is taken over as it is.
  const before = named(sides.before.columns, name) ?? { ...from, type: after.type };
  const old = before.declared;
  const userRetyped = from.type !== before.type;
  if (from.type !== after.type && (!old || (before.type !== after.type && userRetyped))) {
    throw inputError(
      `The migrations made ${model.name}.${name} as ${from.type}, so its values may not suit ${after.type}.`,
      old
        ? `Give it that type in the model by hand, run ${review.generateCommand}, and run this command again.`
        : 'Give the field the type that the column has, or another name.',
    );
  }
  const to = merge(before, after, from);
  const change: ChangedColumn = { from, to };

  // Two kinds of storage may have one SQL type, so the type can't show whether values need converting.
  if (old && !userRetyped && storageShape(old.storage) !== storageShape(column.storage)) {
    change.conversion = reviewConversion({ model, old, column }, review);
    if (change.conversion) change.strays = replaceStrays({ model, old, column }, review);
  } else if (old?.storage.kind === 'enum') {
    // The user gave the column a type of their own, and its rows still lose the removed values.
    change.strays = replaceStrays({ model, old, column }, review);
  }
  if (!from.notNull && to.notNull) change.fill = fillNulls(model, column, review);
  return change.conversion || change.strays || !isAlike(from, to) ? change : [];
}

export function diffColumns(sides: Sides, review: Review): TableChange['columns'] {
  const { model, before, after, from } = sides;
  const added = after.columns
    .filter(({ name }) => !named(from.columns, name))
    .filter((column) => review.reconcile || !isAlike(named(before.columns, column.name), column))
    .map((column) => ({
      column,
      fill: column.declared && fillAdded(model, column.declared, review),
    }));
  const dropped = from.columns.filter(
    ({ name }) => named(before.columns, name) && !named(after.columns, name),
  );
  for (const { name } of dropped) {
    review.losses.push(`The column ${model.name}.${name} is dropped, with all of its values.`);
  }
  const changed = after.columns.flatMap((column) => changeOf(column, sides, review));
  return { added, dropped, changed };
}
