import { describe, expect, it } from 'vitest';
import { defineFieldType } from '../../../src/core/define.js';
import { parseFields } from '../../../src/core/fields/parse.js';
import { spellField } from '../../../src/core/fields/spell.js';
import { createFieldTypes } from '../../../src/core/fields/types.js';
import { fieldTypes } from '../../../src/plugins/field-types/index.js';
import { READ, REFUSED } from './other-tools.js';
import { makePost, startedProject } from './project.js';

const types = createFieldTypes(fieldTypes);
const spelt = (ours: string) => parseFields([ours], types).map(spellField);

describe.each(Object.entries(READ))('the spellings of %s', (_tool, rows) => {
  it.each(rows)('reads %s as %s, and says so', async (typed, ours) => {
    // A shell has made two arguments of x:decimal{8,3}.
    const { fields, said } = await makePost(typed.split(/ (?=x:)/));
    expect(fields).toEqual(spelt(ours));
    expect(said).toContain('is read as');
  });
});

it.each(REFUSED)('refuses %s, and offers %s', async (typed, ours) => {
  const project = await startedProject();
  const refusal = await project.fails('make:model', { name: 'Post', field: [typed] });
  expect(refusal).toMatch(/^2: /);
  expect(refusal).toContain(ours);
});

it.each([
  'x:enum(read:all,write:all)',
  'x:enum(16:9,4:3)',
  'x:enum("a|b")',
  'x:enum("in progress")',
  'x:enum(a|b,c)',
  'x:enum(only)',
  'x:string:40',
  'x:string:default(what?)',
  'x:string:default(a -> b)',
  'x:string:default(now())',
  'x:json:default({"a":[1]})',
  'subject:belongsTo:Comment',
  'subject:belongsTo:Required',
  'label,required',
  'timestamps:json,softDeletes:boolean,visible:boolean,int:integer,id_card',
])('takes %s word for word, with no notice of a reading', async (typed) => {
  const { fields, said } = await makePost([typed]);
  expect(fields).toEqual(spelt(typed));
  expect(said).not.toContain('is read as');
});

describe('a word in lower case after a relation', () => {
  it.each(['seed', 'seeds'])('finds the model that %s names', async (word) => {
    expect((await makePost([`origin:belongsTo:${word}`])).fields).toEqual([
      'origin:belongsTo:Seed',
    ]);
  });

  it('finds a model by a table of another name', async () => {
    const project = await startedProject();
    await project.must('make:model', { name: 'Person', field: ['name'], tableName: 'members' });
    await project.must('make:model', { name: 'Post', field: ['author_id:references:members'] });
    expect(project.resource('post').fields[0]?.target).toBe('Person');
    expect(project.exists('src/models/member.ts')).toBe(false);
  });
});

describe('options among the fields', () => {
  it.each([
    'softDeletes',
    'softDeletesTz',
    'soft_deletes',
    'softDeletes()',
    'deleted_at:softDeletes',
  ])('reads timestamps and %s as --soft-deletes', async (word) => {
    const { post, fields, said } = await makePost(['title', 'timestamps', word]);
    expect([fields, post.softDeletes]).toEqual([['title:string'], true]);
    expect(said).toMatch(/"timestamps" adds no field.*is read as --soft-deletes/s);
  });

  it.each([
    ['id:uuid', 'uuid'],
    ['id:uuid:primary', 'uuid'],
    ['id:binary_id', 'uuid'],
    ['id:bigIncrements', 'increments'],
  ])('reads %s as --id %s, whatever the default', async (word, id) => {
    const defaults = { id: id === 'uuid' ? 'increments' : 'uuid' } as const;
    const { post, fields, said } = await makePost([word, 'title'], {}, { defaults });
    expect([fields, post.id]).toEqual([['title:string'], id]);
    expect(said).toContain(`is read as --id ${id}`);
  });

  it('refuses a key that the flag contradicts', async () => {
    const project = await startedProject();
    const inputs = { name: 'Post', field: ['id:uuid'], id: 'increments' };
    expect(await project.fails('make:model', inputs)).toContain('2: --id says increments');
  });

  it('sends make:field to the command that sets an option', async () => {
    const project = await startedProject();
    expect(await project.fails('make:field', { name: 'Seed', field: ['softDeletes'] })).toMatch(
      /^2: .*make:resource Seed --soft-deletes/,
    );
  });

  it("takes a first word that is the model's plural for the table", async () => {
    const { fields, said } = await makePost(['posts', 'title:string']);
    expect(fields).toEqual(['title:string']);
    expect(said).toContain(`"posts" is read as the table's name`);
  });

  it.each([[['title', 'posts']], [['posts:string', 'title']], [['articles', 'title']]])(
    'takes all of %j for fields',
    async (words) => {
      const { post } = await makePost(words);
      expect([post.table, post.fields.length]).toEqual(['posts', 2]);
    },
  );

  it.each(['Blog.Post', 'Blog::Post'])(
    'reads %s blog_posts as a folder, model and table',
    async (name) => {
      const project = await startedProject();
      const { notices } = await project.must('make:model', {
        name,
        field: ['blog_posts', 'title'],
      });
      expect(project.resource('blog/post')).toMatchObject({
        name: 'Blog/Post',
        table: 'blog_posts',
        fields: [{ key: 'title' }],
      });
      expect(notices).toContain(`"${name}" is read as Blog/Post.`);
    },
  );

  it("refuses Phoenix's context before the model", async () => {
    const project = await startedProject();
    const inputs = { name: 'Blog', field: ['Post', 'posts', 'title'] };
    expect(await project.fails('make:model', inputs)).toMatch(/^2: .*Write Blog\/Post posts/);
  });
});

it('keeps "birth date" and "body text" as names, and says how to give a type', async () => {
  const { fields, said } = await makePost(['birth date', 'body text', 'age int:integer']);
  expect(fields).toEqual(['birthDate:string', 'bodyText:string', 'ageInt:integer']);
  expect(said).toContain('write birth_date:date');
});

it.each(['map', 'year', 'point', 'required', 'visible', 'softDeletes', 'id'])(
  'gives way to a type of the user that is called %s',
  async (name) => {
    const config = { fieldTypes: [defineFieldType({ name, extends: 'string' })] };
    expect((await makePost([`x:${name}`], {}, config)).fields).toEqual([`x:${name}`]);
  },
);

it("takes a name that is also a type of the user's for a name", async () => {
  const config = { fieldTypes: [defineFieldType({ name: 'phone', extends: 'string' })] };
  const { fields } = await makePost(['name', 'phone', 'home phone'], {}, config);
  expect(fields).toEqual(['name:string', 'phone:string', 'homePhone:string']);
});

describe('every place where fields are typed', () => {
  const field = ['price:decimal:8,3', 'seed_id?:references:seeds', 'api_token?:string'];
  const meant = ['price:decimal(8,3)', 'seed?:belongsTo:Seed', 'apiToken?:string:hidden'];

  it.each([
    ['make:resource', 'Post'],
    ['make:field', 'Post'],
    ['make:migration', 'add_price_to_posts_table'],
  ])('reads them in %s', async (command, name) => {
    const { project } = await makePost(['title']);
    await project.must(command, { name, field }, { yes: true });
    expect(project.resource('post').fields.map(spellField).slice(-3)).toEqual(meant);
  });

  it("reads a draft in Blueprint's words", async () => {
    const project = await startedProject();
    project.write(
      'draft.yaml',
      `models:
  Post:
    id: uuid primary
    title: string:400 unique
    published_at: nullable timestamp
    price: decimal:8,2 default:0
    status: enum:pending,"on hold",done default:pending
    author_id: id foreign:members.id onDelete:cascade
    editor_id: id:person nullable
    reviewer: belongsTo Person
    timestamps
    softDeletes
  Person:
    $options: { table: members }
    name: string
`,
    );
    await project.must('build');
    const { id, softDeletes, fields } = project.resource('post');
    expect([id, softDeletes]).toEqual(['uuid', true]);
    expect(fields.map(spellField)).toEqual([
      'title:string(400):unique',
      'publishedAt?:datetime',
      'price:decimal(8,2):default(0)',
      'status:enum(pending,"on hold",done):default(pending)',
      'author:belongsTo:Person:cascade',
      'editor?:belongsTo:Person',
      'reviewer:belongsTo:Person',
    ]);
    const built = project.files();
    await project.must('build');
    expect(project.files()).toEqual(built);
  });

  it("refuses Blueprint's relationships with our spelling", async () => {
    const project = await startedProject();
    project.write('draft.yaml', 'models:\n  Post:\n    relationships:\n      hasMany: Comment\n');
    expect(await project.fails('build')).toMatch(/^2: draft.yaml:3:5.*comments: hasMany/);
  });
});
