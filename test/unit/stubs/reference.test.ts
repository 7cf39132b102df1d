import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { stubFunctions } from '../../../src/render/functions.js';
import { memoryProject } from '../../support/in-memory.js';

const page = readFileSync(new URL('../../../docs/stubs.md', import.meta.url), 'utf8');
const rows = [...page.matchAll(/^\| `([^`]*\{\{[^`]*)` +\| `([^`]*)` +\|/gm)];

const rendered = (async () => {
  const stubs = {
    'stubs/rows.hbs': rows.map(([, tag]) => tag).join('\n'),
    'stubs/keys.hbs': '{{#each this}}{{@key}} {{/each}}',
    'stubs/nested.hbs': '{{#each key}}{{@key}} {{/each}}{{#each symbols}}{{@key}} {{/each}}',
  };
  const generators = ['rows', 'keys', 'nested'].map((name) => ({
    name,
    stub: `${name}.hbs`,
    to: `{{name}}/${name}.txt`,
  }));
  const templates = [{ name: 'api', generators: ['model', ...generators.map(({ name }) => name)] }];
  const project = memoryProject(stubs, { generators, templates });
  await project.must('make:resource', {
    name: 'Content/BlogPost',
    fields: 'title:string(80),body?:text,category:belongsTo',
    options: 'version:2',
  });
  return project;
})();

it('each example in the tables of docs/stubs.md prints the value beside it', async () => {
  const values = (await rendered).read('BlogPost/rows.txt').split('\n');
  expect(rows.length).toBeGreaterThan(50);
  expect(rows.map(([, tag], index) => `${tag} ${values[index]}`)).toEqual(
    rows.map(([, tag, value]) => `${tag} ${value}`),
  );
});

it('docs/stubs.md has every variable, field property, symbol and helper', async () => {
  const project = await rendered;
  const tags = rows.map(([, tag]) => tag).join(' ');
  const wordsIn = (path: string) => project.read(`BlogPost/${path}`).trim().split(' ');
  const names = [...wordsIn('keys.txt'), ...Object.keys(stubFunctions)];
  expect(names.filter((name) => !new RegExp(`[{ ]${name}\\b`).test(tags))).toEqual([]);
  expect(wordsIn('nested.txt').filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
