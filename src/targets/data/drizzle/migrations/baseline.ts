import { createRequire } from 'node:module';
import { join } from 'node:path';
import { migrationsFolder } from '../../../../core/conventions.js';
import type { Baseline, DataProject } from '../../../../core/data-target.js';
import { failure, messageOf } from '../../../../core/errors.js';
import type { Files } from '../../../../core/files.js';
import { withProjectEnv } from '../../../../project/config/project-env.js';
import { isTest, scriptsIn } from '../../../../project/survey/sources.js';
import { filesAt } from '../../../../project/survey/workspace.js';
import { flavors } from '../dialects/index.js';
import { declaresTables, schemaFiles } from '../survey/schema.js';
import { joinStatements } from './breakpoints.js';
import { readMigrations } from './journal.js';
import { nextMigration } from './next-migration.js';
import type { Snapshot } from './snapshot.js';

// After `drizzle-kit push`, a project has tables and no migration. drizzle-kit itself describes
// those tables, because only running a schema shows all of it.

type Described = { snapshot: Snapshot; statements: string[] };
type Describe = (tables: object, ...rest: unknown[]) => Snapshot | Promise<Snapshot>;
type Compare = (before: Snapshot, after: Snapshot) => Promise<string[]>;

/** The file of the project's own copy, if it is installed. */
function findKit({ root, conventions }: DataProject): string | undefined {
  const paths = [join(root, conventions.databasePackage ?? ''), root];
  try {
    return createRequire(join(root, 'package.json')).resolve('drizzle-kit/api', { paths });
  } catch {
    return undefined;
  }
}

/** Everything that the schema's files export, as they are saved. */
async function loadTables({ root, tree, conventions }: DataProject): Promise<object> {
  const { createModuleLoader } = await import('../../../../project/config/modules.js');
  const saved = (await schemaFiles(tree, conventions)).filter((path) => tree.original(path));
  const folder = conventions.databasePackage ?? '';
  const loader = await createModuleLoader(join(root, folder), filesAt(tree, folder, root));
  const modules = await withProjectEnv(tree, () =>
    loader.loadTogether(saved.map((path) => join(root, path))),
  );
  return { ...[...new Set(modules.flatMap((module): unknown[] => Object.values(module)))] };
}

/** drizzle-kit makes a schema only where the result of its `pgSchema()` is exported. */
function unexportedSchemas({ tables, schemas }: Snapshot): string[] {
  const used = new Set(schemas ? Object.values(tables).flatMap(({ schema }) => schema || []) : []);
  return [...used]
    .filter((name) => name !== 'public' && !Object.hasOwn(schemas as object, name))
    .map((name) => `CREATE SCHEMA ${flavors.postgres.database.sql.quote(name)};`);
}

async function describeWith(kitFile: string, project: DataProject): Promise<Described> {
  const { database, casing } = project.conventions;
  const { kit, ifMissing } = flavors[database];
  const api = createRequire(kitFile)(kitFile) as Record<string, unknown>;
  const describe = api[`generate${kit.name}DrizzleJson`] as Describe;
  const compare = api[`generate${kit.name}Migration`] as Compare;
  const snapshot = await describe(
    await loadTables(project),
    undefined,
    ...kit.beforeCasing,
    casing,
  );
  const own = await compare(await describe({}), snapshot);
  const statements = [...unexportedSchemas(snapshot), ...own];
  return { snapshot, statements: ifMissing(statements.map((statement) => statement.trim())) };
}

export function hasTables(files: Files, folder = ''): boolean {
  return scriptsIn(files, folder).some((path) => !isTest(path) && declaresTables(files, path));
}

export const baseline: Baseline = {
  isMissing({ tree, conventions }) {
    const saved = tree.list(`${migrationsFolder(conventions)}/meta`);
    if (saved.some((name) => name.endsWith('_snapshot.json'))) return false;
    return hasTables(tree, conventions.databasePackage);
  },

  async write(project) {
    const { tree, conventions } = project;
    const kitFile = findKit(project);
    if (!kitFile) {
      throw failure(
        'no-drizzle-kit',
        "This project's tables have no migration yet, and writing the first one takes drizzle-kit, which is not installed.",
        `Run stubsmith init and ${conventions.packageManager} install, then this command again.`,
      );
    }
    const { snapshot, statements } = await describeWith(kitFile, project).catch(
      (error: unknown) => {
        throw failure(
          'unreadable-schema',
          `This project's tables have no migration yet, and its schema can't be loaded to write one: ${messageOf(error).split('\n')[0]}`,
          'If the schema imports a module that checks your settings, put those into .env; any values that pass will do. Otherwise mend that error. Then run this command again.',
        );
      },
    );
    const found = readMigrations(
      tree,
      migrationsFolder(conventions),
      flavors[conventions.database],
    );
    if (statements.length === 0) return undefined;
    const next = nextMigration(found, 'existing_tables');
    next.write(`${joinStatements(statements)}\n`, snapshot);
    return next.path;
  },
};
