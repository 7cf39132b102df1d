import { describe, expect, it } from 'vitest';
import { keysOf, model, POST, projectWith } from './project.js';

const LAYERS = [
  'src/models/post.ts',
  'src/validators/post.ts',
  'src/transformers/post.ts',
  'src/db/factories/post.ts',
  'test/post.test.ts',
];
const BLOG = model('Post', 'title, category:belongsTo, tags:belongsToMany, comments:hasMany');

describe('make:field', () => {
  it('reaches every layer, writes one migration, and leaves the earlier one alone', async () => {
    const project = await projectWith(POST);
    const first = project.lastSql();
    const { notices } = await project.must('make:field', { name: 'post', field: ['rank:integer'] });

    for (const path of LAYERS) expect(project.read(path), path).toContain('rank');
    expect(project.migrations()).toEqual([
      'drizzle/0000_create_posts.sql',
      'drizzle/0001_add_rank_to_posts.sql',
    ]);
    expect(project.read('drizzle/0000_create_posts.sql')).toBe(first);
    expect(notices.join()).toContain('Existing rows get 0 for posts.rank');

    const before = project.snapshot();
    await project.must('make:field', { name: 'Post', fields: 'rank:integer' });
    expect(project.snapshot()).toEqual(before);
  });

  it('redefines a field in its place, and asks before narrowing it', async () => {
    const project = await projectWith(POST);
    const inputs = { name: 'Post', fields: 'title:string(20)' };
    expect(await project.fails('make:field', inputs)).toMatch(/^2: .*cut to 20.*--yes/);
    await project.must('make:field', inputs, { ui: { confirm: async () => true } });
    expect(project.resource('post').fields).toMatchObject([{ args: ['20'] }, { key: 'views' }]);
  });

  it.each([
    [{ name: 'Pots', fields: 'a' }, /^2: There is no resource Pots.*"Post"/],
    [{ name: 'Post' }, /^2: No field was given.*--fields/],
    [{ name: 'Post', fields: 'slug:unique' }, /^2: .*it is unique.*Add it as optional/],
    [{ name: 'Post', fields: 'author:belongsTo' }, /^2: .*must point at a row.*as optional/],
    [{ name: 'Post', fields: 'TITLE_,ti_tle' }, /^2: .*duplicate/],
  ])('refuses %j', async (inputs, message) => {
    expect(await (await projectWith(POST)).fails('make:field', inputs)).toMatch(message);
  });
});

describe('rename:field', () => {
  it('renames the column, and leaves the old name in no layer', async () => {
    const project = await projectWith(POST);
    await project.must('rename:field', { name: 'Post', old: 'views', new: 'hit_count' });
    expect(project.lastSql()).toMatch(/RENAME COLUMN .views. TO .hit_count./);
    for (const path of LAYERS) expect(project.read(path), path).not.toContain('views');
  });

  it('keeps the other side of a relation attached', async () => {
    const project = await projectWith(BLOG);
    await project.must('rename:field', { name: 'Comment', old: 'post_id', new: 'article' });
    expect(project.lastSql()).toMatch(/RENAME COLUMN .post_id. TO .article_id./);
    expect(project.resource('post').fields.at(-1)).toMatchObject({ via: 'article' });
  });

  it('needs no migration for a relation that has no column', async () => {
    const project = await projectWith(BLOG);
    await project.must('rename:field', { name: 'Post', old: 'tags', new: 'labels' });
    await project.must('rename:field', { name: 'Post', old: 'comments', new: 'replies' });
    expect(keysOf(project.resource('post'))).toEqual(['title', 'category', 'labels', 'replies']);
    expect(project.migrations()).toHaveLength(1);
  });

  it('renames both columns of a polymorphic relation', async () => {
    const project = await projectWith(model('Post', 'likes:morphMany'));
    await project.must('rename:field', { name: 'Like', old: 'likeable', new: 'subject' });
    expect(project.lastSql()).toMatch(/TO .subject_type.[^]*TO .subject_id./);
  });

  it.each([
    ['Post', 'titel', 'x', /no field "titel".*"title"/],
    ['Post', 'title', 'Category', /has "category" already/],
    ['Post', 'title', 'category_id', /has "categoryId" already/],
    ['Post', 'title', 'createdAt', /every resource has it/],
    ['Post', 'title', 'a:text', /can't hold ":"/],
    ['Post', 'title', 'constructor', /can't be called/],
    ['Post', 'id', 'key', /not a field of its own/],
    ['Category', 'posts', 'x', /other side of a relation that Post declares/],
  ])('refuses %s %s %s', async (name, old, to, message) => {
    const failure = await (await projectWith(BLOG)).fails('rename:field', { name, old, new: to });
    expect(failure).toMatch(/^2: /);
    expect(failure).toMatch(message);
  });
});

describe('remove:field', () => {
  it('names what is lost, and goes ahead only with --yes', async () => {
    const project = await projectWith(POST);
    const inputs = { name: 'Post', field: ['views'] };
    expect(await project.fails('remove:field', inputs)).toMatch(/^2: .*posts.views is dropped/);
    await project.must('remove:field', inputs, { yes: true });
    for (const path of LAYERS) expect(project.read(path), path).not.toContain('views');
  });

  it('takes a pivot, and a field that was added for the relation, with it', async () => {
    const project = await projectWith(BLOG);
    await project.must('remove:field', { name: 'Post', field: 'tags,comments' }, { yes: true });
    expect(project.lastSql()).toMatch(/DROP TABLE .post_tag./);
    expect(keysOf(project.resource('comment'))).toEqual(['name']);
    expect(project.read('src/models/tag.ts')).not.toMatch(/post/i);
  });

  it('takes the relation that followed a removed column', async () => {
    const project = await projectWith(BLOG);
    await project.must('remove:field', { name: 'Comment', field: 'post' }, { yes: true });
    expect(keysOf(project.resource('post'))).not.toContain('comments');
  });

  it('keeps what the other model declares itself, and says so', async () => {
    const project = await projectWith(
      model('Course', 'books:belongsToMany'),
      model('Book', 'courses:belongsToMany'),
      model('Lesson', 'course:belongsTo'),
    );
    await project.must('make:field', { name: 'Course', fields: 'lessons:hasMany' });
    const before = project.migrations();
    const { notices } = await project.must('remove:field', {
      name: 'Course',
      field: 'books,lessons',
    });
    expect(project.migrations()).toEqual(before);
    expect(notices.join()).toMatch(/remove:field Book courses.*remove:field Lesson course/);
  });
});

describe('make:resource on a resource that exists', () => {
  it('fills in a model that was made for a relation, with no flag', async () => {
    const project = await projectWith(BLOG);
    const fields = 'name:string(80):unique, slug:unique, post:belongsTo';
    const { notices } = await project.must('make:resource', model('Tag', fields));
    expect(notices.join()).toContain('stops, and changes nothing, if tags has rows');
    await project.must('make:resource', model('Category', 'about?:text'));
    expect(keysOf(project.resource('category'))).toEqual(['about', 'name']);
  });

  it('keeps what is left out, and moves the route and the table', async () => {
    const project = await projectWith(POST);
    await project.must('make:resource', { name: 'Post', route: 'blog', tableName: 'articles' });
    expect(keysOf(project.resource('post'))).toEqual(['title', 'views']);
    expect(project.read('src/routes.ts').match(/routes\.route\('.*'/g)).toEqual([
      "routes.route('/blog'",
    ]);
    expect(project.lastSql()).toMatch(/ALTER TABLE .posts. RENAME TO .articles./);
    expect(project.migrations().at(-1)).toBe('drizzle/0001_rename_posts_to_articles.sql');
  });

  it.each([
    [{ fields: 'title' }, /posts.views is dropped/],
    [{ fields: 'title, views:integer' }, /becomes required/],
    [{ fields: 'title:integer, views?:integer' }, /stops at a value/],
    [{ id: 'uuid' }, /can't be converted/],
    [{ scope: 'user' }, /posts.user_id.*make:field Post "?user\?:belongsTo/],
  ])('needs --yes for %j', async (inputs, message) => {
    const failure = await (
      await projectWith(POST)
    ).fails('make:resource', { name: 'Post', ...inputs });
    expect(failure).toMatch(/^2: .*--yes/s);
    expect(failure).toMatch(message);
  });
});
