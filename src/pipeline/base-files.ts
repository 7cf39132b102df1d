import { locate } from '../core/conventions.js';
import { failure } from '../core/errors.js';
import { writeProjectRecord } from '../project/records.js';
import { placeFile } from './place.js';
import type { Run } from './run.js';
import { printingFor, type View } from './view.js';

/** Files that others add to, or that hold the user's settings: written once, and never rendered again. */
const WRITTEN_ONCE = /^[^/]+$|\/index\.ts$|^src\/(routes|db\/schema)\.ts$|\/menu\.ts$/;

const stubOf = (path: string): string => `base/${path}.hbs`;

async function renderBaseFile(run: Run, view: View, path: string): Promise<void> {
  const destination = locate(path, run.conventions);
  const modules = new Set<string>();
  const options = {
    destination,
    ...printingFor(run, view, undefined),
    onImport: (module: string) => modules.add(module),
  };
  const text = run.stubs.render(stubOf(path), view.variables, options);
  const { base } = run;
  const file = await placeFile(run, {
    path: destination,
    text,
    previous: base?.files[path],
    yieldToUser: true,
  });
  run.unchanged.delete(destination);
  if (base && !WRITTEN_ONCE.test(path)) base.files[path] = file;
  await layImportedFiles(run, view, modules);
}

/** Whether the project serves an app of its own, so that ours is there for the tests alone. */
export function hasOwnApp({ conventions }: Run): boolean {
  const tests = locate('test', conventions);
  return conventions.existing === true && locate('src/app.ts', conventions).startsWith(`${tests}/`);
}

/** Files that were there at init have been given way to. This one has come since. */
function refuseForeignFile({ conventions }: Run, path: string, place: string): void {
  if (!conventions.existing || WRITTEN_ONCE.test(path) || path in conventions.paths) return;
  throw failure(
    'conflict',
    `Generated code needs a file at ${place}, and Stubsmith didn't write the one that is there.`,
    `Give ours another place under project.paths in the config: '${path}': '${place.replace(/[^/]+$/, 'api-$&')}'`,
  );
}

/** Writes one file of the base app, with those that it imports, unless the project has or had it. */
export async function layBaseFile(run: Run, view: View, path: string): Promise<void> {
  if (run.base?.files[path] || !run.stubs.has(stubOf(path))) return;
  const place = locate(path, run.conventions);
  if (run.tree.exists(place)) refuseForeignFile(run, path, place);
  else await renderBaseFile(run, view, path);
}

/** A base file is laid when something first imports it, so an app holds only what it uses. */
export async function layImportedFiles(
  run: Run,
  view: View,
  modules: Iterable<string>,
): Promise<void> {
  for (const module of modules) {
    if (module.startsWith('~/')) await layBaseFile(run, view, module.slice(2));
  }
}

/** Renders base files that we wrote again, merged with the user's edits. By default, all of them. */
export async function refreshBaseFiles(
  run: Run,
  view: View,
  paths?: readonly string[],
): Promise<void> {
  for (const path of paths ?? Object.keys(run.base?.files ?? {})) {
    if (run.base?.files[path] && run.stubs.has(stubOf(path))) await renderBaseFile(run, view, path);
  }
}

export function saveBaseRecord({ base, tree }: Run): void {
  if (!base) return;
  const files = Object.entries(base.files).sort(([a], [b]) => (a < b ? -1 : 1));
  writeProjectRecord(tree, { ...base, files: Object.fromEntries(files) });
}
