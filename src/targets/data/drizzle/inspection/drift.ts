import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import { migrationsFolder } from '../../../../core/conventions.js';
import type { InspectedProject, ModelDrift, RunApart } from '../../../../core/schema-inspection.js';
import { aliasesOf, readTsconfig } from '../../../../project/survey/tsconfig.js';
import { flavors } from '../dialects/index.js';
import { withoutBreakpoints } from '../migrations/breakpoints.js';
import { loaderFlags } from '../schema-file/js-endings.js';
import { schemaFiles } from '../survey/schema.js';

const MOST_STATEMENTS = 4;

/** It is looked for from the migrations, since those may be in another package than the app. */
function findKit({ root, conventions }: InspectedProject): string | undefined {
  try {
    const load = createRequire(resolve(root, migrationsFolder(conventions), 'any.js'));
    return join(dirname(load.resolve('drizzle-kit')), 'bin.cjs');
  } catch {
    return undefined;
  }
}

/** drizzle-kit takes the path aliases from the tsconfig.json of the folder that it runs in. */
function aliasSettings({ root, tree }: InspectedProject): string {
  const tsconfig = readTsconfig(tree, root) ?? {};
  const paths = aliasesOf(tsconfig, root).map(({ name, path }): [string, string[]] => {
    const rest = name.endsWith('/') ? '*' : '';
    return [name + rest, [resolve(root, path + rest)]];
  });
  const baseUrl = resolve(root, tsconfig.baseUrl ?? '');
  return JSON.stringify({ compilerOptions: { baseUrl, paths: Object.fromEntries(paths) } });
}

/** The project's own config is not run, because it may need credentials, and names the real folder. */
function scratchFiles(project: InspectedProject, schema: string[]): Record<string, string> {
  const { root, tree, conventions } = project;
  const meta = `${migrationsFolder(conventions)}/meta`;
  const lastSnapshot = tree.list(meta).filter((name) => name.endsWith('_snapshot.json'));
  const copies = ['_journal.json', ...lastSnapshot.slice(-1)].flatMap((name) => {
    const text = tree.read(`${meta}/${name}`)?.replace(/^\uFEFF/, '');
    return text === undefined ? [] : [[`out/meta/${name}`, text] as const];
  });
  const config = {
    dialect: flavors[conventions.database].drizzleName,
    casing: conventions.casing,
    // It takes these as globs.
    schema: schema.map((path) =>
      resolve(root, path)
        .replaceAll('\\', '/')
        .replace(/[()[\]*?]/g, '\\$&'),
    ),
    out: 'out',
  };
  return {
    ...Object.fromEntries(copies),
    'drizzle.config.json': JSON.stringify(config),
    'tsconfig.json': aliasSettings(project),
  };
}

function summaryOf(sql: string): string {
  const statements = withoutBreakpoints(sql)
    .split(/;\s*$/m)
    .map((statement) => statement.trim().replace(/\s*\(?\n[^]*/, ''))
    .filter((statement) => statement !== '' && !statement.startsWith('PRAGMA'));
  const more = statements.length - MOST_STATEMENTS;
  return statements.slice(0, MOST_STATEMENTS).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

/** Has the project's drizzle-kit generate a migration into a copy of the folder. */
export async function findDrift(project: InspectedProject, run: RunApart): Promise<ModelDrift> {
  const kit = findKit(project);
  if (kit === undefined) return { status: 'unknown', reason: 'drizzle-kit is not installed' };
  const schema = await schemaFiles(project.tree, project.conventions);
  if (schema.length === 0) return { status: 'unknown', reason: 'there is no schema file' };

  const { root, conventions } = project;
  const { ending } = conventions.databaseImports ?? conventions.imports;
  const flags =
    ending === '.js' ? loaderFlags(kit, resolve(root, migrationsFolder(conventions))) : [];
  const args = [...flags, kit, 'generate', '--config', 'drizzle.config.json'];
  const { output, newFiles, timedOut } = await run(args, scratchFiles(project, schema));
  // Its exit code is 0 after most failures too.
  if (output.includes('No schema changes')) return { status: 'same' };
  const [, sql] = Object.entries(newFiles).find(([path]) => path.endsWith('.sql')) ?? [];
  if (sql !== undefined) return { status: 'differs', changes: summaryOf(sql) };
  if (/created or renamed|Interactive prompts/.test(output))
    return { status: 'differs', changes: 'a table or a column seems to be renamed' };
  const error = /^\w*Error.*/m.exec(output)?.[0] ?? output.trim().split('\n').at(-1);
  return {
    status: 'unknown',
    reason: timedOut ? 'drizzle-kit took too long' : `drizzle-kit failed (${error})`,
  };
}
