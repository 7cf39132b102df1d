import { locate } from '../../core/conventions.js';
import { sharedFileOf } from '../../core/shared-files.js';
import { joinModules } from '../../render/modules/join.js';
import {
  EVERYTHING,
  exportsOf,
  narrowed,
  takeApart,
  type Module,
} from '../../render/modules/module.js';
import { linksOf } from '../../source/syntax/module-links.js';
import type { Project } from '../project.js';
import { createView, stubInput, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { textOf, writeFile } from '../write/file.js';
import { addScript } from '../write/package-json.js';
import { noteUse, usedExports, VITEST_CONFIG } from './used.js';
import { isWrittenOnce, refuseForeignFile, stubOf, writeWholeFile } from './whole-file.js';

/** The module under which the record has, or will have, the file that holds this one. */
function recordKeyOf({ base, conventions }: Project, path: string): string {
  const destination = locate(path, conventions);
  const used = Object.keys(base?.used ?? {});
  const firsts = used.flatMap((module) => sharedFileOf(module, conventions)?.modules[0] ?? []);
  const keys = [...Object.keys(base?.files ?? {}), ...firsts, ...used];
  return keys.find((key) => locate(key, conventions) === destination) ?? path;
}

/** Undefined where the config puts a file of the user's in the module's place. */
function renderModule(project: Project, view: View, path: string): Module | undefined {
  const destination = locate(path, project.conventions);
  const key = recordKeyOf(project, path);
  if (!project.base?.files[key] && project.tree.exists(destination))
    return void refuseForeignFile(project, key, destination);

  const { data, options, imported } = stubInput(view, destination);
  const rendered = project.stubs.renderModule(stubOf(path), data, options);
  for (const imports of imported) noteUse(project, imports);
  if (!rendered.isOurs) noteUse(project, { [`~/${path}`]: [`${EVERYTHING} as all`] });
  return takeApart(rendered);
}

async function layOnce(workspace: Workspace, view: View, path: string): Promise<void> {
  const { project } = workspace;
  // Without --bun, Vitest would run on Node, which can't load an app that uses Bun's own modules.
  const vitest = project.conventions.runtime === 'bun' ? 'bun --bun vitest' : 'vitest';
  if (path === VITEST_CONFIG)
    addScript(workspace, 'test', `${vitest} run --config ${VITEST_CONFIG}`);
  if (project.tree.exists(locate(path, project.conventions))) return;
  for (const imports of await writeWholeFile(workspace, view, path)) noteUse(project, imports);
}

/** Each module in use, less what nothing needs of it. What it imports comes into use in turn. */
async function modulesInUse(
  workspace: Workspace,
  view: View,
  used: Record<string, string[]>,
): Promise<Map<string, Module>> {
  const { project } = workspace;
  const whole = new Map<string, Module | undefined>();
  const inUse = new Map<string, Module>();
  const settled = new Map<string, string>();
  const next = (): string | undefined =>
    Object.keys(used).find((path) => settled.get(path) !== used[path]?.join());

  for (let path = next(); path !== undefined; path = next()) {
    settled.set(path, used[path]?.join() ?? '');
    if (!project.stubs.has(stubOf(path))) continue;
    if (isWrittenOnce(path)) {
      await layOnce(workspace, view, path);
      continue;
    }
    if (!whole.has(path)) whole.set(path, renderModule(project, view, path));
    const module = whole.get(path);
    if (!module) continue;
    const kept = narrowed(module, new Set(used[path]));
    inUse.set(path, kept);
    noteUse(project, { [`~/${path}`]: exportsOf(kept) });
    for (const { from, imported } of kept.imports)
      noteUse(project, { [from]: imported === '' ? [] : [`${imported} as name`] });
  }
  // The user may delete a file that is written once, and only a new import brings it back.
  for (const path of Object.keys(used).filter(isWrittenOnce)) delete used[path];
  return inUse;
}

/** The user's version of a file wins a clash, unless it would lack what new code imports. */
function refuseLostExports(workspace: Workspace, path: string, added: string[]): void {
  const current = workspace.project.tree.read(path);
  const present = current === undefined ? added : linksOf(current).declared;
  const lost = added.filter((name) => !present.includes(name));
  if (lost.length === 0) return;
  workspace.report.conflicts.push({
    path,
    problem: `has edits where it must gain ${lost.join(', ')}`,
    hint: 'Pass --markers to write both sides and resolve them yourself, or --force to drop your edits.',
  });
}

async function writeSharedFile(
  workspace: Workspace,
  key: string,
  modules: [string, Module][],
): Promise<void> {
  const { project, flags, report } = workspace;
  const { base, conventions } = project;
  const path = locate(key, conventions);
  const order = sharedFileOf(key, conventions)?.modules ?? [];
  const sorted = modules.toSorted(
    ([a], [b]) => order.indexOf(a) - order.indexOf(b) || (a < b ? -1 : 1),
  );
  const text = joinModules(new Map(sorted), path, conventions);
  const previous = base?.files[key];
  const had = linksOf(previous ? textOf(previous) : text).declared;
  const added = linksOf(text).declared.filter((name) => !had.includes(name));
  const yieldToUser = added.length === 0 || !flags.force;
  const file = await writeFile(workspace, { path, text, previous, yieldToUser });
  report.unchanged.delete(path);
  if (base) base.files[key] = file;
  if (added.length > 0) refuseLostExports(workspace, path, added);
}

/** Brings the files of the shared folder in line with what is imported from them. */
export async function writeSharedFolder(workspace: Workspace, { catalog }: View): Promise<void> {
  const { project } = workspace;
  const used = usedExports(project);
  if (!used) return;
  // What stubs print can depend on the base files in use, which this run may have added to.
  const modules = await modulesInUse(workspace, createView(project, catalog), used);
  const files = new Map<string, [string, Module][]>();
  for (const entry of modules) {
    const key = recordKeyOf(project, entry[0]);
    files.set(key, [...(files.get(key) ?? []), entry]);
  }
  for (const [key, members] of files) await writeSharedFile(workspace, key, members);
}
