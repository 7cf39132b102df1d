import { locate, type Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { PackageAdditions } from '../../core/plugins.js';
import { isExistingProject } from '../../project/survey/layout.js';
import { refuseWorkspaceRoot } from './workspace-root.js';
import { layBaseFile, saveBaseRecord } from '../../pipeline/base-files.js';
import { writeEnvFile } from '../../pipeline/env-file.js';
import { refuseLostRecord } from '../../pipeline/gaps.js';
import { addToPackage } from '../../pipeline/package-json.js';
import type { Run } from '../../pipeline/run.js';
import { editSharedFile } from '../../pipeline/shared-files.js';
import { createView } from '../../pipeline/view.js';

/** In the order that they are laid. Each brings the files that it imports. */
export const BASE_FILES = [
  '.prettierrc.json',
  '.prettierignore',
  'package.json',
  'tsconfig.json',
  'vitest.config.ts',
  'drizzle.config.ts',
  '.gitignore',
  '.env.example',
  'README.md',
  'src/server.ts',
  'src/auth.ts',
  'src/http/list-query.ts',
  'src/http/page.ts',
  'src/http/request.ts',
  'src/db/columns.ts',
  'src/db/delete.ts',
  'src/db/list.ts',
  'src/db/relations.ts',
  'src/db/write.ts',
  'src/db/migrate.ts',
  'src/db/seed.ts',
  'test/support/setup.ts',
  'test/support/database.ts',
  'test/app.test.ts',
];

const HTTP_PACKAGES: Record<Conventions['http'], PackageAdditions> = {
  hono: { dependencies: { '@hono/node-server': '^2.1.0', hono: '^4.13.0' } },
  express: { dependencies: { express: '^5.2.0' }, devDependencies: { '@types/express': '^5.0.6' } },
};

function sorted(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function basePackage({ conventions, dialect }: Run): Required<PackageAdditions> {
  const http = HTTP_PACKAGES[conventions.http];
  const source = (path: string): string => locate(`src/${path}`, conventions);
  return {
    scripts: {
      dev: `tsx watch ${source('server.ts')}`,
      start: `tsx ${source('server.ts')}`,
      test: 'vitest run',
      typecheck: 'tsc --noEmit',
      'db:migrate': `tsx ${source('db/migrate.ts')}`,
      'db:seed': `tsx ${source('db/seed.ts')}`,
    },
    dependencies: sorted({
      'drizzle-orm': '^0.45.4',
      jose: '^6.1.0',
      tsx: '^4.21.0',
      zod: '^4.3.0',
      ...http.dependencies,
      ...dialect.dependencies,
    }),
    devDependencies: sorted({
      '@faker-js/faker': '^10.2.0',
      '@types/node': '^20.19.0',
      'drizzle-kit': '^0.31.11',
      prettier: '^3.10.0',
      typescript: '~6.0.0',
      vitest: '^4.1.0',
      ...http.devDependencies,
      ...dialect.devDependencies,
    }),
  };
}

/** Lines that a repository's own ignore files must gain, or a secret would be committed. */
const IGNORED = {
  '.gitignore': ['node_modules', '.env', '*.db', '*.db-*'],
  '.prettierignore': ['.stubsmith', 'stubs'],
};

/** Lays whatever the project lacks of the base app, and overwrites nothing. */
export async function layBaseApp(run: Run, conventions: Partial<Conventions>): Promise<void> {
  refuseLostRecord(run);
  if (!run.base) refuseWorkspaceRoot(run.tree, run.project.root);
  if (run.base ? run.conventions.existing : isExistingProject(run.tree)) {
    const { adoptProject } = await import('./adopt.js');
    return adoptProject(run, conventions);
  }
  run.base = { files: {}, ...run.base, conventions: { ...run.base?.conventions, ...conventions } };
  const { database, http, packageManager } = run.conventions;
  run.base.conventions = { database, http, ...run.base.conventions };
  const view = createView(run);
  for (const path of BASE_FILES) await layBaseFile(run, view, path);
  writeEnvFile(run, view);
  for (const [path, lines] of Object.entries(IGNORED)) {
    for (const text of lines) await editSharedFile(run, undefined, { path, text, imports: {} });
  }
  addToPackage(run, basePackage(run));
  if (!run.tree.exists('node_modules')) run.nextSteps.add(`${packageManager} install`);
  saveBaseRecord(run);
}

async function layUnasked(run: Run, conventions: Partial<Conventions>): Promise<void> {
  const { cwd, mayLayBase } = run.location;
  if (!mayLayBase || cwd !== run.project.root) {
    const { root } = run.project;
    throw inputError(
      `Stubsmith is not set up in ${root}.`,
      `Run stubsmith init ${cwd === root ? 'here' : 'there'}, or stubsmith init my-app for a new project. Nothing was written.`,
    );
  }
  await layBaseApp(run, conventions);
  if (run.conventions.existing)
    return run.notice('Stubsmith was not set up here, so this run did what init does first.');
  run.notice(
    `There was no base app here, so one was laid: ${run.conventions.http === 'hono' ? 'Hono' : 'Express'}, Drizzle, Zod and ${run.dialect.label}.`,
  );
}

/** Resources need the base app. It is laid unasked only where the user plainly means it to be. */
export async function requireBaseApp(
  run: Run,
  conventions: Partial<Conventions> = {},
): Promise<void> {
  if (!run.base) await layUnasked(run, conventions);
  if (!run.conventions.existing || run.records.size > 0) return;
  // At init, drizzle-kit may not have been installed yet.
  const { lacksBaseline, writeBaseline } = await import('./baseline.js');
  if (lacksBaseline(run)) await writeBaseline(run);
}
