import type { Imports } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { writeProjectRecord } from '../../project/records.js';
import { wholeModule } from '../../render/imports.js';
import type { Project } from '../project.js';
import type { View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { noteUse, usedExports } from './used.js';
import { isWrittenOnce, refuseForeignFile, stubOf, writeWholeFile } from './whole-file.js';

// A base module has a file of its own, unless the project has a shared folder. There, the modules
// are only noted as they are imported, and `saveBaseFiles` writes them together.

async function renderBaseFile(workspace: Workspace, view: View, path: string): Promise<void> {
  await layImportedFiles(workspace, view, await writeWholeFile(workspace, view, path));
}

async function writeSharedFolder(workspace: Workspace, view: View): Promise<void> {
  if (!usedExports(workspace.project)) return;
  await (await import('./shared-folder.js')).writeSharedFolder(workspace, view);
}

/** Whether the project serves an app of its own, so that ours is there for the tests alone. */
export function hasOwnApp({ conventions }: Project): boolean {
  const tests = locate('test', conventions);
  return conventions.existing === true && locate('src/app.ts', conventions).startsWith(`${tests}/`);
}

/** Writes one file of the base app, with those that it imports, unless the project has or had it. */
export async function layBaseFile(workspace: Workspace, view: View, path: string): Promise<void> {
  const { project } = workspace;
  if (!project.stubs.has(stubOf(path))) return;
  const place = locate(path, project.conventions);
  if (usedExports(project) && !isWrittenOnce(path)) {
    noteUse(project, wholeModule(`~/${path}`));
    if (!project.tree.exists(place)) await writeSharedFolder(workspace, view);
  } else if (project.base?.files[path]) return;
  else if (project.tree.exists(place)) refuseForeignFile(project, path, place);
  else await renderBaseFile(workspace, view, path);
}

/** A base file is laid when something first imports it, so an app holds only what it uses. */
export async function layImportedFiles(
  workspace: Workspace,
  view: View,
  imported: readonly Imports[],
): Promise<void> {
  for (const [module, names] of imported.flatMap((imports) => Object.entries(imports))) {
    if (!module.startsWith('~/')) continue;
    const path = module.slice(2);
    if (usedExports(workspace.project) && !isWrittenOnce(path))
      noteUse(workspace.project, { [module]: names });
    else await layBaseFile(workspace, view, path);
  }
}

/** Only the seed script reads the list of factories, so a shared folder has none until then. */
export function isLaidLater(project: Project, module: string): boolean {
  const path = 'src/db/factories/index.ts';
  if (module !== `~/${path}` || !usedExports(project)) return false;
  return !project.tree.exists(locate(path, project.conventions));
}

/** Renders base files that we wrote again, merged with the user's edits. By default, all of them. */
export async function refreshBaseFiles(
  workspace: Workspace,
  view: View,
  paths?: readonly string[],
): Promise<void> {
  const { project } = workspace;
  if (usedExports(project)) {
    if (!paths) (await import('./own-imports.js')).noteOwnImports(project, view);
    return;
  }
  for (const path of paths ?? Object.keys(project.base?.files ?? {})) {
    if (project.base?.files[path] && project.stubs.has(stubOf(path)))
      await renderBaseFile(workspace, view, path);
  }
}

const sortedByKey = <Value>(values: Record<string, Value>): Record<string, Value> =>
  Object.fromEntries(Object.entries(values).sort(([a], [b]) => (a < b ? -1 : 1)));

export function saveBaseRecord({ base, tree }: Project): void {
  if (!base) return;
  const used = base.used && sortedByKey(base.used);
  writeProjectRecord(tree, { ...base, files: sortedByKey(base.files), used });
}

/** The last step of all that renders: writes the shared folder, and the record of the base files. */
export async function saveBaseFiles(workspace: Workspace, view: View): Promise<void> {
  await writeSharedFolder(workspace, view);
  saveBaseRecord(workspace.project);
}
