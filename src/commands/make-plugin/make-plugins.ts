import { isRelationKind } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import { readCall } from '../../core/fields/scanner.js';
import type { FieldTypes } from '../../core/fields/types.js';
import { take } from '../../core/registry.js';
import { builtInGenerator } from '../../pipeline/built-in.js';
import { addPlugin, replaces } from './register.js';

function checkBaseType(base: string, types: FieldTypes): void {
  const { word } = readCall(base);
  const found = types.find(word);
  if (found !== undefined && !isRelationKind(found)) return;
  const known = types.names().filter((name) => !isRelationKind(name));
  throw inputError(`There is no field type "${word}" to extend.`, suggest(word, known));
}

export const makeFieldType = builtInGenerator({
  name: 'field-type',
  description: 'Make a field type, and add it to the config',
  examples: ['stubsmith make:field-type Phone --extends "string(16)"'],
  subject: 'name',
  effect: 'config',
  to: 'stubsmith/field-types/{{path}}.ts',
  inputs: { extends: { description: 'The type that it builds on (default: string)' } },
  async run(context, workspace) {
    const { types } = workspace.project.registry;
    const pluginName = types.find(context.name.camel) ?? context.name.camel;
    if (isRelationKind(pluginName)) {
      throw inputError(`"${pluginName}" is a relation.`, 'Choose another name.');
    }
    const { extends: given } = context.inputs;
    if (given !== undefined) checkBaseType(given, types);
    const base = given ?? (replaces(workspace, 'fieldTypes', pluginName) ? undefined : 'string');
    const stub = 'plugins/field-type.ts.hbs';
    await addPlugin(context, workspace, { kind: 'fieldTypes', pluginName, stub, data: { base } });
  },
});

export const makePrinter = builtInGenerator({
  name: 'printer',
  description: 'Make a printer, and add it to the config',
  examples: ['stubsmith make:printer Searchable'],
  subject: 'name',
  effect: 'config',
  suffix: 'Printer',
  to: 'stubsmith/printers/{{path}}.ts',
  run(context, workspace) {
    const pluginName = context.name.camel;
    const data = { replaces: replaces(workspace, 'printers', pluginName) };
    const stub = 'plugins/printer.ts.hbs';
    return addPlugin(context, workspace, { kind: 'printers', pluginName, stub, data });
  },
});

export const makeTemplate = builtInGenerator({
  name: 'template',
  description: 'Make a template, and add it to the config',
  examples: ['stubsmith make:template Seeded --add seeder,repository --remove test'],
  subject: 'name',
  effect: 'config',
  suffix: 'Template',
  to: 'stubsmith/templates/{{path}}.ts',
  inputs: {
    extends: { description: 'The template that it builds on (default: api)' },
    add: { type: 'list', description: 'Generators to add', default: [] },
    remove: { type: 'list', description: 'Generators to leave out', default: [] },
  },
  run(context, workspace) {
    const pluginName = context.name.kebab;
    const { extends: given, add, remove } = context.inputs;
    const base = given ?? (replaces(workspace, 'templates', pluginName) ? pluginName : 'api');
    const { templates, generators } = workspace.project.registry;
    take(templates, base, 'template');
    for (const name of [...add, ...remove]) take(generators, name, 'generator');
    const data = { base, add, remove };
    const stub = 'plugins/template.ts.hbs';
    return addPlugin(context, workspace, { kind: 'templates', pluginName, stub, data });
  },
});
