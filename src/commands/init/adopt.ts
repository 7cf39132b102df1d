import { locate, type Conventions } from '../../core/conventions.js';
import { literal } from '../../core/code.js';
import { DRIVER_FACTS } from '../../targets/data/drizzle/survey/drivers.js';
import { findDrizzleConfig } from '../../targets/data/drizzle/survey/drizzle-config.js';
import { readManifest } from '../../project/survey/manifest.js';
import { schemaFiles } from '../../targets/data/drizzle/survey/schema.js';
import { BASE_FILES, basePackage } from './base-app.js';
import { hasOwnApp, layBaseFile, saveBaseRecord } from '../../pipeline/base-files.js';
import { writeEnvFile } from '../../pipeline/env-file.js';
import { addToPackage, scriptCommand } from '../../pipeline/package-json.js';
import type { Run } from '../../pipeline/run.js';
import { editSharedFile } from '../../pipeline/shared-files.js';
import { createView } from '../../pipeline/view.js';
import { findKit, lacksBaseline, writeBaseline } from './baseline.js';
import { reportFindings } from './findings.js';
import { mountInApp } from '../../targets/http/mount-in-app.js';
import { needsMigrator, packageFor, VITEST_CONFIG } from './packages.js';
import { ignoreOurFiles, keepBuildOutput, keepCodeStyle } from './settings.js';
import { surveyProject } from './survey.js';

/** The base files that the project has its own version of, or no use for. */
function notNeeded(run: Run): (string | false)[] {
  const { tree, conventions } = run;
  return [
    '.prettierrc.json',
    '.prettierignore',
    '.gitignore',
    'README.md',
    'vitest.config.ts',
    conventions.client !== undefined && '.env.example',
    hasOwnApp(run) && 'src/server.ts',
    findDrizzleConfig(tree) !== undefined && 'drizzle.config.ts',
    !needsMigrator(run, readManifest(tree)) && 'src/db/migrate.ts',
  ];
}

/** The drizzle.config that we lay names one file, which must lead to all of the tables. */
async function exportTheirTables(run: Run): Promise<void> {
  const path = locate('src/db/schema.ts', run.conventions);
  for (const file of await schemaFiles(run.tree, run.conventions)) {
    const text = `export * from ${literal(run.stubs.specifier(`/${file}`, path))};`;
    if (file !== path) await editSharedFile(run, undefined, { path, text, imports: {} });
  }
}

function noteMissingOption({ tree, conventions: { driver, client }, notice }: Run): void {
  const needs = driver && DRIVER_FACTS[driver].needs;
  if (!needs || !client || tree.read(client.file)?.includes(needs.option)) return;
  notice(`Give the connection in ${client.file} ${needs.option}: true, or ${needs.otherwise}.`);
}

/** Lays what an existing project lacks of the base app. The first time, it surveys the project. */
export async function adoptProject(run: Run, wanted: Partial<Conventions>): Promise<void> {
  const { tree } = run;
  const isFirst = run.base === undefined;
  const hadDrizzleConfig = findDrizzleConfig(tree) !== undefined;
  if (isFirst) {
    const conventions = await surveyProject(run, wanted);
    run.base = { files: {}, conventions };
    keepCodeStyle(run);
    await reportFindings(run, conventions);
    keepBuildOutput(run);
  }
  if (lacksBaseline(run) && findKit(run)) await writeBaseline(run);

  const view = createView(run);
  const skipped = notNeeded(run);
  for (const path of [...BASE_FILES.filter((one) => !skipped.includes(one)), VITEST_CONFIG])
    await layBaseFile(run, view, path);
  if (!hadDrizzleConfig) await exportTheirTables(run);
  writeEnvFile(run, view);
  await ignoreOurFiles(run);
  addToPackage(run, packageFor(run, basePackage(run)));
  saveBaseRecord(run);
  if (!isFirst) return;

  await mountInApp(run, { at: '/api', name: 'api', module: '~/src/http/api.ts' });
  noteMissingOption(run);
  if (run.conventions.driver === 'better-sqlite3') {
    run.notice(
      `Migrate with ${scriptCommand(run, 'db:migrate')}. Other ways leave better-sqlite3's foreign keys on, with which rebuilding a table deletes its child rows; our migrations stop before that.`,
    );
  }
}
