import type { Conventions } from '../../core/conventions.js';
import { writeEnvFile } from '../../pipeline/base/env-file.js';
import { hasOwnApp, layBaseFile, saveBaseFiles } from '../../pipeline/base/files.js';
import { addMigrator } from '../../pipeline/base/migrating.js';
import { gatherTables } from '../../pipeline/base/schema-file.js';
import { toolsPlace } from '../../pipeline/packages/tools.js';
import { createView, type View } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addScript, addToPackage } from '../../pipeline/write/package-json.js';
import { basePackage } from './contents.js';
import { reportFindings } from './findings.js';
import { packageFor } from './packages.js';
import { ignoreOurFiles, keepBuildOutput, keepCodeStyle } from './settings.js';
import { surveyProject } from './survey.js';

/** Says what the user must change in their driver's settings. */
function noteDriver({ project, report }: Workspace): void {
  const { driver, client } = project.conventions;
  const needs = driver && project.data.drivers[driver].needs;
  if (
    needs &&
    client &&
    !project.tree.read(client.file)?.toLowerCase().includes(needs.word.toLowerCase())
  )
    report.notice(`Give the connection in ${client.file} ${needs.setting}, or ${needs.otherwise}.`);
}

/** Gives a project with no app of its own one that runs. */
async function layServer(workspace: Workspace, view: View): Promise<void> {
  const { dev = '', start = '' } = basePackage(workspace.project).scripts;
  await layBaseFile(workspace, view, 'src/server.ts');
  addScript(workspace, 'dev', dev);
  addScript(workspace, 'start', start);
}

/** Lays the settings that a project lacks for its first model: TypeScript's, the ORM's, and `.env`. */
export async function prepareForModels(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  const view = createView(project);
  await layBaseFile(workspace, view, 'tsconfig.json');
  if (project.conventions.client === undefined) {
    await layBaseFile(workspace, view, '.env.example');
    writeEnvFile(project, view);
  }
  if ((await project.data.existing()).findConfig((await toolsPlace(project)).tree) !== undefined)
    return;
  // The config that we write names one schema file, so that file must give the user's tables too.
  await gatherTables(workspace, view);
  await layBaseFile(workspace, view, project.data.configFile);
  await addMigrator(workspace, view);
}

/**
 * Surveys an existing project, and writes its config and the packages that it lacks. The code comes
 * later, with the first resource that imports it.
 */
export async function adoptProject(
  workspace: Workspace,
  wanted: Partial<Conventions>,
): Promise<void> {
  const { project } = workspace;
  if (project.base === undefined) {
    const conventions = await surveyProject(workspace, wanted);
    project.base = { files: {}, conventions };
    keepCodeStyle(project);
    await reportFindings(workspace, conventions);
    keepBuildOutput(workspace);
    noteDriver(workspace);
  }
  await ignoreOurFiles(workspace);
  addToPackage(workspace, packageFor(project));
  const view = createView(project);
  if (!hasOwnApp(project)) {
    await prepareForModels(workspace);
    await layServer(workspace, view);
  }
  await saveBaseFiles(workspace, view);
}
