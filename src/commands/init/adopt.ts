import { literal } from '../../core/code.js';
import { locate, type Conventions } from '../../core/conventions.js';
import { writeEnvFile } from '../../pipeline/base/env-file.js';
import { hasOwnApp, layBaseFile, saveBaseRecord } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addToPackage, scriptCommand } from '../../pipeline/write/package-json.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { mountInApp } from '../../targets/http/mount-in-app.js';
import { lacksBaseline, writeBaseline } from './baseline.js';
import { baseFilesOf } from './contents.js';
import { reportFindings } from './findings.js';
import { needsMigrator, packageFor, VITEST_CONFIG } from './packages.js';
import { ignoreOurFiles, keepBuildOutput, keepCodeStyle } from './settings.js';
import { surveyProject } from './survey.js';

/** The base files, less those that the project has its own version of or no use for. */
function neededFiles(project: Project, hasDataConfig: boolean): string[] {
  const skipped = [
    ...['.prettierrc.json', '.prettierignore', '.gitignore', 'README.md', 'vitest.config.ts'],
    project.conventions.client !== undefined && '.env.example',
    hasOwnApp(project) && 'src/server.ts',
    hasDataConfig && project.data.configFile,
    !needsMigrator(project) && 'src/db/migrate.ts',
  ];
  return [...baseFilesOf(project).filter((path) => !skipped.includes(path)), VITEST_CONFIG];
}

/** The ORM config that we write names one schema file, so that file must export the user's tables too. */
async function exportTheirTables(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  const path = locate('src/db/schema.ts', project.conventions);
  const existing = await project.data.existing();
  for (const file of await existing.schemaFiles(project.tree, project.conventions)) {
    const text = `export * from ${literal(project.stubs.specifier(`/${file}`, path))};`;
    if (file !== path) await addLines(workspace, path, text);
  }
}

/** Says what the user must change, or take care of, with the driver that they have. */
function noteDriver({ project, report }: Workspace): void {
  const { driver, client } = project.conventions;
  const needs = driver && project.data.drivers[driver].needs;
  if (needs && client && !project.tree.read(client.file)?.includes(needs.option))
    report.notice(
      `Give the connection in ${client.file} ${needs.option}: true, or ${needs.otherwise}.`,
    );
  if (driver === 'better-sqlite3') {
    report.notice(
      `Migrate with ${scriptCommand(project, 'db:migrate')}. Other ways leave better-sqlite3's foreign keys on, with which rebuilding a table deletes its child rows; our migrations stop before that.`,
    );
  }
}

/** Lays what an existing project lacks of the base app. The first time, it surveys the project. */
export async function adoptProject(
  workspace: Workspace,
  wanted: Partial<Conventions>,
): Promise<void> {
  const { project } = workspace;
  const isFirst = project.base === undefined;
  const hadDataConfig = (await project.data.existing()).findConfig(project.tree) !== undefined;
  if (isFirst) {
    const conventions = await surveyProject(workspace, wanted);
    project.base = { files: {}, conventions };
    keepCodeStyle(project);
    await reportFindings(workspace, conventions);
    keepBuildOutput(workspace);
  }
  if (lacksBaseline(project) && project.data.baseline.hasTools(project))
    await writeBaseline(workspace);

  const view = createView(project);
  for (const path of neededFiles(project, hadDataConfig)) await layBaseFile(workspace, view, path);
  if (!hadDataConfig) await exportTheirTables(workspace);
  writeEnvFile(project, view);
  await ignoreOurFiles(workspace);
  addToPackage(workspace, packageFor(project));
  saveBaseRecord(project);
  if (!isFirst) return;

  await mountInApp(workspace, { at: '/api', name: 'api', module: '~/src/http/api.ts' });
  noteDriver(workspace);
}
