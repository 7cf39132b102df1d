import { failure } from '../../core/errors.js';
import { restyle } from '../../core/text.js';
import type { MergeInput } from '../../merge/three-way.js';
import { builtInCommand } from '../../pipeline/built-in.js';
import type { Workspace } from '../../pipeline/workspace.js';
import type { Stubs } from '../../render/index.js';
import { hideFromPrettier } from './prettier-ignore.js';
import {
  chooseStubs,
  isEdited,
  isOutdated,
  originalPath,
  STUB_ARGUMENT,
  versionsOf,
  type StubVersions,
} from './published.js';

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
  merge: boolean;
  markers: boolean;
}

async function merged(
  { report }: Workspace,
  file: string,
  sides: MergeInput,
  markers: boolean,
): Promise<string> {
  const { mergeThreeWay } = await import('../../merge/three-way.js');
  const { text, conflicts } = await mergeThreeWay(sides);
  if (conflicts[0] === undefined) return text;
  if (!markers) {
    throw failure(
      'conflict',
      `${file}:${conflicts[0].line} has edits on lines that have changed in the original too.`,
      'Pass --markers to write both sides and resolve them yourself, or --force to drop your edits.',
    );
  }
  report.marked.push(file);
  return text;
}

async function publish(
  workspace: Workspace,
  versions: StubVersions,
  { merge, markers }: Choices,
): Promise<void> {
  const { flags, report, project } = workspace;
  const { name, own, packaged, original } = versions;
  if (packaged === undefined) return;
  const file = own?.file ?? `stubs/${name}`;

  let { text } = packaged;
  if (own !== undefined && isEdited(versions) && !flags.force) {
    if (!merge || original === undefined || !isOutdated(versions)) {
      const way = isOutdated(versions) ? '--merge takes in what has changed since, and ' : '';
      report.notice(`${file} has your edits, so it was kept. ${way}--force overwrites it.`);
      report.unchanged.add(file);
      return;
    }
    text = await merged(
      workspace,
      file,
      { base: original, current: own.text, generated: text },
      markers,
    );
  }
  project.tree.write(file, restyle(text, project.tree.read(file) ?? ''));
  project.tree.write(originalPath(name), packaged.text);
}

export const stubPublish = builtInCommand({
  name: 'stub:publish',
  description: 'Copy stubs into stubs/, where your edits replace them',
  group: 'Extending',
  effect: 'config',
  examples: ['stubsmith stub:publish controller', 'stubsmith stub:publish --merge'],
  inputs: {
    ...STUB_ARGUMENT,
    merge: {
      type: 'boolean',
      description: 'Bring published stubs up to date, and keep your edits',
      default: false,
    },
    markers: {
      type: 'boolean',
      description: 'Write conflict markers where --merge fails',
      default: false,
    },
  },
  async run(context, workspace) {
    const { project, report } = workspace;
    const { stub: words, merge } = context.inputs;
    const chosen = chooseStubs(words, project.stubs);
    const names =
      merge && !words
        ? chosen.filter((name) => project.stubs.find(name)?.source === 'project')
        : chosen;
    for (const name of withPartials(names, project.stubs)) {
      const versions = versionsOf(name, project.stubs, project.tree);
      // Other stubs may share a partial, so --force replaces only one that was asked for.
      if (names.includes(name) || versions.own === undefined)
        await publish(workspace, versions, context.inputs);
    }
    await hideFromPrettier(workspace);
    if (project.base === undefined) {
      const { http, database } = project.conventions;
      report.notice(`These stubs are for ${http} and ${database}. For others, run init first.`);
    }
  },
});
