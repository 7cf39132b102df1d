import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import { memoryProject } from '../../support/in-memory.js';

const project = memoryProject();
let before: object;

beforeAll(async () => {
  await project.must('make:resource', { name: 'Shop/Item', fields: 'title' });
  await project.must('make:resource', { name: 'Player', fields: 'club:belongsTo' });
  before = project.snapshot();
});

async function refusal(inputs: Record<string, string>, expectedExit = 2) {
  const { exitCode, error } = await project.run('make:resource', { name: 'Thing', ...inputs });
  expect(exitCode, error?.message).toBe(expectedExit);
  expect(project.snapshot()).toEqual(before);
  return `${error?.message} ${error?.hint ?? ''}`;
}

describe('make:resource refuses, and writes nothing', () => {
  it.each([
    ['../Up', 'is a path'],
    ['/etc/x', 'is a path'],
    ['C:\\Post', `can't hold ":"`],
    ['9Lives', 'must start with a letter'],
    ['', /empty|missing/i],
    ['Post;rm', `can't hold ";"`],
    ['P'.repeat(101), 'longer than 100'],
    ['A/B/C/D/E/F/G/H/I/Post', 'at most 8 folders'],
    ['Game/Item', /table.*--table-name.*--route/s],
  ])('the name %j', async (name, cause) => expect(await refusal({ name })).toMatch(cause));

  it.each([
    ['PLayer', 'only in case'],
    ['Shop/ITEM', 'only in case'],
    ['Con', 'Windows'],
    ['Aux/Cable', 'Windows'],
  ])('the name %j, which some disks cannot keep apart or hold', async (name, cause) => {
    expect(await refusal({ name }, 1)).toMatch(cause);
  });

  it.each([
    ['email:strng', 'Did you mean "string"?'],
    ['string:title', 'Did you mean "title:string"?'],
    ['slug:string:uniqe', 'Did you mean "unique"?'],
    ['a:strng', 'Did you mean "string"?'],
    ['name:string,unique', 'Write name:string:unique'],
    ['rate:decimal(1,3)', /scale/],
    ['n:integer:default(x)', /default of "n"/],
    ['n:integer:min(5):max(1)', /"n"/],
    ['state:enum(open,shut):default(ajar)', 'not one of its values'],
    ['state:enum:Missing', /Missing/],
    ['day:date:default(2030-02-30)', /default of "day"/],
    ['title,Title', 'duplicate'],
    ['title:string(10', /bracket|\)/],
    ['note:string:default("open', /quote/],
    ['views:integer:readonly', 'readonly and required'],
    ['constructor', `can't be called`],
    ['player:belongsTo:Playr', 'Did you mean "Player"?'],
    ['parent:belongsTo:Thing', /optional|\?/],
  ])('the fields %j', async (fields, cause) => expect(await refusal({ fields })).toMatch(cause));

  it('more fields, or more text, than its limits', async () => {
    const fields = Array.from({ length: 501 }, (_, at) => `field${at}`).join();
    expect(await refusal({ fields })).toMatch('at most 500 fields');
    expect(await refusal({ fields: '('.repeat(100_001) })).toMatch('longer than 100000');
  });

  it('two models that require each other', async () => {
    expect(await refusal({ name: 'Club', fields: 'captain:belongsTo:Player' })).toMatch(/optional/);
  });

  it.each([
    [{ template: 'apii' }, 'Did you mean "api"?'],
    [{ only: 'modle' }, 'Did you mean "model"?'],
    [{ skip: 'validator' }, `"validator" can't be skipped`],
    [{ scope: 'owner' }, /user/],
    [{ tableName: 'a"; drop table x' }, /table/],
    [{ route: "a'/../b" }, /route/],
    [{ route: 'items' }, /Shop\/Item/],
    [{ route: 'openapi.json' }, /route/],
  ])('the options %j', async (inputs, cause) => expect(await refusal(inputs)).toMatch(cause));
});

it('answers any mix of types, arguments and modifiers with a result or a refusal', async () => {
  const value = fc.constantFrom(
    '0',
    '1',
    '-1',
    '3',
    '1e400',
    '1.5',
    '99999999999999999999',
    'x',
    'now',
    '""',
    '{}',
    'true',
    '2030-01-01',
  );
  const type = fc.constantFrom(
    ...'string text integer bigint float decimal boolean date time datetime json uuid email url password enum belongsTo hasOne hasMany belongsToMany morphTo morphMany morphToMany'.split(
      ' ',
    ),
  );
  const args = fc.oneof(
    fc.constant(''),
    fc.constant(''),
    fc.array(value, { maxLength: 2 }).map((list) => `(${list.join()})`),
  );
  const modifier = fc.oneof(
    fc.constantFrom('nullable', 'unique', 'index', 'unsigned', 'hidden', 'readonly', 'cascade'),
    fc
      .tuple(fc.constantFrom('default', 'min', 'max'), value)
      .map(([name, text]) => `${name}(${text})`),
  );
  await fc.assert(
    fc.asyncProperty(
      type,
      args,
      fc.array(modifier, { maxLength: 2 }),
      async (kind, list, modifiers) => {
        const fields = [`part:${kind}${list}`, ...modifiers].join(':');
        const { error } = await project.run(
          'make:resource',
          { name: 'Thing', fields },
          { dryRun: true },
        );
        expect(error?.code ?? 'invalid-input', `${fields}: ${error?.message}`).toBe(
          'invalid-input',
        );
      },
    ),
    { seed: 3, numRuns: Number(process.env.STUBSMITH_TEST_FUZZ_RUNS ?? 100) },
  );
});
