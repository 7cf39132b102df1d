import { isRelationKind } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import type { FieldTypes } from '../../core/fields/hooks.js';
import { readCall } from '../../core/fields/scanner.js';
import type { Generator } from '../../core/plugins.js';
import { take } from '../../core/registry.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { commandsOf } from '../make/generator-commands.js';
import { addPlugin, replaces } from './register.js';

function checkBaseType(base: string, types: FieldTypes): void {
  const { word } = readCall(base);
  const found = types.find(word);
  if (found !== undefined && !isRelationKind(found)) return;
  const known = types.names().filter((name) => !isRelationKind(name));
  throw inputError(`There is no field type "${word}" to extend.`, suggest(word, known));
}

const fieldType = builtInGenerator({
  name: 'field-type',
  description: 'Make a field type, and add it to the config',
  examples: ['stubsmith make:field-type Phone --extends "string(16)"'],
  to: 'stubsmith/field-types/{{path}}.ts',
  inputs: { extends: { description: 'The type that it builds on (default: string)' } },
  async run(context, workspace) {
    const { types, fieldTypes } = workspace.project.registry;
    const name = types.find(context.name.camel) ?? context.name.camel;
    if (isRelationKind(name)) throw inputError(`"${name}" is a relation.`, 'Choose another name.');
    const { extends: given } = context.inputs;
    if (given !== undefined) checkBaseType(given, types);
    const data = { base: given ?? (replaces(fieldTypes, name) ? undefined : 'string') };
    const stub = 'plugins/field-type.ts.hbs';
    await addPlugin(context, workspace, { kind: 'fieldTypes', name, stub, data });
  },
});

const printer = builtInGenerator({
  name: 'printer',
  description: 'Make a printer, and add it to the config',
  examples: ['stubsmith make:printer Searchable'],
  suffix: 'Printer',
  to: 'stubsmith/printers/{{path}}.ts',
  run(context, workspace) {
    const name = context.name.camel;
    const data = { replaces: replaces(workspace.project.registry.printers, name) };
    const stub = 'plugins/printer.ts.hbs';
    return addPlugin(context, workspace, { kind: 'printers', name, stub, data });
  },
});

const generator = builtInGenerator({
  name: 'generator',
  description: 'Make a generator with its stub, and add it to the config',
  examples: ['stubsmith make:generator Report', 'stubsmith make:generator Report --custom'],
  suffix: 'Generator',
  to: 'stubsmith/generators/{{path}}.ts',
  inputs: { custom: { type: 'boolean', description: 'Give it a run function' } },
  async run(context, workspace) {
    const { kebab: name, pluralKebab } = context.name;
    const { generators, commands } = workspace.project.registry;
    if (replaces(generators, name)) {
      const stub = 'plugins/generator.replacement.ts.hbs';
      return addPlugin(context, workspace, { kind: 'generators', name, stub });
    }
    if (commands.has(`make:${name}`))
      throw inputError(`make:${name} is a command already.`, 'Choose another name.');

    const data = { ownStub: `${name}.ts.hbs`, to: `~/src/${pluralKebab}/{{path}}.ts` };
    const stub = `plugins/generator${context.inputs.custom ? '.custom' : ''}.ts.hbs`;
    await addPlugin(context, workspace, { kind: 'generators', name, stub, data });
    const to = `stubs/${data.ownStub}`;
    if (!context.files.exists(to)) await context.render('plugins/generator-stub.hbs', { to });
    const { hideFromPrettier } = await import('../stubs/publish.js');
    await hideFromPrettier(workspace);
    workspace.report.nextSteps.add(`stubsmith make:${name} Post`);
  },
});

const template = builtInGenerator({
  name: 'template',
  description: 'Make a template, and add it to the config',
  examples: ['stubsmith make:template Seeded --add seeder,repository --remove test'],
  suffix: 'Template',
  to: 'stubsmith/templates/{{path}}.ts',
  inputs: {
    extends: { description: 'The template that it builds on (default: api)' },
    add: { type: 'list', description: 'Generators to add', default: [] },
    remove: { type: 'list', description: 'Generators to leave out', default: [] },
  },
  run(context, workspace) {
    const name = context.name.kebab;
    const { templates, generators } = workspace.project.registry;
    const { extends: given, add, remove } = context.inputs;
    const base = given ?? (replaces(templates, name) ? name : 'api');
    take(templates, base, 'template');
    for (const each of [...add, ...remove]) take(generators, each, 'generator');
    const data = { base, add, remove };
    const stub = 'plugins/template.ts.hbs';
    return addPlugin(context, workspace, { kind: 'templates', name, stub, data });
  },
});

const command = builtInGenerator({
  name: 'command',
  description: 'Make a command of this project, and add it to the config',
  examples: [
    'stubsmith make:command SendDigest --signature "digest:send {user} {--limit=5} {--dry}"',
  ],
  suffix: 'Command',
  to: 'stubsmith/commands/{{path}}.ts',
  inputs: {
    signature: { description: 'Its name, {arguments} and {--flags}' },
    description: { description: 'Its line in the help' },
  },
  async run(context, workspace) {
    const { signature = context.name.kebab, description = context.name.label } = context.inputs;
    const { parseSignature } = await import('./signature.js');
    const { command: name, inputs } = parseSignature(signature);
    const isTaken = [...commandsOf(workspace.project.registry).values()].some(
      ({ source, value }) =>
        source !== 'config' && [value.name, value.aliases].flat().includes(name),
    );
    if (isTaken || name === 'help') {
      const hint = `Start --signature with another name, such as app:${name}.`;
      throw inputError(`There is a command "${name}" already.`, hint);
    }

    const parameters = Object.entries(inputs).map(([key, input]) => ({ key, input }));
    const data = { description, parameters };
    const stub = 'plugins/command.ts.hbs';
    await addPlugin(context, workspace, { kind: 'commands', name, stub, data });
    workspace.report.nextSteps.add(`stubsmith ${name} --help`);
  },
});

/** Each makes a plugin of the project's own, so it takes a plain name and changes the config. */
export const pluginGenerators = [fieldType, printer, generator, template, command].map(
  (each): Generator => ({ ...each, subject: 'name', effect: 'config' }),
);
