import { describe, expect, it } from 'vitest';
import { isPlural, namesOf, singularOf } from '../../../src/core/names.js';
import { projectOf } from '../changing/project.js';
import { NOUNS } from './nouns.js';
import { makePost, startedProject } from './project.js';

describe('a noun', () => {
  it('has its plural, which is not made plural again', () => {
    const found = NOUNS.map(([one, many]) => [
      one,
      namesOf(one).pluralSnake,
      namesOf(many).pluralSnake,
    ]);
    expect(found).toEqual(NOUNS.map(([one, many]) => [one, many, many]));
  });

  it('has its singular, which is not cut again', () => {
    const found = NOUNS.map(([one, many]) => [many, singularOf(many).snake, singularOf(one).snake]);
    expect(found).toEqual(NOUNS.map(([one, many]) => [many, one, one]));
  });

  it('is not taken for a plural', () => {
    expect(NOUNS.filter(([one]) => isPlural(namesOf(one)))).toEqual([]);
  });
});

it('names models, tables, functions and keys by the corrected plurals', async () => {
  const project = await startedProject();
  const field = ['cookies:belongsToMany', 'caches:hasMany', 'epoch:belongsTo'];
  await project.must('make:resource', { name: 'JsonSchema', field });
  expect(project.resource('json-schema')).toMatchObject({
    table: 'json_schemas',
    route: 'json-schemas',
    fields: [{ target: 'Cookie' }, { target: 'Cache' }, { target: 'Epoch' }],
  });
  expect(project.read('src/controllers/epoch.ts')).toContain('listEpochs');
  expect(project.read('src/validators/epoch.ts')).toContain("'jsonSchemas'");
  expect(project.read('src/validators/json-schema.ts')).toContain('cookieIds');
});

describe("the config's inflections", () => {
  const config = { inflections: { octopus: 'octopodes', Person: 'Persons' } };

  it('hold in both directions, for the last word of a name', async () => {
    const { project, fields } = await makePost(
      ['giantOctopodes:hasMany', 'person:belongsTo'],
      {},
      config,
    );
    expect(fields[0]).toBe('giantOctopodes:hasMany:GiantOctopus');
    expect(project.resource('giant-octopus').table).toBe('giant_octopodes');
    expect(project.resource('person').table).toBe('persons');
  });

  it('stay in their project, while another runs in the same process', async () => {
    const projects = [await startedProject(config), await startedProject()];
    await Promise.all(
      projects.map((each) => each.must('make:model', { name: 'Octopus', field: ['name'] })),
    );
    expect(projects.map((each) => each.resource('octopus').table)).toEqual([
      'octopodes',
      'octopuses',
    ]);
    expect(namesOf('Octopus').pluralSnake).toBe('octopuses');
  });

  it.each([
    ['added', undefined, config],
    ['removed', config, undefined],
  ])('change no resource when they are %s later', async (_how, first, second) => {
    const before = await startedProject(first);
    await before.must('make:resource', { name: 'Octopus', field: ['person:belongsTo'] });
    const after = projectOf(before.files(), second);
    await after.must('regenerate');
    expect(after.files()).toEqual(before.files());
  });

  it('refuse a name of several words', async () => {
    const project = projectOf({}, { inflections: { sales_person: 'sales_persons' } });
    await expect(project.run('list')).rejects.toThrow('inflections can\'t be "sales_person"');
  });
});
