import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import { pointsAt, type SnapshotForeignKey } from '../../core/snapshot.js';

/** The foreign keys to drop before tables change, and those to add afterwards. */
export interface ForeignKeySteps {
  drop: SnapshotForeignKey[];
  add: SnapshotForeignKey[];
}

/**
 * A server won't change what a foreign key stands on, so such a key is dropped and added again.
 * `disturbed` gives the columns of a table that no key may use during its change.
 */
export function foreignKeySteps(
  change: SchemaChange,
  disturbed: (table: TableChange) => string[],
): ForeignKeySteps {
  const createdNames = new Set(change.created.map(({ name }) => name));
  const created = change.tables.filter(({ name, schema }) => !schema && createdNames.has(name));
  const added = new Set([
    ...created.flatMap((table) => Object.values(table.foreignKeys)),
    ...change.altered.flatMap((table) => table.foreignKeys.added),
  ]);
  const renamed = change.altered.flatMap((table) => table.foreignKeys.renamed);
  const busy = change.altered.map((table) => ({ name: table.to.name, columns: disturbed(table) }));
  const inTheWay = change.tables
    .flatMap((table) => Object.values(table.foreignKeys))
    .filter((key) => !added.has(key) && !renamed.some(({ to }) => to === key))
    .filter((key) =>
      busy.some(({ name, columns }) =>
        [
          ...(key.tableFrom === name ? key.columnsFrom : []),
          ...(pointsAt(key, name) ? key.columnsTo : []),
        ].some((column) => columns.includes(column)),
      ),
    );
  const betweenDropped = change.dropped
    .flatMap((table) => Object.values(table.foreignKeys))
    .filter((key) => key.tableTo !== key.tableFrom)
    .filter((key) => [...change.dropped, ...busy].some(({ name }) => pointsAt(key, name)));

  return {
    drop: [
      ...change.altered.flatMap((table) => table.foreignKeys.dropped),
      ...renamed.map(({ from }) => from),
      ...inTheWay,
      ...betweenDropped,
    ],
    add: [...inTheWay, ...renamed.map(({ to }) => to), ...added],
  };
}
