import { failure } from '../../core/errors.js';
import { restyle } from '../../core/text.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { addLines } from '../../pipeline/write/shared-file.js';
import type { Stubs } from '../../render/index.js';
import { hasPrettier } from '../../render/prettier/config.js';
import { createFolderSearch } from '../../render/prettier/folders.js';
import { chooseStubs, ORIGINALS_FOLDER, versionsOf, type StubVersions } from './published.js';

const PARTIAL = /\{\{~?>\s*["']?([^\s"'()~}]+)/g;

function withPartials(names: string[], stubs: Stubs): Set<string> {
  const all = new Set(names);
  // A set's loop also visits what is added during it.
  for (const name of all) {
    for (const [, partial] of stubs.findPackaged(name)?.text.matchAll(PARTIAL) ?? []) {
      all.add(`partials/${partial}.hbs`);
    }
  }
  return all;
}

interface Choices {
  stub: readonly string[] | undefined;
  merge: boolean;
  markers: boolean;
}

async function publish(workspace: Workspace, stub: StubVersions, choices: Choices): Promise<void> {
  const { flags, report, project } = workspace;
  const { name, own, packaged, original, isEdited, isOutdated } = stub;
  if (packaged === undefined) return;
  const file = own?.file ?? `stubs/${name}`;

  let { text } = packaged;
  if (own && isEdited && !flags.force) {
    if (!choices.merge || original === undefined || !isOutdated) {
      const way = isOutdated ? '--merge takes in what has changed since, and ' : '';
      report.notice(`${file} has your edits, so it was kept. ${way}--force overwrites it.`);
      report.unchanged.add(file);
      return;
    }
    const { mergeThreeWay } = await import('../../merge/three-way.js');
    const merged = await mergeThreeWay({ base: original, current: own.text, generated: text });
    const [conflict] = merged.conflicts;
    if (conflict && !choices.markers) {
      throw failure(
        'conflict',
        `${file}:${conflict.line} has edits on lines that have changed in the original too.`,
        'Pass --markers to write both sides and resolve them yourself, or --force to drop your edits.',
      );
    }
    if (conflict) report.marked.push(file);
    text = merged.text;
  }
  project.tree.write(file, restyle(text, project.tree.read(file) ?? ''));
  project.tree.write(`${ORIGINALS_FOLDER}/${name}`, packaged.text);
}

/** Prettier takes a stub for an HTML template, and would refuse or mangle it. */
export async function hideFromPrettier(workspace: Workspace): Promise<void> {
  const { tree, root, conventions } = workspace.project;
  const mayRun =
    !conventions.existing || hasPrettier(createFolderSearch(tree, root)('package.json'));
  if (!mayRun && !tree.exists('.prettierignore')) return;
  const lines = (tree.read('.prettierignore') ?? '').split('\n');
  const ignored = lines.map((line) => line.trim().replace(/^\/|\/$/g, ''));
  for (const folder of ['.stubsmith', 'stubs'])
    if (!ignored.includes(folder)) await addLines(workspace, '.prettierignore', folder);
}

export async function publishStubs(workspace: Workspace, choices: Choices): Promise<void> {
  const { project, report } = workspace;
  const { stubs } = project;
  // With no names, --merge is about the stubs that are published already.
  const names = chooseStubs(choices.stub, stubs).filter(
    (name) => choices.stub || !choices.merge || stubs.find(name)?.source === 'project',
  );
  for (const name of withPartials(names, stubs)) {
    const stub = versionsOf(project, name);
    // Other stubs may share a partial, so --force replaces only one that was asked for.
    if (names.includes(name) || !stub.own) await publish(workspace, stub, choices);
  }
  await hideFromPrettier(workspace);
  if (project.base) return;
  const { http, database } = project.conventions;
  report.notice(`These stubs are for ${http} and ${database}. For others, run init first.`);
}
