import { code } from '../core/code.js';
import { locate, migrationsFolder } from '../core/conventions.js';
import type { MigrationFolder, MigrationOptions, MigrationPlan } from '../core/data-target.js';
import { inputError, StubsmithError } from '../core/errors.js';
import type { Resource } from '../core/resource.js';
import { blame, culpritOf } from '../core/resources/culprit.js';
import type { Revision } from '../core/resources/declare.js';
import { createResolver } from '../core/resources/resolve.js';
import type { Rename, Table } from '../core/table.js';
import { commandToMigrate } from './base/migrating.js';
import type { Plan } from './plan/index.js';
import type { Project } from './project.js';
import type { Rendered } from './render/index.js';
import { MIGRATION, stubInput, type View } from './view.js';
import { storedCatalog, type Workspace } from './workspace.js';

type TableChange = MigrationOptions & { before: Table[]; after: Table[]; renames: Rename[] };

/** `create_posts`, `add_views_to_posts` or `update_posts`, after the table that the command is about. */
function nameFor({ before, after, renames }: TableChange, subject: string): string {
  const isTouched = before.length > 0 || after.some(({ name }) => name === subject);
  const table = isTouched ? subject : (after[0]?.name ?? 'tables');
  const moved = renames.find(({ kind, to }) => kind === 'table' && to === table);
  if (moved) return `rename_${moved.from}_to_${table}`;
  const [old, now] = [before, after].map((tables) =>
    tables.find(({ name }) => name === table)?.columns.map(({ name }) => name),
  );
  if (!old) return `create_${table}`;
  if (!now) return `drop_${table}`;
  const added = now.filter((name) => !old.includes(name));
  const removed = old.filter((name) => !now.includes(name));
  const count = added.length + removed.length;
  if (count === 0 || count > 2) return `update_${table}`;
  if (removed.length === 0) return `add_${added.join('_and_')}_to_${table}`;
  return added.length === 0 ? `remove_${removed.join('_and_')}_from_${table}` : `update_${table}`;
}

export function migrationFolderOf({ tree, conventions }: Project): MigrationFolder {
  return {
    files: tree,
    folder: migrationsFolder(conventions),
    database: conventions.database,
    locate: (path) => locate(path, conventions),
  };
}

async function planMigration(
  { project, flags, report }: Workspace,
  change: TableChange & { name: string },
): Promise<MigrationPlan | undefined> {
  const placeholders = [...storedCatalog(project).values()]
    .filter(({ placeholder, fields }) => placeholder && fields.every(({ implied }) => implied))
    .map(({ table }) => table);
  const place = migrationFolderOf(project);
  const planWith = (withRows: string[], yes = flags.yes): MigrationPlan | undefined =>
    project.data.planMigration(place, { ...change, yes, placeholders, withRows });
  try {
    const plan = planWith([]);
    if (!plan?.assumedEmpty.length) return plan;
    const { tablesWithRows } = await import('./connect.js');
    return planWith(await tablesWithRows(project, plan.assumedEmpty));
  } catch (error) {
    // A refusal points at --yes, which would also confirm what the user has not been shown yet.
    if (error instanceof StubsmithError && !flags.yes) {
      const losses = planWith([], true)?.losses ?? [];
      error.message = [error.message, ...report.warnings, ...losses].join('\n');
    }
    throw error;
  }
}

/** Writes a migration through its stub. `subject` is the resource that the stub sees. */
export async function writeMigration(
  workspace: Workspace,
  view: View,
  subject: Resource,
  change: TableChange,
): Promise<void> {
  const { project, report } = workspace;
  const name = change.name ?? nameFor(change, subject.table);
  const plan = await planMigration(workspace, { ...change, name });
  if (!plan) return;
  report.warnings.push(...plan.losses);
  await report.confirmWarnings();
  plan.notices.forEach(report.notice);

  const { tag, statements, sql } = plan;
  const migration = { name: plan.name, tag, statements, sql: code(sql) };
  const stub = project.registry.generators.get(MIGRATION)?.value.stub ?? 'migration.sql.hbs';
  const { data, options } = stubInput(view, plan.path, subject, { inputs: {}, migration });
  let printsSql = false;
  const text = project.stubs.render(stub, data, {
    ...options,
    print(printer, args) {
      printsSql = true;
      return options.print(printer, { migration, ...args });
    },
  });
  if (!printsSql && !statements.some((statement) => text.includes(statement))) {
    report.notice(
      `Warning: ${stub} leaves out {{print "migrations"}}, so ${plan.path} may not do what the model needs.`,
    );
  }
  plan.write(text);
  report.nextSteps.add(await commandToMigrate(workspace, view, sql));
}

/** A scope's column can't be declared optional, so rows that lack an owner need another way out. */
function explainMissingOwner({ catalog, stored }: Revision, error: unknown): unknown {
  if (!(error instanceof StubsmithError)) return error;
  const { table, column } = culpritOf(error) ?? {};
  const definition = [...catalog.values()].find((each) => each.table === table);
  if (!definition || column !== `${definition.scope}_id`) return error;
  const { name, scope } = definition;
  if (stored.get(name)?.fields.some(({ key }) => key === scope)) return error;
  const hint =
    `Add the owner first: stubsmith make:field ${name} "${scope}?:belongsTo". Fill it, then pass --scope ${scope} --yes. ` +
    `If ${table} has no rows, pass --yes now.`;
  return blame(inputError(error.message, hint), { model: name });
}

/** Writes one migration, from the stored tables to those of the rendered resources. */
export async function migrate(
  workspace: Workspace,
  { revision, goal, view, removed }: Plan,
  { migrating }: Rendered,
): Promise<void> {
  const { catalog, stored } = revision;
  const names = [...removed, ...migrating].map(({ resource }) => resource.name);
  const subject = [...goal.asked.keys()].find((asked) => names.includes(asked)) ?? names[0];
  if (subject === undefined) return;
  const tableRenames = [...catalog.values()].flatMap(({ name, table }): Rename[] => {
    const from = stored.get(name)?.table ?? table;
    return from === table ? [] : [{ kind: 'table', from, to: table }];
  });
  const resolver = catalog.has(subject)
    ? view.resolver
    : createResolver(stored, view.registry.types);
  await writeMigration(workspace, view, resolver.resource(subject), {
    ...goal.migration,
    before: names.flatMap((name) => workspace.project.records.get(name)?.tables ?? []),
    after: migrating.flatMap(({ tables }) => tables),
    renames: [...tableRenames, ...(goal.migration?.renames ?? [])],
  }).catch((error: unknown) => {
    throw explainMissingOwner(revision, error);
  });
}
