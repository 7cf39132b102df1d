import { describe, expect, it } from 'vitest';
import { RELATION_KINDS } from '../../../src/core/definitions.js';
import { MODIFIERS } from '../../../src/core/fields/modifiers.js';
import { builtIn } from '../../../src/runner/built-in.js';
import { codeIn, differences, namesIn, namesInTable, NONE, sectionOf, tablesIn } from './pages.js';

const section = (heading: string) => sectionOf('fields.md', heading);
const types = builtIn.flatMap(({ fieldTypes = [] }) => fieldTypes);

describe('docs/fields.md names all that exists, and nothing else, for', () => {
  it('the types and their other spellings', () => {
    const documented = tablesIn(section('Types'))[0]!.flatMap(([type, aliases]) => {
      const [name] = namesIn(type!);
      return [name!, ...namesIn(aliases!).map((alias) => `${alias} for ${name}`)];
    });
    const real = types.flatMap(({ name, aliases = [] }) => [
      name,
      ...aliases.map((alias) => `${alias} for ${name}`),
    ]);
    expect(differences(documented, real)).toEqual(NONE);
  });

  it('the modifiers', () => {
    expect(differences(namesInTable(section('Modifiers')), MODIFIERS)).toEqual(NONE);
  });

  it('the kinds of relation', () => {
    const [rows] = tablesIn(section('Relations'));
    const documented = rows!.map(([field]) => codeIn(field!)[0]!.split(':')[1]!);
    expect(differences(documented, RELATION_KINDS)).toEqual(NONE);
  });
});
