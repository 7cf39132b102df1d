import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import { writeProjectRecord } from '../../project/records.js';
import type { Project } from '../project.js';
import { stubInput, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { writeFile } from '../write/file.js';

/** Files that others add to, or that hold the user's settings: written once, and never rendered again. */
const WRITTEN_ONCE = /^[^/]+$|\/index\.ts$|^src\/(routes|db\/schema)\.ts$|\/menu\.ts$/;

const stubOf = (path: string): string => `base/${path}.hbs`;

async function renderBaseFile(workspace: Workspace, view: View, path: string): Promise<void> {
  const { project, report } = workspace;
  const { base } = project;
  const destination = locate(path, project.conventions);
  const { data, options, modules } = stubInput(view, destination);
  const text = project.stubs.render(stubOf(path), data, options);
  const previous = base?.files[path];
  const file = await writeFile(workspace, { path: destination, text, previous, yieldToUser: true });
  report.unchanged.delete(destination);
  if (base && !WRITTEN_ONCE.test(path)) base.files[path] = file;
  await layImportedFiles(workspace, view, modules);
}

/** Whether the project serves an app of its own, so that ours is there for the tests alone. */
export function hasOwnApp({ conventions }: Project): boolean {
  const tests = locate('test', conventions);
  return conventions.existing === true && locate('src/app.ts', conventions).startsWith(`${tests}/`);
}

/** `init` moves our files out of the way of the user's, so a file in the way was added after it. */
function refuseForeignFile({ conventions }: Project, path: string, place: string): void {
  if (!conventions.existing || WRITTEN_ONCE.test(path) || path in conventions.paths) return;
  throw failure(
    'conflict',
    `Generated code needs a file at ${place}, and Stubsmith didn't write the one that is there.`,
    `Give ours another place under project.paths in the config: '${path}': '${place.replace(/[^/]+$/, 'api-$&')}'`,
  );
}

/** Writes one file of the base app, with those that it imports, unless the project has or had it. */
export async function layBaseFile(workspace: Workspace, view: View, path: string): Promise<void> {
  const { project } = workspace;
  if (project.base?.files[path] || !project.stubs.has(stubOf(path))) return;
  const place = locate(path, project.conventions);
  if (project.tree.exists(place)) refuseForeignFile(project, path, place);
  else await renderBaseFile(workspace, view, path);
}

/** A base file is laid when something first imports it, so an app holds only what it uses. */
export async function layImportedFiles(
  workspace: Workspace,
  view: View,
  modules: Iterable<string>,
): Promise<void> {
  for (const module of modules) {
    if (module.startsWith('~/')) await layBaseFile(workspace, view, module.slice(2));
  }
}

/** Renders base files that we wrote again, merged with the user's edits. By default, all of them. */
export async function refreshBaseFiles(
  workspace: Workspace,
  view: View,
  paths?: readonly string[],
): Promise<void> {
  const { project } = workspace;
  for (const path of paths ?? Object.keys(project.base?.files ?? {})) {
    if (project.base?.files[path] && project.stubs.has(stubOf(path)))
      await renderBaseFile(workspace, view, path);
  }
}

export function saveBaseRecord({ base, tree }: Project): void {
  if (!base) return;
  const files = Object.entries(base.files).sort(([a], [b]) => (a < b ? -1 : 1));
  writeProjectRecord(tree, { ...base, files: Object.fromEntries(files) });
}
