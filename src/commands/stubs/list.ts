import { builtInCommand } from '../../pipeline/built-in.js';
import { isEdited, isOutdated, versionsOf } from './published.js';

export const stubList = builtInCommand({
  name: 'stub:list',
  description: 'List the stubs, and where each comes from',
  group: 'Extending',
  effect: 'read',
  examples: ['stubsmith stub:list'],
  run(context, workspace) {
    const { stubs } = workspace.project;
    const items = stubs.names().map((name) => {
      const versions = versionsOf(name, stubs, context.files);
      const { own, packaged } = versions;
      return {
        name,
        source: (own ?? packaged)?.source,
        path: (own ?? packaged)?.file,
        edited: packaged !== undefined && isEdited(versions),
        outdated: isOutdated(versions),
      };
    });
    context.setItems(items);
    context.table(
      items.map(({ name, source, edited, outdated }) => ({
        Stub: name,
        From: source,
        State: [edited && 'edited', outdated && 'original changed'].filter(Boolean).join(', '),
      })),
    );
    if (items.some(({ outdated }) => outdated)) {
      context.notice(
        'Some originals have changed since you published them. stub:diff --upstream shows how, and stub:publish --merge takes the changes in.',
      );
    }
  },
});
