import { defineGenerator } from '../../core/define.js';
import { inputError } from '../../core/errors.js';
import { runOf } from '../../pipeline/access.js';
import { hideFromPrettier } from '../stubs/prettier-ignore.js';
import { addPlugin, registryOf, replaces } from './register.js';

export const makeGenerator = defineGenerator({
  name: 'generator',
  description: 'Make a generator with its stub, and add it to the config',
  examples: ['stubsmith make:generator Report', 'stubsmith make:generator Report --custom'],
  subject: 'name',
  effect: 'config',
  suffix: 'Generator',
  to: 'stubsmith/generators/{{path}}.ts',
  inputs: { custom: { type: 'boolean', description: 'Give it a run function' } },
  async run(context) {
    const { kebab: pluginName, pluralKebab } = context.name;
    const kind = 'generators';
    if (replaces(context, kind, pluginName)) {
      return addPlugin(context, { kind, pluginName, stub: 'plugins/generator.replacement.ts.hbs' });
    }
    if (registryOf(context).commands.has(`make:${pluginName}`)) {
      throw inputError(`make:${pluginName} is a command already.`, 'Choose another name.');
    }

    const ownStub = `${pluginName}.ts.hbs`;
    await addPlugin(context, {
      kind,
      pluginName,
      stub: `plugins/generator${context.inputs.custom ? '.custom' : ''}.ts.hbs`,
      data: { ownStub, to: `~/src/${pluralKebab}/{{path}}.ts` },
    });
    if (!context.files.exists(`stubs/${ownStub}`)) {
      await context.render('plugins/generator-stub.hbs', { to: `stubs/${ownStub}` });
    }
    await hideFromPrettier(runOf(context));
    runOf(context).nextSteps.add(`stubsmith make:${pluginName} Post`);
  },
});
