import { beforeAll, describe, expect, it } from 'vitest';
import { releasedFiles } from '../../support/released-files.js';
import { projectOf } from '../changing/project.js';

const released = releasedFiles('misread');
const POST_FIELDS = [
  ...['posts', 'title', 'timestamps', 'softDeletes', 'age int', 'id:uuid', 'kind:enum(a|b)'],
  ...[
    'password:string',
    'password_digest?:string(60)',
    'cookies:belongsToMany',
    'schema:belongsTo',
  ],
];

type Files = Record<string, string>;
const matching = (files: Files, pattern: RegExp): Files =>
  Object.fromEntries(Object.entries(files).filter(([path]) => pattern.test(path)));
const mapped = (files: Files, change: (text: string) => unknown) =>
  Object.entries(files).map(([path, text]) => [path, change(text)]);

describe('a project whose words release 0.1 misread', () => {
  let upgraded: Files;
  let warnings: string;
  beforeAll(async () => {
    const project = projectOf(released);
    warnings = (await project.must('regenerate', {}, { format: true })).notices.join('\n');
    upgraded = project.files();
  }, 120_000);

  it('keeps its definitions, files and migrations through regenerate', () => {
    const definitions = (files: Files) =>
      mapped(matching(files, /^\.stubsmith\/resources/), (text) => JSON.parse(text).resource);
    expect(definitions(upgraded)).toEqual(definitions(released));
    expect(Object.keys(upgraded)).toEqual(expect.arrayContaining(Object.keys(released)));
    expect(matching(upgraded, /^drizzle\//)).toEqual(matching(released, /^drizzle\//));
    expect(upgraded['src/routes.ts']).toBe(released['src/routes.ts']);
  });

  it('keeps every name that its code has for those words', () => {
    const names = (files: Files) =>
      mapped(
        matching(files, /^src\/(models|controllers|validators|policies|transformers)/),
        (text) => [...new Set(text.match(/\w*(cook|schemat|schemas|epoch|cach)\w*/gi))].sort(),
      );
    expect(names(upgraded)).toEqual(names(released));
    expect(JSON.stringify(names(upgraded))).toMatch(/listEpoches.*listSchemata.*cookyIds/);
  });

  it.each([
    ['make:resource', { name: 'Post', field: POST_FIELDS, skip: 'test' }, 8],
    ['make:field', { name: 'Post', field: POST_FIELDS.slice(2) }, 7],
    ['make:migration', { name: 'add_age_to_posts_table', field: ['age int', 'timestamps'] }, 2],
    [
      'make:model',
      { name: 'Visit', field: ['user:belongsTo:required', 'owner_id:references:users'] },
      2,
    ],
    ['make:model', { name: 'AWS API key', field: ['name'] }, 0],
    ['build', {}, 5],
  ])('is not changed by the same %s %j', async (command, inputs, kept) => {
    const project = projectOf(upgraded);
    const { notices } = await project.must(command, inputs, { format: true });
    expect(project.files()).toEqual(upgraded);
    expect(notices.filter((notice) => notice.includes('stored reading'))).toHaveLength(kept);
  });

  it('is warned of its clear password and digest, by commands that mend them', async () => {
    const project = projectOf(upgraded);
    const commands = [...warnings.matchAll(/hide it: stubsmith make:field (\w+) '?([^' ]+)/g)];
    expect(commands.map(([, , field]) => field)).toEqual([
      'secret:string:hidden',
      'password:password',
      'passwordDigest?:string(60):hidden',
    ]);
    for (const [, name, field] of commands)
      await project.must('make:field', { name, field }, { format: true });
    expect(project.read('src/transformers/post.ts')).not.toContain('password');
    const { notices } = await project.must('regenerate', {}, { format: true });
    expect(notices.join()).not.toContain('make:field');
  });

  it('finds its Cooky for a new relation, and gives a new model the right plural', async () => {
    const project = projectOf(upgraded);
    await project.must(
      'make:model',
      { name: 'JsonSchema', field: ['cookies:belongsToMany'] },
      { format: true },
    );
    expect(project.resource('json-schema')).toMatchObject({
      table: 'json_schemas',
      fields: [{ target: 'Cooky' }],
    });
  });

  it("keeps the plural that a user's stub works out", async () => {
    const stub = '{{plural name.snake}} {{singular name.pluralSnake}} {{plural "tech"}}';
    const generators = [{ name: 'words', stub: 'words.hbs', to: 'words/{{name.pluralKebab}}.txt' }];
    const project = projectOf({ ...upgraded, 'stubs/words.hbs': stub }, { generators });
    for (const name of ['Schema', 'Cooky'])
      await project.must('make:words', { name }, { format: true });
    expect(project.read('words/schemata.txt').trim()).toBe('schemata schema techs');
    expect(project.read('words/cookies.txt').trim()).toBe('cookies cooky techs');
  });
});
