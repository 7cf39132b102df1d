import { isDeepStrictEqual } from 'node:util';
import type {
  MigrationFolder,
  MigrationPlan,
  MigrationRequest,
} from '../../../../core/data-target.js';
import type { SchemaChange } from '../../../../core/schema-change.js';
import { SUBSEC_NOW } from '../../../../sql/dialects/sqlite/syntax.js';
import { diffSchema } from '../../../../sql/migrations/diff-schema.js';
import type { Flavor } from '../dialects/flavor.js';
import { flavors } from '../dialects/index.js';
import { joinStatements, withBreakpoints, withoutBreakpoints } from './breakpoints.js';
import { readMigrations } from './journal.js';
import { nextMigration } from './next-migration.js';
import { nextSnapshot } from './next-snapshot.js';
import { readTables } from './read-tables.js';

// A file with no statement is an error to MySQL and to SQLite's drivers.
const PLACEHOLDER = '-- Put your SQL in place of this statement, which does nothing.\nSELECT 1;';
const NO_CHANGE =
  '-- Only the snapshot changes: the database does not record this difference.\nSELECT 1;';

/**
 * A snapshot must spell `now` as the models do, which take it from the app's columns.ts. Apps of the
 * first release keep its spelling, because drizzle-kit would rebuild every table for any other.
 */
function flavorOf({ files, database, locate = (path) => path }: MigrationFolder): Flavor {
  const isEarly =
    database === 'sqlite' && files.read(locate('src/db/columns.ts'))?.includes(SUBSEC_NOW);
  return { ...flavors[database], recordedNow: isEarly ? { datetime: SUBSEC_NOW } : {} };
}

/** Only the snapshot shows what a merge has left out, so the caller can't name that migration. */
function nameOfRepair({ created: [table], altered }: SchemaChange): string | undefined {
  if (table) return `create_${table.to.name}`;
  const changed = altered.find(({ from, to }) => !isDeepStrictEqual(from, to));
  return changed && `update_${changed.to.name}`;
}

/** Has the engine apply the request to the tables of the last snapshot. */
export function planMigration(
  place: MigrationFolder,
  request: MigrationRequest,
): MigrationPlan | undefined {
  const { files, folder } = place;
  const flavor = flavorOf(place);
  const { sql: dialect } = flavor.database;
  const found = readMigrations(files, folder, flavor);
  const tables = readTables(found.snapshot, [...request.before, ...request.after], flavor);
  const history: SchemaChange['history'] = () =>
    found.journal.entries
      .map(({ tag }) => `${folder}/${tag}.sql`)
      .map((path) => ({ path, sql: withoutBreakpoints(files.read(path) ?? '') }));
  const migrated = { tables, history, generateCommand: 'npx drizzle-kit generate' };

  const { change, review } = diffSchema(migrated, request, dialect);
  const needed = request.baseline ? dialect.baseline(change) : dialect.statements(change);
  const snapshot = nextSnapshot(found.snapshot, tables, change, flavor);
  const differs = needed.length > 0 || !isDeepStrictEqual(snapshot, found.snapshot);
  if (!differs && !request.empty) return undefined;

  const statements = needed.length > 0 ? needed : [differs ? NO_CHANGE : PLACEHOLDER];
  const sql = joinStatements(statements);
  const name = (request.reconcile && nameOfRepair(change)) || request.name;
  const { path, tag, write } = nextMigration(found, name);
  return {
    path,
    name,
    tag,
    statements,
    sql,
    losses: review.losses,
    notices: review.notices,
    assumedEmpty: [...review.assumedEmpty],
    write: (text) => write(text.trim() === sql ? text : withBreakpoints(text), snapshot),
  };
}
