import { builtInCommand } from '../../pipeline/built-in.js';
import { unifiedDiff } from '../../tree/diff.js';
import { chooseStubs, versionsOf } from './published.js';

const STUB_INPUT = {
  type: 'list',
  argument: true,
  description: 'Stubs or folders of stubs, such as controller or base (default: all)',
} as const;

export const stubList = builtInCommand({
  name: 'stub:list',
  description: 'List the stubs, and where each comes from',
  group: 'Extending',
  effect: 'read',
  examples: ['stubsmith stub:list'],
  run(context, { project }) {
    const items = project.stubs.names().map((name) => {
      const { own, packaged, isEdited, isOutdated: outdated } = versionsOf(project, name);
      const { source, file: path } = own ?? packaged ?? {};
      return { name, source, path, edited: packaged !== undefined && isEdited, outdated };
    });
    context.setItems(items);
    context.table(
      items.map(({ name, source, edited, outdated }) => ({
        Stub: name,
        From: source,
        State: [edited && 'edited', outdated && 'original changed'].filter(Boolean).join(', '),
      })),
    );
    if (items.some(({ outdated }) => outdated))
      context.notice(
        'Some originals have changed since you published them. stub:diff --upstream shows how, and stub:publish --merge takes the changes in.',
      );
  },
});

export const stubPublish = builtInCommand({
  name: 'stub:publish',
  description: 'Copy stubs into stubs/, where your edits replace them',
  group: 'Extending',
  effect: 'config',
  examples: ['stubsmith stub:publish controller', 'stubsmith stub:publish --merge'],
  inputs: {
    stub: STUB_INPUT,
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
  async run({ inputs }, workspace) {
    const { publishStubs } = await import('./publish.js');
    await publishStubs(workspace, inputs);
  },
});

export const stubDiff = builtInCommand({
  name: 'stub:diff',
  description: 'Compare your stubs with the packaged ones',
  group: 'Extending',
  effect: 'read',
  examples: ['stubsmith stub:diff controller', 'stubsmith stub:diff --upstream'],
  inputs: {
    stub: STUB_INPUT,
    upstream: {
      type: 'boolean',
      description: 'Show how the packaged stubs have changed since you published them',
    },
  },
  async run(context, { project }) {
    const items: { name: string; path: string; diff: string }[] = [];
    for (const name of chooseStubs(context.inputs.stub, project.stubs)) {
      const { own, packaged, original } = versionsOf(project, name);
      if (!own || !packaged) continue;
      const diff = context.inputs.upstream
        ? await unifiedDiff(own.file, original ?? packaged.text, packaged.text)
        : await unifiedDiff(own.file, packaged.text, own.text);
      if (diff !== '') items.push({ name, path: own.file, diff });
    }
    context.setItems(items);
    for (const { diff } of items) context.print(diff.replace(/\n$/, ''));
    if (items.length === 0) context.print('No differences.');
  },
});
