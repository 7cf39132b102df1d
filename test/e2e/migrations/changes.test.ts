import { describe, expect, it } from 'vitest';
import type { OnDelete, Table } from '../../../src/core/table.js';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import { isAvailable } from '../../support/databases.js';
import { DUPLICATE, NO_PARENT, useMigratedDatabase } from '../../support/migrated-database.js';
import {
  decimal,
  defaults,
  index,
  link,
  oneOf,
  optional,
  required,
  string,
  table,
  unique,
  value,
} from '../../support/tables.js';

const title = required('title', string(80));
const posts = table('posts', [title]);
const commentsOn = (parent: string, onDelete: OnDelete = 'cascade') =>
  table(
    'comments',
    [optional('post_id', 'integer')],
    link('comments_post', 'post_id', parent, onDelete),
  );
const refused = expect.objectContaining({ exitCode: 2, hint: expect.stringContaining('--yes') });

describe.each(Object.values(dialects))('migrations on $label', ({ name }) => {
  describe.skipIf(!isAvailable(name))('with a real database', () => {
    const db = useMigratedDatabase(name);

    async function startWithPosts(...more: Table[]) {
      await db.moveTo([posts, ...more]);
      await db.insert('posts', { title: 'one' }, { title: 'two' });
    }

    /** Changed step by step, the database must be what these tables give when they are created. */
    async function expectSameAsNew(tables: Table[]) {
      const reached = await db.structure();
      await db.startAfresh();
      await db.moveTo(tables);
      expect(reached).toEqual(await db.structure());
    }

    it('keeps every default exactly, in a new table and in a filled one', async () => {
      const columns = defaults.map(([column]) => column);
      const expected = Object.fromEntries(defaults.map(([column, read]) => [column.key, read]));
      await startWithPosts(table('samples', [title, ...columns]));
      await db.query(`insert into samples (title) values ('plain SQL')`);
      await db.insert('samples', { title: 'Drizzle' });
      await db.moveTo([table('posts', [title, ...columns]), table('samples', [title, ...columns])]);

      const rows = [...(await db.rows('samples')), ...(await db.rows('posts'))];
      expect(rows).toEqual(Array(4).fill(expect.objectContaining(expected)));
    });

    it('fills a filled table with the current moment in UTC, and with an expression', async () => {
      await startWithPosts();
      const now = { default: { kind: 'now' } } as const;
      const sum = required('sum', 'integer', { default: { kind: 'expression', sql: '(1) + (2)' } });
      await db.moveTo([
        table('posts', [
          title,
          required('at', 'datetime', now),
          required('day', 'date', now),
          required('clock', 'time', now),
          sum,
        ]),
      ]);

      const [row] = await db.rows('posts');
      expect(Math.abs(Number(row?.at) - Date.now())).toBeLessThan(20_000);
      expect(Math.abs(Date.parse(`${row?.day}T${row?.clock}Z`) - Date.now())).toBeLessThan(20_000);
      expect(row?.sum).toBe(3);
    });

    it('creates and drops tables that point at each other and at themselves', async () => {
      const teams = table(
        'teams',
        [optional('captain_id', 'uuid'), optional('parent_id', 'integer')],
        link('captain', 'captain_id', 'players', 'set null'),
        link('parent', 'parent_id', 'teams'),
      );
      const players = table(
        'players',
        [required('id', 'uuid', { primary: 'uuid' }), required('team_id', 'integer')],
        link('team', 'team_id', 'teams'),
      );
      await db.moveTo([teams, players]);
      await db.insert('teams', {});
      await db.insert('players', { team_id: 1 });
      await expect(db.insert('players', { team_id: 9 })).rejects.toThrow(NO_PARENT);

      expect((await db.moveTo([]))?.losses).toHaveLength(2);
      expect(await db.structure()).toEqual([]);
    });

    it('gives existing rows the zero of a required column, and leaves no default behind', async () => {
      await startWithPosts();
      const added = [
        required('rank', 'integer', { zero: value(0) }),
        required('body', 'text', { zero: value('') }),
        required('meta', 'json', { zero: value({}) }),
        required('price', decimal(8, 2), { zero: value('0.00') }),
        required('at', 'datetime', { zero: { kind: 'now' } }),
      ];
      const after = [table('posts', [title, ...added])];
      const plan = await db.moveTo(after);

      expect(plan?.notices).toHaveLength(5);
      expect(plan?.losses).toEqual([]);
      expect((await db.rows('posts'))[1]).toMatchObject({
        title: 'two',
        rank: 0,
        body: '',
        meta: {},
        price: '0.00',
      });
      await expectSameAsNew(after);
    });

    it.each([
      ['has no zero', table('posts', [title, required('code', string())])],
      [
        'is unique',
        table('posts', [title, required('code', string(), { zero: value('') })], {
          indexes: [unique('code_unique', 'code')],
        }),
      ],
      [
        'is a relation',
        table(
          'posts',
          [title, required('code', 'integer', { zero: value(0) })],
          link('code', 'code', 'posts'),
        ),
      ],
    ])('adds a required column that %s only to an empty table', async (_, after) => {
      await startWithPosts();
      const before = await db.structure();
      expect(() => db.plan([after])).toThrow(refused);
      await expect(db.moveTo([after], { yes: true })).rejects.toThrow(/posts must have no rows/);
      expect(await db.structure()).toEqual(before);

      await db.query('delete from posts');
      await db.migrate();
      await expectSameAsNew([after]);
    });

    it('fills the nulls of a column that becomes required, and lets it go optional again', async () => {
      const loose = table('posts', [optional('rank', 'integer', { default: value(1) })]);
      await db.moveTo([loose]);
      await db.insert('posts', { rank: null }, { rank: 7 });
      const plan = await db.moveTo([
        table('posts', [required('rank', string(9), { zero: value('none') })]),
      ]);

      expect(plan?.losses).toContain("posts.rank becomes required: its nulls become 'none'.");
      expect(await db.rows('posts')).toMatchObject([{ rank: 'none' }, { rank: '7' }]);
      const after = [table('posts', [optional('rank', string(9), { default: value('x') })])];
      await db.moveTo(after);
      await expectSameAsNew(after);
    });

    it('makes a relation required only once it has no nulls', async () => {
      await startWithPosts(commentsOn('posts', 'set null'));
      await db.insert('comments', { post_id: 1 }, { post_id: null });
      const after = [
        posts,
        table(
          'comments',
          [required('post_id', 'integer')],
          link('comments_post', 'post_id', 'posts'),
        ),
      ];
      expect(() => db.plan(after)).toThrow(refused);
      await expect(db.moveTo(after, { yes: true })).rejects.toThrow(/no nulls in post_id/);

      await db.query('update comments set post_id = 2');
      await db.migrate();
      await expectSameAsNew(after);
    });

    it('keeps rows and links when tables, columns and their constraints are renamed', async () => {
      const pivot = (table_: string, column: string, parent: string) =>
        table(table_, [required(column, 'integer'), required('tag', string(9))], {
          primaryKey: { name: `${table_}_pk`, columns: [column, 'tag'] },
          foreignKeys: link(table_, column, parent, 'cascade').foreignKeys,
        });
      await db.moveTo([
        table('posts', [title], { indexes: [unique('posts_title', 'title')] }),
        commentsOn('posts'),
        pivot('post_tag', 'post_id', 'posts'),
      ]);
      await db.insert('posts', { title: 'one' });
      await db.insert('comments', { post_id: 1 });
      await db.insert('post_tag', { post_id: 1, tag: 'a' });

      const after = [
        table('articles', [required('headline', string(90))], {
          indexes: [unique('articles_headline', 'headline')],
        }),
        table(
          'comments',
          [optional('article_id', 'integer')],
          link('comments_article', 'article_id', 'articles', 'cascade'),
        ),
        pivot('article_tag', 'article_id', 'articles'),
      ];
      const plan = await db.moveTo(after, {
        renames: [
          { kind: 'column', table: 'articles', from: 'title', to: 'headline' },
          { kind: 'table', from: 'posts', to: 'articles' },
          { kind: 'table', from: 'post_tag', to: 'article_tag' },
          { kind: 'column', table: 'comments', from: 'post_id', to: 'article_id' },
          { kind: 'column', table: 'article_tag', from: 'post_id', to: 'article_id' },
        ],
      });

      expect(plan?.losses).toEqual([]);
      await db.insert('articles', { headline: 'two' });
      expect(await db.rows('articles')).toEqual([
        { id: 1, headline: 'one' },
        { id: 2, headline: 'two' },
      ]);
      expect(await db.rows('comments')).toEqual([{ id: 1, article_id: 1 }]);
      expect(await db.rows('article_tag')).toEqual([{ article_id: 1, tag: 'a' }]);
      await expectSameAsNew(after);
    });

    it('adds a relation with its action, changes its index and action, and drops it', async () => {
      await startWithPosts(table('comments', []));
      await db.insert('comments', {}, {});
      await db.moveTo([posts, commentsOn('posts')]);
      await db.query('update comments set post_id = id');
      await db.query('delete from posts where id = 1');
      expect(await db.rows('comments')).toEqual([{ id: 2, post_id: 2 }]);

      const oneEach = (onDelete: OnDelete) => ({
        ...commentsOn('posts', onDelete),
        indexes: [unique('one_each', 'post_id')],
      });
      await db.moveTo([posts, oneEach('cascade')]);
      await expect(db.insert('comments', { post_id: 2 })).rejects.toThrow(DUPLICATE);
      await db.moveTo([posts, oneEach('set null')]);
      await db.query('delete from posts');
      expect(await db.rows('comments')).toEqual([{ id: 2, post_id: null }]);

      const plan = await db.moveTo([table('comments', [])]);
      expect(plan?.losses).toHaveLength(2);
      expect(await db.rows('comments')).toEqual([{ id: 2 }]);
      await expectSameAsNew([table('comments', [])]);
    });

    it('turns a column into a relation only when its values point at rows', async () => {
      const id = '3f2b8c1e-7d4a-4e9b-8a6f-0c5d2e1b9a77';
      const users = table('users', [required('id', 'uuid', { primary: 'uuid' })]);
      await db.moveTo([users, table('posts', [optional('user_id', 'uuid')])]);
      await db.insert('posts', { user_id: id });
      const before = await db.structure();
      const after = [
        users,
        table(
          'posts',
          [optional('added', 'text'), optional('user_id', 'uuid')],
          link('author', 'user_id', 'users'),
        ),
      ];
      await expect(db.moveTo(after)).rejects.toThrow(NO_PARENT);
      expect(await db.structure()).toEqual(before);

      await db.insert('users', { id });
      await db.migrate();
      await expectSameAsNew(after);
    });

    it('fails on the default of a new relation that points at no row', async () => {
      await startWithPosts();
      const before = await db.structure();
      const after = table(
        'posts',
        [title, required('parent_id', 'integer', { default: value(99) })],
        link('parent', 'parent_id', 'posts'),
      );
      await expect(db.moveTo([after])).rejects.toThrow(NO_PARENT);
      expect(await db.structure()).toEqual(before);
    });

    it('changes nothing when a new unique index meets duplicates, and tells case and emoji apart', async () => {
      await startWithPosts();
      await db.insert(
        'posts',
        { title: 'ONE' },
        { title: '😀' },
        { title: '😎' },
        { title: 'two' },
      );
      const before = await db.structure();
      await expect(
        db.moveTo([
          table('posts', [title, optional('added', 'text')], {
            indexes: [unique('one_title', 'title')],
          }),
        ]),
      ).rejects.toThrow(DUPLICATE);
      expect(await db.structure()).toEqual(before);

      await db.query('delete from posts where id = 2');
      await db.migrate();
      await expect(db.insert('posts', { title: 'two' })).rejects.toThrow(DUPLICATE);
    });

    it('replaces the values that an enum loses, and needs no migration for a new one', async () => {
      const states = (...values: string[]) => [
        table('posts', [
          required('state', oneOf(...values), { default: value('draft') }),
          optional('mood', oneOf(...values)),
        ]),
      ];
      await db.moveTo(states('draft', 'live', 'gone'));
      await db.insert('posts', { state: 'gone', mood: 'gone' }, { state: 'live', mood: 'live' });
      expect(db.plan(states('draft', 'live', 'gone', 'new'))).toBeUndefined();

      expect((await db.moveTo(states('draft', 'live')))?.losses).toHaveLength(2);
      expect(await db.rows('posts')).toMatchObject([
        { state: 'draft', mood: null },
        { state: 'live', mood: 'live' },
      ]);
    });

    it('changes the type of a primary key, there and back, only in empty tables', async () => {
      const counted = [posts, commentsOn('posts')];
      const random = [
        table('posts', [required('id', 'uuid', { primary: 'uuid' }), title]),
        table(
          'comments',
          [optional('post_id', 'uuid')],
          link('comments_post', 'post_id', 'posts', 'cascade'),
        ),
      ];
      await startWithPosts(commentsOn('posts'));
      expect(() => db.plan(random)).toThrow(refused);
      await expect(db.moveTo(random, { yes: true })).rejects.toThrow(/must have no rows/);
      expect(await db.rows('posts')).toHaveLength(2);

      await db.query('delete from posts');
      await db.migrate();
      await expectSameAsNew(random);
      await db.moveTo(counted, { yes: true });
      await db.insert('posts', { title: 'first' });
      await db.insert('comments', { post_id: 1 });
      await expectSameAsNew(counted);
    });

    it('goes on from the highest id when the database takes over a key', async () => {
      await db.moveTo([table('posts', [required('id', 'integer', { primary: 'given' })])]);
      await db.insert('posts', { id: 7 });
      await db.moveTo([table('posts', [])]);
      await db.insert('posts', {});
      expect(await db.rows('posts')).toEqual([{ id: 7 }, { id: 8 }]);
    });

    it('never cuts a unique value short', async () => {
      const titled = (length: number) => [
        table('posts', [required('title', string(length))], {
          indexes: [unique('one_title', 'title')],
        }),
      ];
      await db.moveTo(titled(9));
      await db.insert('posts', { title: 'three' });
      await expect(db.moveTo(titled(4))).rejects.toThrow('is no string(4)');
      await db.query(`update posts set title = 'four'`);
      await db.migrate();
      expect(await db.rows('posts')).toEqual([{ id: 1, title: 'four' }]);
    });

    it('counts a 64-bit key up, and reads it as a string', async () => {
      await db.moveTo([table('events', [required('id', 'bigint', { primary: 'increments' })])]);
      await db.insert('events', {}, {});
      expect(await db.rows('events')).toEqual([{ id: '1' }, { id: '2' }]);
    });

    it('keeps a column and a length that the user changed by hand and migrated', async () => {
      await startWithPosts();
      const statements = [`alter table posts add column note varchar(9) default 'mine'`];
      if (name === 'postgres')
        statements.push('alter table posts alter column title type varchar(200)');
      if (name === 'mysql') statements.push('alter table posts modify title varchar(200) not null');
      await db.byHand(statements, ({ tables }) => {
        const { columns } = tables[name === 'postgres' ? 'public.posts' : 'posts']!;
        columns.note = {
          name: 'note',
          type: 'varchar(9)',
          primaryKey: false,
          notNull: false,
          default: "'mine'",
        };
        columns.title!.type = columns.title!.type.replace('80', '200');
      });
      await db.moveTo([table('posts', [optional('title', string(80))])], { judge: false });

      await db.insert('posts', { title: 'x'.repeat(200) }, { title: null });
      expect(await db.query('select note from posts')).toEqual(Array(4).fill({ note: 'mine' }));
    });

    it('runs an empty migration, also after an entry that is dated tomorrow', async () => {
      await db.moveTo([posts]);
      const journal = JSON.parse(db.files().read('drizzle/meta/_journal.json')!);
      journal.entries[0].when += 86_400_000;
      db.files().write('drizzle/meta/_journal.json', JSON.stringify(journal));
      await db.query(
        `update ${name === 'postgres' ? 'drizzle.' : ''}__drizzle_migrations set created_at = ${journal.entries[0].when}`,
      );

      expect((await db.moveTo([posts], { empty: true }))?.path).toBe('drizzle/0001_step.sql');
      await db.moveTo([table('posts', [title, optional('rank', 'integer')])]);
      await db.insert('posts', { title: 'one', rank: 3 });
      expect(await db.rows('posts')).toEqual([{ id: 1, title: 'one', rank: 3 }]);
    });

    it('builds a baseline in an empty database, and changes nothing in one that has its tables', async () => {
      const tables = (indexed: boolean) => [
        table(
          'teams',
          [title, optional('captain_id', 'integer')],
          link('captain', 'captain_id', 'players'),
          {
            indexes: indexed ? [{ ...unique('teams_title', 'title'), constraint: true }] : [],
          },
        ),
        table(
          'players',
          [optional('team_id', 'integer'), defaults[0]![0]],
          link('team', 'team_id', 'teams'),
        ),
      ];
      await db.moveTo(tables(false));
      await db.insert('teams', { title: 'same' }, { title: 'same' });
      const existing = await db.structure();
      db.forget();
      await db.moveTo(tables(true), { baseline: true });
      expect(await db.structure()).toEqual(existing);
      expect(await db.rows('teams')).toHaveLength(2);

      await db.startAfresh();
      await db.moveTo(tables(true), { baseline: true });
      await db.insert('teams', { title: 'same' });
      await expect(db.insert('teams', { title: 'same' })).rejects.toThrow(DUPLICATE);
      await expect(db.insert('players', { team_id: 9 })).rejects.toThrow(NO_PARENT);
      await db.moveTo(tables(false));
      await db.insert('teams', { title: 'same' });
      expect(await db.structure()).toEqual(existing);
    });

    it('catches the snapshot up with the resources of another branch', async () => {
      await startWithPosts();
      const merged = [
        table('posts', [title, required('rank', 'integer', { zero: value(0) })], {
          indexes: [index('by_rank', 'rank')],
        }),
        commentsOn('posts'),
      ];
      expect(db.plan(merged, { before: merged })).toBeUndefined();
      await db.moveTo(merged, { before: merged, reconcile: true });
      expect(db.plan(merged, { reconcile: true })).toBeUndefined();
      await expectSameAsNew(merged);
    });
  });
});
