import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import { pointsAt, type SqlForeignKey } from '../../core/sql-table.js';

/**
 * The foreign keys to drop before tables change, and those to add afterwards. A server won't change
 * what a foreign key stands on, so such a key is dropped and added again. `disturbed` gives the
 * columns of a table that no key may use during its change.
 */
export function foreignKeySteps(
  { tables, created, altered, dropped }: SchemaChange,
  disturbed: (table: TableChange) => string[],
): { drop: SqlForeignKey[]; add: SqlForeignKey[] } {
  const renamed = altered.flatMap(({ foreignKeys }) => foreignKeys.renamed);
  const added = [
    ...renamed.map(({ to }) => to),
    ...created.flatMap(({ to }) => to.foreignKeys),
    ...altered.flatMap(({ foreignKeys }) => foreignKeys.added),
  ];
  const busy = altered.map((table) => ({ name: table.to.name, columns: disturbed(table) }));
  const standsOnBusy = (key: SqlForeignKey): boolean =>
    busy.some(({ name, columns }) =>
      columns.some(
        (column) =>
          (key.table === name && key.columns.includes(column)) ||
          (pointsAt(key, name) && key.targetColumns.includes(column)),
      ),
    );
  const inTheWay = tables
    .flatMap(({ foreignKeys }) => foreignKeys)
    .filter((key) => !added.includes(key) && standsOnBusy(key));
  const ofDropped = dropped
    .flatMap(({ foreignKeys }) => foreignKeys)
    .filter((key) => key.target !== key.table)
    .filter((key) => [...dropped, ...busy].some(({ name }) => pointsAt(key, name)));

  const removed = altered.flatMap(({ foreignKeys }) => foreignKeys.dropped);
  return {
    drop: [...removed, ...renamed.map(({ from }) => from), ...inTheWay, ...ofDropped],
    add: [...inTheWay, ...added],
  };
}
