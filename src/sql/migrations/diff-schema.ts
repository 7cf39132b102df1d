import { inputError } from '../../core/errors.js';
import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import { entry, type Snapshot, type SnapshotTable } from '../../core/snapshot.js';
import type { Table } from '../../core/table.js';
import { checkConsistency } from './consistency.js';
import { diffTable } from './diff-table.js';
import { reviewImported } from './imported-tables.js';
import { reviewKeys } from './key-checks.js';
import type { MigrationOptions } from '../../targets/data/drizzle/migrations/plan.js';
import { applyRename, renamedModel } from './renames.js';
import type { Review } from './review.js';

export interface SchemaDiff {
  change: Omit<SchemaChange, 'history'>;
  /** Whether the snapshot changed, which it can without any SQL. */
  differs: boolean;
  losses: string[];
  notices: string[];
  assumedEmpty: string[];
}

function sameJson(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A table that is new to us may be in the snapshot already, if drizzle-kit saw our model first. */
function checkSameTable(found: SnapshotTable, wanted: SnapshotTable): void {
  const outline = ({ columns }: SnapshotTable): string[] =>
    Object.values(columns)
      .map(({ name, type }) => `${name} ${type}`)
      .sort();
  if (sameJson(outline(found), outline(wanted))) return;
  throw inputError(
    `The migrations already made a table ${found.name}, with other columns: ${outline(found).join(', ')}.`,
    `Give the new table another name with --table-name, or use the one that exists with --table ${found.name}.`,
  );
}

/** Works out the migration, and moves `snapshot` on to its result. */
export function diffSchema(snapshot: Snapshot, options: MigrationOptions): SchemaDiff {
  const {
    dialect,
    after,
    yes = false,
    reconcile = false,
    placeholders = [],
    withRows = [],
  } = options;
  const format = dialect.snapshot;
  // A column's rename names its table as that will be called, so tables go first.
  const asked = options.renames.toSorted(
    (a, b) => Number(b.kind === 'table') - Number(a.kind === 'table'),
  );
  const renames = asked.filter((rename) => applyRename(snapshot, rename, dialect));
  const before = new Map(
    options.before
      .map((table) => asked.reduce(renamedModel, table))
      .map((table) => [table.name, table]),
  );
  const review: Review = {
    dialect,
    yes,
    reconcile,
    renames,
    placeholders,
    withRows,
    assumedEmpty: new Set(),
    checks: [],
    losses: [],
    notices: [],
  };
  const existing = { ...snapshot.tables };
  const created: Table[] = [];
  const altered: TableChange[] = [];

  for (const model of after) {
    const key = format.keyOf(model.name);
    const [previous, found, wanted] = [
      before.get(model.name),
      entry(existing, key),
      format.table(model),
    ];
    if (found) {
      if (!previous) checkSameTable(found, wanted);
      if (options.baseline) continue;
      const change = diffTable({ previous, model, from: found }, review);
      snapshot.tables[key] = change.to;
      altered.push(change);
    } else if (!previous || reconcile || !sameJson(format.table(previous), wanted)) {
      snapshot.tables[key] = wanted;
      format.addTypes?.(snapshot, model);
      created.push(model);
    }
  }

  const kept = new Set(after.map(({ name }) => name));
  const dropped = [...before.keys()]
    .filter((name) => !kept.has(name))
    .flatMap((name) => entry(existing, format.keyOf(name)) ?? []);
  for (const { name } of dropped) {
    delete snapshot.tables[format.keyOf(name)];
    review.losses.push(`The table ${name} is dropped, with all of its rows.`);
  }

  const change = {
    checks: review.checks,
    renames,
    created,
    altered,
    dropped,
    tables: Object.values(snapshot.tables),
  };
  if (!options.baseline) checkConsistency(change, review);
  for (const table of altered) {
    reviewKeys(table, created, review);
    reviewImported(table, review);
  }
  const differs =
    renames.length + created.length + dropped.length > 0 ||
    altered.some(({ from, to }) => !sameJson(from, to));
  const { losses, notices, assumedEmpty } = review;
  return { change, differs, losses, notices, assumedEmpty: [...assumedEmpty] };
}
