import { inputError } from '../../core/errors.js';
import type { ChangedColumn, TableChange } from '../../core/schema-change.js';
import { entry, type SnapshotColumn, type SnapshotTable } from '../../core/snapshot.js';
import type { Storage, Table, TableColumn } from '../../core/table.js';
import { reviewConversion } from './conversions.js';
import { fillAdded, fillNulls, replaceStrays } from './fills.js';
import type { Review } from './review.js';

/** Our table before and after, as models and as a snapshot would record them, and what it does record. */
interface Sides {
  previous: Table | undefined;
  model: Table;
  before: SnapshotTable;
  after: SnapshotTable;
  found: SnapshotTable;
}

const ATTRIBUTES = [
  'type',
  'typeSchema',
  'notNull',
  'autoincrement',
  'identity',
  'default',
] as const;

/** Takes the attributes that we changed, and keeps the rest as the user may have changed them. */
function merge(
  before: SnapshotColumn,
  after: SnapshotColumn,
  found: SnapshotColumn,
): SnapshotColumn {
  const changed = ATTRIBUTES.filter(
    (name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]),
  );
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

function changeOf(column: TableColumn, sides: Sides, review: Review): ChangedColumn | undefined {
  const { model } = sides;
  const old = sides.previous?.columns.find(({ name }) => name === column.name);
  const from = entry(sides.found.columns, column.name);
  const after = entry(sides.after.columns, column.name);
  if (!from || !after) return undefined;

  // A column that the user added and migrated is taken over as it is.
  const before = entry(sides.before.columns, column.name) ?? { ...from, type: after.type };
  if (
    from.type !== after.type &&
    (!old || (before.type !== after.type && from.type !== before.type))
  ) {
    throw inputError(
      `The migrations made ${model.name}.${column.name} as ${from.type}, so its values may not suit ${after.type}.`,
      old
        ? `Give it that type in the model by hand, run npx drizzle-kit generate, and run this command again.`
        : 'Give the field the type that the column has, or another name.',
    );
  }
  const to = merge(before, after, from);
  const change: ChangedColumn = { from, to };

  // Where both types are recorded alike, the snapshot can't show that the change was made.
  if (
    old &&
    from.type === before.type &&
    storageShape(old.storage) !== storageShape(column.storage)
  ) {
    change.conversion = reviewConversion({ model, old, column }, review);
    if (change.conversion) change.strays = replaceStrays({ model, old, column }, review);
  } else if (old?.storage.kind === 'enum') {
    // The user gave the column a type of their own, and its rows still lose the removed values.
    change.strays = replaceStrays({ model, old, column }, review);
  }
  if (!from.notNull && to.notNull) change.fill = fillNulls(model, column, review);
  const differs =
    (change.conversion ?? change.strays) !== undefined ||
    JSON.stringify(from) !== JSON.stringify(to);
  return differs ? change : undefined;
}

export function diffColumns(sides: Sides, review: Review): TableChange['columns'] {
  const { model, before, after, found } = sides;
  const added = model.columns.flatMap((column) => {
    const recorded = entry(after.columns, column.name);
    const isNew =
      review.reconcile ||
      JSON.stringify(entry(before.columns, column.name)) !== JSON.stringify(recorded);
    if (!recorded || !isNew || entry(found.columns, column.name)) return [];
    return [{ column: recorded, fill: fillAdded(model, column, review) }];
  });
  const dropped = Object.values(found.columns).filter(
    ({ name }) => entry(before.columns, name) && !entry(after.columns, name),
  );
  for (const { name } of dropped) {
    review.losses.push(`The column ${model.name}.${name} is dropped, with all of its values.`);
  }
  const changed = model.columns.flatMap((column) => changeOf(column, sides, review) ?? []);
  return { added, dropped, changed };
}
