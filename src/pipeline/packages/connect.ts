import { literal } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import { isScript, type Change } from '../../core/files.js';
import { fileOfModule, isInFolder } from '../../core/package-imports.js';
import { passedOnBy } from '../../project/packages/reach.js';
import { Sources } from '../../project/sources.js';
import { readManifest } from '../../project/survey/manifest.js';
import { addExport } from '../../source/json.js';
import { linksOf } from '../../source/syntax/module-links.js';
import { stringContent } from '../../source/syntax/tokens.js';
import type { Workspace } from '../workspace.js';
import { addLines } from '../write/shared-file.js';
import { placeAt, runIn } from './tools.js';

// Rendering names modules of the package of the tables as if the package offered them all. These
// steps then make that true, for those that the app has really come to import.

function addExports({ project, report }: Workspace, folder: string, texts: string[]): void {
  const path = `${folder}/package.json`;
  const modules = texts.flatMap((text) => linksOf(text).specifiers.map(stringContent));
  for (const { module, missing, file, isBuilt } of project.packageImports ?? []) {
    if (!missing || !modules.includes(module) || !isInFolder(file, folder)) continue;
    const result = addExport(path, project.tree.read(path) ?? '', missing.subpath, missing.target);
    if (result.status === 'impossible')
      throw failure(
        'conflict',
        `${path} can't be edited: ${result.reason}`,
        `Nothing was written. Change it to this, then run the command again:\n${result.lines}`,
      );
    if (result.status !== 'changed') continue;
    project.tree.write(path, result.text);
    const { build = 'tsc' } = readManifest(placeAt(project, folder).tree).scripts;
    if (isBuilt && !/\bts(c|go)\b/.test(build))
      report.notice(
        `The app imports ${module}, so make the build of ${folder} take ${file} as an entry.`,
      );
  }
}

/** Has the schema file pass on each name that the app imports through it, and that it lacks. */
async function passOnNames(workspace: Workspace, folder: string, texts: string[]): Promise<void> {
  const { tree, conventions, stubs, packageImports = [] } = workspace.project;
  const index = locate('src/db/schema.ts', conventions);
  const sources = new Sources(tree, conventions);
  const lacking = texts
    .flatMap((text) => linksOf(text).imports)
    .filter(({ from, imported }) => {
      const entry = fileOfModule(packageImports, from);
      return entry && passedOnBy(sources, entry).has(index) && !sources.trace(entry, imported)[0];
    });
  for (const { imported } of lacking) {
    const file = sources.declaring(imported).find((path) => isInFolder(path, folder));
    if (file === undefined || imported === 'default') continue;
    await addLines(
      workspace,
      index,
      `export * from ${literal(stubs.specifier(`/${file}`, index))};`,
    );
  }
}

/** Until it is built again, the app would still see the package's old code or its old types. */
function askForBuild({ project, report }: Workspace, folder: string): void {
  const ways = project.packageImports?.filter(({ file }) => isInFolder(file, folder));
  if (!ways?.some(({ isBuilt }) => isBuilt)) return;
  if (!('build' in readManifest(placeAt(project, folder).tree).scripts))
    return report.notice(`Build ${folder} again, so that the app sees its changes.`);
  report.nextSteps.add(runIn(project, folder, 'build'));
}

/** The last step of a command that writes, in a project whose tables are in another package. */
export async function connectPackages(workspace: Workspace): Promise<void> {
  const { tree, conventions } = workspace.project;
  const folder = conventions.databasePackage;
  if (folder === undefined) return;
  const changed = (isInPackage: boolean): Change[] =>
    tree
      .changes()
      .filter(({ action }) => action !== 'unchanged')
      .filter(({ path }) => isScript(path) && isInFolder(path, folder) === isInPackage);
  const texts = changed(false).flatMap(({ after }) => after ?? []);
  addExports(workspace, folder, texts);
  await passOnNames(workspace, folder, texts);
  if (changed(true).length > 0) askForBuild(workspace, folder);
}
