import type { Imports } from '../../core/code.js';
import { locate } from '../../core/conventions.js';
import { failure } from '../../core/errors.js';
import type { Project } from '../project.js';
import { stubInput, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { writeFile } from '../write/file.js';

/** Files that others add to, or that hold the user's settings: written once, and never rendered again. */
export const isWrittenOnce = (path: string): boolean =>
  /^[^/]+$|\/index\.ts$|^src\/(routes|db\/schema)\.ts$|\/menu\.ts$/.test(path);

export const stubOf = (path: string): string => `base/${path}.hbs`;

/** Writes a base file from its one stub, merged with the user's edits. Returns what it imports. */
export async function writeWholeFile(
  workspace: Workspace,
  view: View,
  path: string,
): Promise<Imports[]> {
  const { project, report } = workspace;
  const { base } = project;
  const destination = locate(path, project.conventions);
  const { data, options, imported } = stubInput(view, destination);
  const text = project.stubs.render(stubOf(path), data, options);
  const previous = base?.files[path];
  const file = await writeFile(workspace, { path: destination, text, previous, yieldToUser: true });
  report.unchanged.delete(destination);
  if (base && !isWrittenOnce(path)) base.files[path] = file;
  return imported;
}

/** `init` moves our files out of the way of the user's, so a file in the way was added after it. */
export function refuseForeignFile({ conventions }: Project, path: string, place: string): void {
  if (!conventions.existing || isWrittenOnce(path) || path in conventions.paths) return;
  throw failure(
    'conflict',
    `Generated code needs a file at ${place}, and Stubsmith didn't write the one that is there.`,
    `Give ours another place under project.paths in the config: '${path}': '${place.replace(/[^/]+$/, 'api-$&')}'`,
  );
}
