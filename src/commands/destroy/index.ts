import { builtInCommand } from '../../pipeline/built-in.js';
import { NAME_INPUT } from '../make/inputs.js';

export const destroy = builtInCommand({
  name: 'destroy',
  description: 'Remove a resource, and write the migration that drops its table',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith destroy Post --dry-run', 'stubsmith destroy Post --yes'],
  inputs: NAME_INPUT,
  async run({ inputs }, workspace) {
    const { destroyResource } = await import('./destroy.js');
    await destroyResource(workspace, inputs.name);
  },
});
