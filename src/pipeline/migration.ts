import { code } from '../core/code.js';
import { locate } from '../core/conventions.js';
import type { Dialect } from '../core/dialect.js';
import { StubsmithError } from '../core/errors.js';
import type { Files } from '../core/files.js';
import type { Resource } from '../core/resource.js';
import type { Snapshot } from '../core/snapshot.js';
import type { Rename, Table } from '../core/table.js';
import { withBreakpoints } from '../targets/data/drizzle/migrations/breakpoints.js';
import { scriptCommand } from './package-json.js';
import type { Run } from './run.js';
import { printingFor, type View } from './view.js';

/** The generator that gives a resource's tables to the run's one migration. */
export const MIGRATION = 'migration';

export interface MigrationOptions {
  /** Without its number. By default it describes the change. */
  name?: string;
  renames?: Rename[];
  /** Writes a migration even if no table changes. */
  empty?: boolean;
  /** The tables may exist already. */
  baseline?: boolean;
  /** Also makes what the tables had before, if the last snapshot lacks it. */
  reconcile?: boolean;
}

interface TableChange {
  before: Table[];
  after: Table[];
}

export type PlanMigration = (
  options: MigrationOptions &
    TableChange & {
      files: Files;
      folder: string;
      dialect: Dialect;
      name: string;
      renames: Rename[];
      yes?: boolean;
      placeholders: string[];
      withRows: string[];
    },
) =>
  | {
      path: string;
      name: string;
      tag: string;
      statements: string[];
      sql: string;
      losses: string[];
      notices: string[];
      assumedEmpty: string[];
      write(sql: string, described?: Snapshot): void;
    }
  | undefined;

export function tablesOf({ schema, pivots }: Resource): Table[] {
  return [schema, ...pivots.map(({ table }) => table)];
}

/** `create_posts`, `add_views_to_posts` or `update_posts`, after the table that the run is about. */
function describe(
  { before, after }: TableChange,
  subject: string | undefined,
  renames: readonly Rename[],
): string {
  const table = subject ?? (after[0] ?? before[0])?.name ?? 'tables';
  const moved = renames.find(({ kind, to }) => kind === 'table' && to === table);
  if (moved) return `rename_${moved.from}_to_${table}`;
  const [old, now] = [before, after].map((tables) =>
    tables.find(({ name }) => name === table)?.columns.map(({ name }) => name),
  );
  if (!old) return `create_${table}`;
  if (!now) return `drop_${table}`;
  const added = now.filter((name) => !old.includes(name));
  const removed = old.filter((name) => !now.includes(name));
  if (added.length + removed.length === 0 || added.length + removed.length > 2)
    return `update_${table}`;
  if (removed.length === 0) return `add_${added.join('_and_')}_to_${table}`;
  return added.length === 0 ? `remove_${removed.join('_and_')}_from_${table}` : `update_${table}`;
}

/** The snapshot must spell a default as the models do, which take it from the app's columns.ts. */
function dialectOfModels({ dialect, tree, conventions }: Run): Dialect {
  const columnsFile = tree.read(locate('src/db/columns.ts', conventions)) ?? '';
  return { ...dialect, snapshot: dialect.earlierSnapshot?.(columnsFile) ?? dialect.snapshot };
}

/** Writes the run's migration through its stub. `subject` is the resource that the stub sees. */
export async function writeMigration(
  run: Run,
  view: View,
  subject: Resource,
  change: TableChange,
  options: MigrationOptions,
): Promise<void> {
  const { tree: files, flags } = run;
  const dialect = dialectOfModels(run);
  const { before, after } = change;
  const tables = new Set(after.map(({ name }) => name));
  const renames = options.renames ?? [];
  const name =
    options.name ??
    describe(
      change,
      tables.has(subject.table) || before.length > 0 ? subject.table : undefined,
      renames,
    );
  const folder = locate('drizzle', run.conventions);
  const placeholders = [...run.revision.stored.values()]
    .filter(({ placeholder, fields }) => placeholder && fields.every(({ implied }) => implied))
    .map(({ table }) => table);
  const planWith = (withRows: string[], yes = flags.yes): ReturnType<PlanMigration> =>
    run.databases.planMigration({
      ...options,
      files,
      folder,
      dialect,
      before,
      after,
      renames,
      name,
      yes,
      placeholders,
      withRows,
    });
  let plan: ReturnType<PlanMigration>;
  try {
    plan = planWith([]);
    if (plan?.assumedEmpty.length)
      plan = planWith(await run.databases.tablesWithRows(run, plan.assumedEmpty));
  } catch (error) {
    // A refusal points at --yes, which would also confirm what the user has not been shown yet.
    if (error instanceof StubsmithError && !flags.yes)
      error.message = [error.message, ...run.warnings, ...(planWith([], true)?.losses ?? [])].join(
        '\n',
      );
    throw error;
  }
  if (!plan) return;
  run.warnings.push(...plan.losses);
  await run.confirmWarnings();
  plan.notices.forEach(run.notice);

  const { tag, statements, sql } = plan;
  const migration = { name: plan.name, tag, statements, sql: code(sql) };
  const { print, printers } = printingFor(run, view, subject);
  const stub = run.project.registry.generators.get(MIGRATION)?.value.stub ?? 'migration.sql.hbs';
  const data = { ...view.variables, ...subject, inputs: {}, migration };
  let printsSql = false;
  const text = run.stubs.render(stub, data, {
    destination: plan.path,
    printers,
    print(printer, args) {
      printsSql = true;
      return print(printer, { migration, ...args });
    },
  });
  if (!printsSql && !statements.some((statement) => text.includes(statement))) {
    run.notice(
      `Warning: ${stub} leaves out {{print "migrations"}}, so ${plan.path} may not do what the model needs.`,
    );
  }
  plan.write(text.trim() === sql ? text : withBreakpoints(text));
  run.nextSteps.add(scriptCommand(run, 'db:migrate'));
}
