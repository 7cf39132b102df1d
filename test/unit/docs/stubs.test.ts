import { describe, expect, it } from 'vitest';
import { stubFunctions } from '../../../src/render/functions.js';
import { codeIn, differences, namesIn, namesInTable, NONE, sectionOf, tablesIn } from './pages.js';
import { keysOf, wordsOf } from './source-types.js';

// test/unit/stubs/reference.test.ts renders the page's variables, so each of those exists.

const section = (heading: string) => sectionOf('stubs.md', heading);

describe('docs/stubs.md names all that exists, and nothing else, for', () => {
  it('the properties and roles of a field', () => {
    const text = section('Fields');
    expect(differences(namesInTable(text), keysOf('core/resource.ts', 'Column'))).toEqual(NONE);
    const [, roles] = tablesIn(text)[0]!.find(([property]) => property!.includes('`role`'))!;
    expect(differences(namesIn(roles!), wordsOf('core/resource.ts', 'FieldRole'))).toEqual(NONE);
  });

  it('the symbols', () => {
    const documented = namesInTable(section('Symbols'), { column: 1 });
    expect(differences(documented, wordsOf('core/resource.ts', 'SymbolKind'))).toEqual(NONE);
  });

  it('the helpers', () => {
    const documented = tablesIn(section('Helpers'))[0]!.map(
      ([tag]) => /\w+/.exec(codeIn(tag!)[0]!)![0],
    );
    const real = [...Object.keys(stubFunctions), 'specifier', 'print'];
    expect(differences(documented, real)).toEqual(NONE);
  });

  it('the keys of the project', () => {
    const [rows] = tablesIn(section('Variables'));
    const [, , notes] = rows!.find(([tag]) => tag!.includes('project.database'))!;
    const real = keysOf('core/plugins.ts', 'ProjectView');
    const workedOut = namesInTable(sectionOf('existing-projects.md', 'What init works out'));
    expect(differences([...workedOut, ...namesIn(notes!)], real)).toEqual(NONE);
  });
});
