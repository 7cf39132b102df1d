import { builtInCommand } from '../../pipeline/built-in.js';

export const doctor = builtInCommand({
  name: 'doctor',
  description: 'Check the project, and give each problem with its cure',
  group: 'Inspecting',
  effect: 'read',
  examples: ['stubsmith doctor', 'stubsmith doctor --json'],
  inputs: {
    run: {
      type: 'boolean',
      default: true,
      description: "Run the project's app and models, with no network, to check them",
    },
  },
  async run(context, workspace) {
    const { examine } = await import('./examine.js');
    await examine(context, workspace, context.inputs.run);
  },
});
