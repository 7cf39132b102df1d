import { defineCommand } from '../../core/define.js';
import { runOf, type Rooted } from '../../pipeline/access.js';
import { NAME_INPUT } from '../make/inputs.js';

const checkWritesNothing: Rooted = { isDryRun: ({ check }) => check === true };

export const regenerate = {
  ...checkWritesNothing,
  ...defineCommand({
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
    async run(context) {
      const { failIfOutdated, renderAgain } = await import('./regenerate.js');
      const run = runOf(context);
      await renderAgain(run, context.inputs.names);
      if (context.inputs.check) failIfOutdated(run);
    },
  }),
};

export const destroy = defineCommand({
  name: 'destroy',
  description: 'Remove a resource, and write the migration that drops its table',
  group: 'Changing',
  effect: 'app',
  examples: ['stubsmith destroy Post --dry-run', 'stubsmith destroy Post --yes'],
  inputs: NAME_INPUT,
  async run(context) {
    const { destroyResource } = await import('../destroy/destroy.js');
    await destroyResource(runOf(context), context.inputs.name);
  },
});

export const undo = defineCommand({
  name: 'undo',
  description: 'Take back the last run, byte for byte',
  group: 'Changing',
  // It takes back any run, so also one that changed the config.
  effect: 'config',
  examples: ['stubsmith undo --dry-run', 'stubsmith undo'],
  async run(context) {
    const { undoLastRun } = await import('../undo/undo.js');
    await undoLastRun(runOf(context));
  },
});
