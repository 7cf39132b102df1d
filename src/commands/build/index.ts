import { builtInCommand } from '../../pipeline/built-in.js';
import { STARTS_PROJECT } from '../make/inputs.js';

export const build = builtInCommand({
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
  ...STARTS_PROJECT,
  async run({ inputs }, workspace) {
    const { buildDraft } = await import('./build.js');
    await buildDraft(workspace, inputs.draft);
  },
});
