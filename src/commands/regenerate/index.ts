import { builtInCommand } from '../../pipeline/built-in.js';

export const regenerate = builtInCommand({
  name: 'regenerate',
  description: "Render again from today's stubs, and merge with your edits",
  group: 'Changing',
  effect: 'app',
  examples: [
    'stubsmith regenerate',
    'stubsmith regenerate Post Comment --markers',
    'stubsmith regenerate --check',
  ],
  inputs: {
    names: { argument: true, type: 'list', description: 'The resources, if not all of them' },
    check: { type: 'boolean', description: 'Write nothing, and exit 1 if a file would change' },
  },
  isDryRun: ({ check }) => check === true,
  async run({ inputs }, workspace) {
    const { failIfOutdated, renderAgain } = await import('./regenerate.js');
    await renderAgain(workspace, inputs.names);
    if (inputs.check) failIfOutdated(workspace);
  },
});
