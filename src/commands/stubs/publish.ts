import { defineCommand } from '../../core/define.js';
import { failure } from '../../core/errors.js';
import { runOf } from '../../pipeline/access.js';
import type { Run } from '../../pipeline/run.js';
import type { Stubs } from '../../render/index.js';
import type { MergeInput } from '../../merge/three-way.js';
import { restyle } from '../../core/text.js';
import { hideFromPrettier } from './prettier-ignore.js';
import { chooseStubs, isEdited, isOutdated, originalPath, STUB_ARGUMENT } from './published.js';
import { versionsOf, type StubVersions } from './published.js';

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
  run: Run,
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
  run.marked.push(file);
  return text;
}

async function publish(
  run: Run,
  versions: StubVersions,
  { merge, markers }: Choices,
): Promise<void> {
  const { name, own, packaged, original } = versions;
  if (packaged === undefined) return;
  const file = own?.file ?? `stubs/${name}`;

  let { text } = packaged;
  if (own !== undefined && isEdited(versions) && !run.flags.force) {
    if (!merge || original === undefined || !isOutdated(versions)) {
      const way = isOutdated(versions) ? '--merge takes in what has changed since, and ' : '';
      run.notice(`${file} has your edits, so it was kept. ${way}--force overwrites it.`);
      run.unchanged.add(file);
      return;
    }
    text = await merged(run, file, { base: original, current: own.text, generated: text }, markers);
  }
  run.tree.write(file, restyle(text, run.tree.read(file) ?? ''));
  run.tree.write(originalPath(name), packaged.text);
}

export const stubPublish = defineCommand({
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
  async run(context) {
    const run = runOf(context);
    const { stub: words, merge } = context.inputs;
    const chosen = chooseStubs(words, run.stubs);
    const names =
      merge && !words
        ? chosen.filter((name) => run.stubs.find(name)?.source === 'project')
        : chosen;
    for (const name of withPartials(names, run.stubs)) {
      const versions = versionsOf(name, run.stubs, run.tree);
      // Other stubs may share a partial, so --force replaces only one that was asked for.
      if (names.includes(name) || versions.own === undefined)
        await publish(run, versions, context.inputs);
    }
    await hideFromPrettier(run);
    if (run.base === undefined) {
      const { http, database } = run.conventions;
      run.notice(`These stubs are for ${http} and ${database}. For others, run init first.`);
    }
  },
});
