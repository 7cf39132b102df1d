import { builtInCommand } from '../../pipeline/built-in.js';

export const undo = builtInCommand({
  name: 'undo',
  description: 'Take back the last run, byte for byte',
  group: 'Changing',
  // It takes back any run, so also one that changed the config.
  effect: 'config',
  skipsHistory: true,
  examples: ['stubsmith undo --dry-run', 'stubsmith undo'],
  async run(_, workspace) {
    const { undoLastRun } = await import('./undo.js');
    await undoLastRun(workspace);
  },
});
