import { builtInCommand } from '../../pipeline/built-in.js';
import { unifiedDiff } from '../../tree/diff.js';
import { chooseStubs, STUB_ARGUMENT, versionsOf } from './published.js';

export const stubDiff = builtInCommand({
  name: 'stub:diff',
  description: 'Compare your stubs with the packaged ones',
  group: 'Extending',
  effect: 'read',
  examples: ['stubsmith stub:diff controller', 'stubsmith stub:diff --upstream'],
  inputs: {
    ...STUB_ARGUMENT,
    upstream: {
      type: 'boolean',
      description: 'Show how the packaged stubs have changed since you published them',
    },
  },
  async run(context, workspace) {
    const { stubs } = workspace.project;
    const { stub: words, upstream } = context.inputs;
    const items: { name: string; path: string; diff: string }[] = [];
    for (const name of chooseStubs(words, stubs)) {
      const { own, packaged, original } = versionsOf(name, stubs, context.files);
      if (own === undefined || packaged === undefined) continue;
      const diff = upstream
        ? await unifiedDiff(own.file, original ?? packaged.text, packaged.text)
        : await unifiedDiff(own.file, packaged.text, own.text);
      if (diff !== '') items.push({ name, path: own.file, diff });
    }

    context.setItems(items);
    for (const { diff } of items) context.print(diff.replace(/\n$/, ''));
    if (items.length === 0) context.print('No differences.');
  },
});
