import { describe, expect, it } from 'vitest';
import * as api from '../../../src/index.js';
import { differences, namesAfter, namesInTable, NONE, readPage, sectionOf } from './pages.js';
import { keysOf } from './source-types.js';

const section = (heading: string) => sectionOf('plugins.md', heading);
const plugin = (name: string) => keysOf('core/plugins.ts', name);

describe('docs/plugins.md names all that exists, and nothing else, for', () => {
  it('the keys of the config', () => {
    const documented = namesInTable(section('The config'));
    expect(differences(documented, keysOf('core/config.ts', 'Config'))).toEqual(NONE);
  });

  it('the functions of the package', () => {
    const page = readPage('plugins.md');
    const imported = [...page.matchAll(/^import \{ (.*) \} from 'stubsmith';/gm)].flatMap(
      ([, names]) => names!.split(', '),
    );
    const documented = [
      ...imported,
      ...namesInTable(section('Fragments')),
      ...namesAfter(section('Generators'), "from the project's root."),
      ...namesAfter(section('Generators'), 'To fail, throw'),
      ...namesAfter(section('Generators'), 'for 1.'),
      ...page.match(/\bdefine[A-Z]\w+/g)!,
    ];
    expect(differences(documented, Object.keys(api))).toEqual(NONE);
  });

  it('a field type', () => {
    const documented = namesInTable(section('Field types'));
    expect(differences(documented, keysOf('core/fields/hooks.ts', 'FieldType'))).toEqual(NONE);
  });

  it('what a printer gets', () => {
    const variables = keysOf('core/resource.ts', 'Resource');
    const own = plugin('PrinterContext').filter((key) => !variables.includes(key));
    expect(differences(namesInTable(section('Printers')), own)).toEqual(NONE);
  });

  it('a generator, and what it gets', () => {
    const text = section('Generators');
    expect(differences(namesInTable(text), plugin('Generator'))).toEqual(NONE);
    const context = [...namesAfter(text, '`run` get'), ...namesInTable(text, { table: 1 })];
    expect(differences(context, plugin('GeneratorContext'))).toEqual(NONE);
  });

  it('a template', () => {
    const documented = namesAfter(section('Templates'), 'It has');
    expect(differences(documented, plugin('Template'))).toEqual(NONE);
  });

  it('a command, what it gets, and its inputs', () => {
    const text = section('Commands');
    expect(differences(namesAfter(text, 'A command has'), plugin('Command'))).toEqual(NONE);
    expect(differences(namesInTable(text, { table: 1 }), plugin('CommandContext'))).toEqual(NONE);
    const input = keysOf('core/command.ts', 'Input');
    expect(differences(namesInTable(section('Inputs')), input)).toEqual(NONE);
  });

  it('the options and the result of run', () => {
    const text = section('Running from code');
    const options = namesAfter(text, 'Its options are');
    expect(differences(options, keysOf('runner/run.ts', 'RunOptions'))).toEqual(NONE);
    const result = [...keysOf('runner/run.ts', 'Outcome'), ...keysOf('core/files.ts', 'Change')];
    expect(differences(namesAfter(text, 'The result has'), result)).toEqual(NONE);
  });

  it('a test project', () => {
    const text = section('Testing a plugin');
    const options = keysOf('testing.ts', 'TestProjectOptions');
    expect(differences(namesAfter(text, 'It takes'), options)).toEqual(NONE);
    const methods = keysOf('testing.ts', 'TestProject');
    expect(differences(namesAfter(text, 'The project has'), methods)).toEqual(NONE);
  });
});
