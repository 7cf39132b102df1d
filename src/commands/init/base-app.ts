import type { Conventions } from '../../core/conventions.js';
import { inputError } from '../../core/errors.js';
import { STATE_FOLDER } from '../../core/files.js';
import { writeEnvFile } from '../../pipeline/base/env-file.js';
import { layBaseFile, saveBaseRecord } from '../../pipeline/base/files.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addToPackage } from '../../pipeline/write/package-json.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { isExistingProject } from '../../project/survey/layout.js';
import { lacksBaseline, writeBaseline } from './baseline.js';
import { baseFilesOf, basePackage } from './contents.js';
import { hideFromLinters } from './linters.js';
import { refuseLostRecord, refuseWorkspaceRoot } from './refusals.js';

/** Lines that a repository's own ignore files must gain, or a secret would be committed. */
const IGNORED = {
  '.gitignore': ['node_modules', '.env', '*.db', '*.db-*'],
  '.prettierignore': ['.stubsmith', 'stubs'],
};

async function layNewApp(workspace: Workspace, conventions: Partial<Conventions>): Promise<void> {
  const { project, report } = workspace;
  // The database and the framework are recorded even where they are the defaults, which may change.
  const { database, http, packageManager } = {
    ...project.conventions,
    ...conventions,
    ...project.config.project,
  };
  const stored = project.base?.conventions;
  project.base = {
    files: {},
    ...project.base,
    conventions: { database, http, ...stored, ...conventions },
  };
  const view = createView(project);
  const hasBiome = project.formatter.linters
    .choicesFor('package.json')
    .some((one) => 'formats' in one && one.formats);
  const paths = baseFilesOf(project).filter((path) => !hasBiome || path !== '.prettierrc.json');
  for (const path of paths) await layBaseFile(workspace, view, path);
  writeEnvFile(project, view);
  for (const [path, lines] of Object.entries(IGNORED)) {
    for (const text of lines) await addLines(workspace, path, text);
  }
  addToPackage(workspace, basePackage(project));
  if (!project.tree.exists('node_modules')) report.nextSteps.add(`${packageManager} install`);
  saveBaseRecord(project);
}

/** Lays whatever the project lacks of the base app, and overwrites nothing. */
export async function layBaseApp(
  workspace: Workspace,
  conventions: Partial<Conventions>,
): Promise<void> {
  const { project } = workspace;
  refuseLostRecord(project);
  const isFirst = project.base === undefined;
  if (isFirst) refuseWorkspaceRoot(project);
  const isExisting = project.base ? project.conventions.existing : isExistingProject(project.tree);
  await (isExisting
    ? (await import('./adopt.js')).adoptProject(workspace, conventions)
    : layNewApp(workspace, conventions));
  await hideFromLinters(workspace);
  // A review then shows the records folded.
  if (isFirst)
    await addLines(workspace, '.gitattributes', `${STATE_FOLDER}/** linguist-generated=true`);
}

async function layUnasked(workspace: Workspace, conventions: Partial<Conventions>): Promise<void> {
  const { location, project, report } = workspace;
  const { root } = project;
  if (!location.mayLayBase || location.cwd !== root) {
    throw inputError(
      `Stubsmith is not set up in ${root}.`,
      `Run stubsmith init ${location.cwd === root ? 'here' : 'there'}, or stubsmith init my-app for a new project. Nothing was written.`,
    );
  }
  await layBaseApp(workspace, conventions);
  if (project.conventions.existing) {
    await (await import('./layout.js')).storeLayout(workspace);
    return report.notice('Stubsmith was not set up here, so this run did what init does first.');
  }
  report.notice(
    `There was no base app here, so one was laid: ${project.http.framework.label}, ${project.data.supported[0].label}, Zod and ${project.dialect.label}.`,
  );
}

/** Resources need the base app. Without `init`, it is laid only in a folder that is clearly meant for it. */
export async function requireBaseApp(
  workspace: Workspace,
  conventions: Partial<Conventions> = {},
): Promise<void> {
  const { project } = workspace;
  if (!project.base) await layUnasked(workspace, conventions);
  if (!project.conventions.existing || project.records.size > 0) return;
  if (project.conventions.shared) await (await import('./adopt.js')).prepareForModels(workspace);
  if (lacksBaseline(project)) await writeBaseline(workspace);
}
