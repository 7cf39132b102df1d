import { inputError } from '../../core/errors.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { hideFromPrettier } from '../stubs/prettier-ignore.js';
import { addPlugin, replaces } from './register.js';

export const makeGenerator = builtInGenerator({
  name: 'generator',
  description: 'Make a generator with its stub, and add it to the config',
  examples: ['stubsmith make:generator Report', 'stubsmith make:generator Report --custom'],
  subject: 'name',
  effect: 'config',
  suffix: 'Generator',
  to: 'stubsmith/generators/{{path}}.ts',
  inputs: { custom: { type: 'boolean', description: 'Give it a run function' } },
  async run(context, workspace) {
    const { kebab: pluginName, pluralKebab } = context.name;
    const kind = 'generators';
    if (replaces(workspace, kind, pluginName)) {
      return addPlugin(context, workspace, {
        kind,
        pluginName,
        stub: 'plugins/generator.replacement.ts.hbs',
      });
    }
    if (workspace.project.registry.commands.has(`make:${pluginName}`)) {
      throw inputError(`make:${pluginName} is a command already.`, 'Choose another name.');
    }

    const ownStub = `${pluginName}.ts.hbs`;
    await addPlugin(context, workspace, {
      kind,
      pluginName,
      stub: `plugins/generator${context.inputs.custom ? '.custom' : ''}.ts.hbs`,
      data: { ownStub, to: `~/src/${pluralKebab}/{{path}}.ts` },
    });
    if (!context.files.exists(`stubs/${ownStub}`)) {
      await context.render('plugins/generator-stub.hbs', { to: `stubs/${ownStub}` });
    }
    await hideFromPrettier(workspace);
    workspace.report.nextSteps.add(`stubsmith make:${pluginName} Post`);
  },
});
