import { builtInCommand } from '../../pipeline/built-in.js';
import { startRevision } from '../../pipeline/workspace.js';
import { STARTS_PROJECT } from '../make/inputs.js';

const command = builtInCommand({
  name: 'build',
  description: 'Make or update every resource of a draft',
  group: 'Resources',
  effect: 'app',
  examples: ['stubsmith build', 'stubsmith build shop.yaml --dry-run'],
  inputs: {
    draft: {
      argument: true,
      format: 'path',
      description: 'A YAML or JSON file, if not draft.yaml',
    },
  },
  async run(context, workspace) {
    const { buildDraft } = await import('./build.js');
    await buildDraft(workspace, startRevision(workspace), context.inputs.draft);
  },
});

export const build = { ...command, ...STARTS_PROJECT };
