import { inputError } from '../../core/errors.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { commandsOf } from '../make/generator-commands.js';
import { addPlugin } from './register.js';
import { parseSignature } from './signature.js';

export const makeCommand = builtInGenerator({
  name: 'command',
  description: 'Make a command of this project, and add it to the config',
  examples: [
    'stubsmith make:command SendDigest --signature "digest:send {user} {--limit=5} {--dry}"',
  ],
  subject: 'name',
  effect: 'config',
  suffix: 'Command',
  to: 'stubsmith/commands/{{path}}.ts',
  inputs: {
    signature: { description: 'Its name, {arguments} and {--flags}' },
    description: { description: 'Its line in the help' },
  },
  async run(context, workspace) {
    const { signature = context.name.kebab, description = context.name.label } = context.inputs;
    const { command, inputs } = parseSignature(signature);
    const isTaken = [...commandsOf(workspace.project.registry).values()].some(
      ({ source, value }) =>
        source !== 'config' && [value.name, value.aliases].flat().includes(command),
    );
    if (isTaken || command === 'help') {
      const hint = `Start --signature with another name, such as app:${command}.`;
      throw inputError(`There is a command "${command}" already.`, hint);
    }

    const parameters = Object.entries(inputs).map(([key, input]) => ({ key, input }));
    await addPlugin(context, workspace, {
      kind: 'commands',
      pluginName: command,
      stub: 'plugins/command.ts.hbs',
      data: { description, parameters },
    });
    workspace.report.nextSteps.add(`stubsmith ${command} --help`);
  },
});
