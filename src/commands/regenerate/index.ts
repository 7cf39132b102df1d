import { builtInCommand, type CommandTraits } from '../../pipeline/built-in.js';
import { startRevision } from '../../pipeline/workspace.js';
import { NAME_INPUT } from '../make/inputs.js';

const checkWritesNothing: CommandTraits = { isDryRun: ({ check }) => check === true };

export const regenerate = {
  ...checkWritesNothing,
  ...builtInCommand({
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
    async run(context, workspace) {
      const { failIfOutdated, renderAgain } = await import('./regenerate.js');
      await renderAgain(workspace, startRevision(workspace), context.inputs.names);
      if (context.inputs.check) failIfOutdated(workspace);
    },
  }),
};

export const destroy = builtInCommand({
  name: 'destroy',
  description: 'Remove a resource, and write the migration that drops its table',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith destroy Post --dry-run', 'stubsmith destroy Post --yes'],
  inputs: NAME_INPUT,
  async run(context, workspace) {
    const { destroyResource } = await import('../destroy/destroy.js');
    await destroyResource(workspace, startRevision(workspace), context.inputs.name);
  },
});

export const undo = builtInCommand({
  name: 'undo',
  description: 'Take back the last run, byte for byte',
  group: 'Changing',
  // It takes back any run, so also one that changed the config.
  effect: 'config',
  skipsHistory: true,
  examples: ['stubsmith undo --dry-run', 'stubsmith undo'],
  async run(_, workspace) {
    const { undoLastRun } = await import('../undo/undo.js');
    await undoLastRun(workspace);
  },
});
