import type { MigrationRequest } from '../../core/data-target.js';
import { inputError } from '../../core/errors.js';
import type { MigratedSchema, SchemaChange } from '../../core/schema-change.js';
import { named, type SqlTable } from '../../core/sql-table.js';
import type { Rename } from '../../core/table.js';
import type { Sql } from '../dialects/syntax.js';
import { checkConsistency } from './consistency.js';
import { describeTable, isAlike } from './describe.js';
import { diffTable } from './diff-table.js';
import { reviewImported } from './imported-tables.js';
import { reviewKeys } from './key-checks.js';
import { needsRename, renamed } from './renames.js';
import type { Review } from './review.js';

const NO_PARTS = { columns: [], indexes: [], foreignKeys: [], primaryKey: undefined };

/** A table that is new to us may have been migrated already, if the user's own tool saw our model first. */
function checkSameTable(found: SqlTable, wanted: SqlTable): void {
  const outline = ({ columns }: SqlTable): string =>
    columns
      .map(({ name, type }) => `${name} ${type}`)
      .sort()
      .join(', ');
  if (outline(found) === outline(wanted)) return;
  throw inputError(
    `The migrations already made a table ${found.name}, with other columns: ${outline(found)}.`,
    `Give the new table another name with --table-name. If none of your files declares the one that exists, take it over with --table ${found.name}.`,
  );
}

/**
 * Compares our tables before and after a run, and applies the difference to the tables that the
 * migrations have made. What those have already is not done again, and the user's own parts stay.
 */
export function diffSchema(
  migrated: MigratedSchema,
  request: MigrationRequest,
  sql: Sql,
): { change: SchemaChange; review: Review } {
  // A column's rename names its table as that will be called, so tables go first.
  const asked = request.renames.toSorted(
    (a, b) => Number(b.kind === 'table') - Number(a.kind === 'table'),
  );
  const renames: Rename[] = [];
  let { tables } = migrated;
  for (const rename of asked) {
    if (!needsRename(tables, rename)) continue;
    tables = tables.map((table) => renamed(table, rename));
    renames.push(rename);
  }
  const existing = tables.filter(({ schema }) => !schema);
  const previous = request.before.map((model) => asked.reduce(renamed, describeTable(model, sql)));
  const review: Review = {
    ...request,
    sql,
    generateCommand: migrated.generateCommand,
    renames,
    assumedEmpty: new Set(),
    checks: [],
    losses: [],
    notices: [],
  };

  const created: SchemaChange['created'] = [];
  const altered: SchemaChange['altered'] = [];
  for (const model of request.after) {
    const before = named(previous, model.name);
    const after = describeTable(model, sql);
    const from = named(existing, model.name);
    if (from) {
      if (!before) checkSameTable(from, after);
      const sides = { model, before: before ?? { ...after, ...NO_PARTS }, after, from };
      if (!request.baseline) altered.push(diffTable(sides, review));
    } else if (request.reconcile || !isAlike(before, after)) created.push({ model, to: after });
  }
  const dropped = previous
    .filter(({ name }) => !named(request.after, name))
    .flatMap(({ name }) => named(existing, name) ?? []);
  for (const { name } of dropped) {
    review.losses.push(`The table ${name} is dropped, with all of its rows.`);
  }

  const kept = tables
    .filter((table) => !dropped.includes(table))
    .map((table) => altered.find(({ from }) => from === table)?.to ?? table);
  tables = [...kept, ...created.map(({ to }) => to)];
  const change = { ...migrated, tables, checks: review.checks, renames, created, altered, dropped };
  if (!request.baseline) checkConsistency(change, review);
  for (const table of altered) {
    reviewKeys(table, change, review);
    reviewImported(table, review);
  }
  return { change, review };
}
