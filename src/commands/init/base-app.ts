import { locate, type Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import type { PackageAdditions } from '../../core/plugins.js';
import { writeEnvFile } from '../../pipeline/base/env-file.js';
import { layBaseFile, saveBaseRecord } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addToPackage } from '../../pipeline/write/package-json.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { isExistingProject } from '../../project/survey/layout.js';
import { refuseLostRecord, refuseWorkspaceRoot } from './refusals.js';

/** In the order that they are laid. Each brings the files that it imports. */
export const baseFilesOf = ({ data }: Project): string[] => [
  '.prettierrc.json',
  '.prettierignore',
  'package.json',
  'tsconfig.json',
  'vitest.config.ts',
  data.configFile,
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

function sorted(values: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function basePackage({
  conventions,
  dialect,
  data,
  http,
}: Project): Required<PackageAdditions> {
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
      jose: '^6.1.0',
      tsx: '^4.21.0',
      zod: '^4.3.0',
      ...http.packages.dependencies,
      ...data.packages.dependencies,
      ...dialect.dependencies,
    }),
    devDependencies: sorted({
      '@faker-js/faker': '^10.2.0',
      '@types/node': '^20.19.0',

      prettier: '^3.10.0',
      typescript: '~6.0.0',
      vitest: '^4.1.0',
      ...http.packages.devDependencies,
      ...data.packages.devDependencies,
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
export async function layBaseApp(
  workspace: Workspace,
  conventions: Partial<Conventions>,
): Promise<void> {
  const { project, report } = workspace;
  refuseLostRecord(project);
  if (!project.base) refuseWorkspaceRoot(project);
  if (project.base ? project.conventions.existing : isExistingProject(project.tree)) {
    const { adoptProject } = await import('./adopt.js');
    return adoptProject(workspace, conventions);
  }
  project.base = {
    files: {},
    ...project.base,
    conventions: { ...project.base?.conventions, ...conventions },
  };
  const { database, http, packageManager } = project.conventions;
  project.base.conventions = { database, http, ...project.base.conventions };
  const view = createView(project);
  for (const path of baseFilesOf(project)) await layBaseFile(workspace, view, path);
  writeEnvFile(project, view);
  for (const [path, lines] of Object.entries(IGNORED)) {
    for (const text of lines) await addLines(workspace, path, text);
  }
  addToPackage(workspace, basePackage(project));
  if (!project.tree.exists('node_modules')) report.nextSteps.add(`${packageManager} install`);
  saveBaseRecord(project);
}

async function layUnasked(workspace: Workspace, conventions: Partial<Conventions>): Promise<void> {
  const { location, project, report } = workspace;
  const { cwd, mayLayBase } = location;
  if (!mayLayBase || cwd !== project.root) {
    const { root } = project;
    throw inputError(
      `Stubsmith is not set up in ${root}.`,
      `Run stubsmith init ${cwd === root ? 'here' : 'there'}, or stubsmith init my-app for a new project. Nothing was written.`,
    );
  }
  await layBaseApp(workspace, conventions);
  if (project.conventions.existing)
    return report.notice('Stubsmith was not set up here, so this run did what init does first.');
  report.notice(
    `There was no base app here, so one was laid: ${project.http.framework.label}, ${project.data.supported[0].label}, Zod and ${project.dialect.label}.`,
  );
}

/** Resources need the base app. It is laid unasked only where the user plainly means it to be. */
export async function requireBaseApp(
  workspace: Workspace,
  conventions: Partial<Conventions> = {},
): Promise<void> {
  const { project } = workspace;
  if (!project.base) await layUnasked(workspace, conventions);
  if (!project.conventions.existing || project.records.size > 0) return;
  // At init, the ORM's tools may not have been installed yet.
  const { lacksBaseline, writeBaseline } = await import('./baseline.js');
  if (lacksBaseline(project)) await writeBaseline(workspace);
}
