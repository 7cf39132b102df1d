import { createRequire } from 'node:module';
import { join } from 'node:path';
import { migrationsFolder } from '../../core/conventions.js';
import { failure, messageOf } from '../../core/errors.js';
import type { Snapshot } from '../../core/snapshot.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { createModuleLoader } from '../../project/config/modules.js';
import { isTest, scriptsIn } from '../../project/survey/sources.js';
import { declaresTables, schemaFiles } from '../../targets/data/drizzle/survey/schema.js';

const BY_HAND =
  'Or make it yourself with npx drizzle-kit generate, if your database has none of the tables yet.';

/** Whether the project has tables of its own and no migration, as after `drizzle-kit push`. */
export function lacksBaseline({ tree, conventions, records }: Project): boolean {
  if (!conventions.schema || records.size > 0) return false;
  const saved = tree.list(`${migrationsFolder(conventions)}/meta`);
  if (saved.some((name) => name.endsWith('_snapshot.json'))) return false;
  return scriptsIn(tree).some((path) => !isTest(path) && declaresTables(tree, path));
}

/** The project's own copy, if it is installed. */
export function findKit(project: Project): (() => Record<string, unknown>) | undefined {
  const load = createRequire(join(project.root, 'package.json'));
  try {
    const file = load.resolve('drizzle-kit/api');
    return () => load(file) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** Everything that the schema's files export, as they are saved. */
async function loadTables(project: Project): Promise<Record<string, unknown>> {
  const { tree, conventions } = project;
  const saved = (await schemaFiles(tree, conventions)).filter((path) => tree.original(path));
  const loader = await createModuleLoader(project.root, tree);
  const modules = await loader.loadTogether(saved.map((path) => join(project.root, path)));
  return { ...[...new Set(modules.flatMap((module): unknown[] => Object.values(module)))] };
}

/**
 * Writes a first migration that makes the project's tables where they are missing. Without it,
 * tests would lack them, and drizzle-kit would try to create them again. drizzle-kit itself
 * describes them, because only running a schema shows all of it.
 */
export async function writeBaseline({ report, project }: Workspace): Promise<void> {
  const { tree: files, conventions, dialect, data } = project;
  const kit = findKit(project);
  if (!kit) {
    throw failure(
      'no-drizzle-kit',
      "This project's tables have no migration yet, and writing the first one takes drizzle-kit, which is not installed.",
      `Run stubsmith init and ${conventions.packageManager} install, then this command again.`,
    );
  }
  const { baselineWithKit } = await dialect.kit();
  let described: { snapshot: Snapshot; statements: string[] };
  try {
    described = await baselineWithKit(kit(), await loadTables(project), conventions.casing);
  } catch (error) {
    throw failure(
      'unreadable-schema',
      `This project's tables have no migration yet, and its schema can't be loaded to write one: ${messageOf(error).split('\n')[0]}`,
      `Fix that, then run this command again. ${BY_HAND}`,
    );
  }
  const folder = migrationsFolder(conventions);
  const change = { before: [], after: [], renames: [], name: 'existing_tables', empty: true };
  const plan = data.planMigration({
    ...change,
    files,
    folder,
    dialect,
    placeholders: [],
    withRows: [],
  });
  if (!plan || described.statements.length === 0) return;
  plan.write(`${described.statements.join('\n--> statement-breakpoint\n')}\n`, described.snapshot);
  report.notice(
    `Your tables had no migration, so ${plan.path} makes them. It passes over those that a database has already.`,
  );
}
