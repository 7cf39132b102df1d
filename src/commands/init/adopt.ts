import { literal } from '../../core/code.js';
import { locate, type Conventions } from '../../core/conventions.js';
import { writeEnvFile } from '../../pipeline/base/env-file.js';
import { hasOwnApp, layBaseFile, saveBaseRecord } from '../../pipeline/base/files.js';
import type { Project } from '../../pipeline/project.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addToPackage, scriptCommand } from '../../pipeline/write/package-json.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import { readManifest } from '../../project/survey/manifest.js';
import { mountInApp } from '../../targets/http/mount-in-app.js';
import { findKit, lacksBaseline, writeBaseline } from './baseline.js';
import { baseFilesOf, basePackage } from './contents.js';
import { reportFindings } from './findings.js';
import { needsMigrator, packageFor, VITEST_CONFIG } from './packages.js';
import { ignoreOurFiles, keepBuildOutput, keepCodeStyle } from './settings.js';
import { surveyProject } from './survey.js';

/** The base files that the project has its own version of, or no use for. */
function notNeeded(project: Project, hasDataConfig: boolean): (string | false)[] {
  const { tree, conventions } = project;
  return [
    '.prettierrc.json',
    '.prettierignore',
    '.gitignore',
    'README.md',
    'vitest.config.ts',
    conventions.client !== undefined && '.env.example',
    hasOwnApp(project) && 'src/server.ts',
    hasDataConfig && project.data.configFile,
    !needsMigrator(project, readManifest(tree)) && 'src/db/migrate.ts',
  ];
}

/** The ORM's config that we lay names one file, which must lead to all of the tables. */
async function exportTheirTables(workspace: Workspace): Promise<void> {
  const { project } = workspace;
  const path = locate('src/db/schema.ts', project.conventions);
  const existing = await project.data.existing();
  for (const file of await existing.schemaFiles(project.tree, project.conventions)) {
    const text = `export * from ${literal(project.stubs.specifier(`/${file}`, path))};`;
    if (file !== path) await addLines(workspace, path, text);
  }
}

function noteMissingOption({ project, report }: Workspace): void {
  const {
    tree,
    conventions: { driver, client },
  } = project;
  const { notice } = report;
  const needs = driver && project.data.drivers[driver].needs;
  if (!needs || !client || tree.read(client.file)?.includes(needs.option)) return;
  notice(`Give the connection in ${client.file} ${needs.option}: true, or ${needs.otherwise}.`);
}

/** Lays what an existing project lacks of the base app. The first time, it surveys the project. */
export async function adoptProject(
  workspace: Workspace,
  wanted: Partial<Conventions>,
): Promise<void> {
  const { project, report } = workspace;
  const { tree } = project;
  const isFirst = project.base === undefined;
  const hadDataConfig = (await project.data.existing()).findConfig(tree) !== undefined;
  if (isFirst) {
    const conventions = await surveyProject(workspace, wanted);
    project.base = { files: {}, conventions };
    keepCodeStyle(project);
    await reportFindings(workspace, conventions);
    keepBuildOutput(workspace);
  }
  if (lacksBaseline(project) && findKit(project)) await writeBaseline(workspace);

  const view = createView(project);
  const skipped = notNeeded(project, hadDataConfig);
  for (const path of [
    ...baseFilesOf(project).filter((one) => !skipped.includes(one)),
    VITEST_CONFIG,
  ])
    await layBaseFile(workspace, view, path);
  if (!hadDataConfig) await exportTheirTables(workspace);
  writeEnvFile(project, view);
  await ignoreOurFiles(workspace);
  addToPackage(workspace, packageFor(project, basePackage(project)));
  saveBaseRecord(project);
  if (!isFirst) return;

  await mountInApp(workspace, { at: '/api', name: 'api', module: '~/src/http/api.ts' });
  noteMissingOption(workspace);
  if (project.conventions.driver === 'better-sqlite3') {
    report.notice(
      `Migrate with ${scriptCommand(project, 'db:migrate')}. Other ways leave better-sqlite3's foreign keys on, with which rebuilding a table deletes its child rows; our migrations stop before that.`,
    );
  }
}
