import { describe, expect, it } from 'vitest';
import { DUPLICATE, useMigratedDatabase } from '../../support/migrated-database.js';
import { index, link, optional, required, string, table, value } from '../../support/tables.js';

const comments = table(
  'comments',
  [required('post_id', 'integer')],
  link('post', 'post_id', 'posts', 'cascade'),
);
const rank = optional('rank', 'integer');
const strict = [table('posts', [required('title', string()), rank]), comments];
const loose = (column = 'title') => [table('posts', [optional(column, string()), rank]), comments];
const toHeadline = {
  renames: [{ kind: 'column', table: 'posts', from: 'title', to: 'headline' } as const],
};

describe('a SQLite rebuild', () => {
  const db = useMigratedDatabase('sqlite');

  async function start() {
    await db.moveTo(strict);
    await db.insert('posts', { title: 'one' }, { title: 'two' });
    await db.insert('comments', { post_id: 1 });
  }

  it('is not used for what ALTER TABLE can do', async () => {
    await start();
    const columns = [
      required('title', string(9)),
      required('live', 'boolean', { default: value(false) }),
      optional('parent_id', 'integer'),
    ];
    const plan = await db.moveTo([
      table('posts', columns, link('parent', 'parent_id', 'posts'), {
        indexes: [index('by_title', 'title')],
      }),
      comments,
    ]);
    expect(plan?.sql).not.toContain('CREATE TABLE');
  });

  it('keeps child rows, and never hands out the id of a deleted row', async () => {
    await start();
    await db.query('delete from posts where id = 2');
    await db.moveTo(loose());
    await db.insert('posts', {});

    expect((await db.rows('posts')).map(({ id }) => id)).toEqual([1, 3]);
    expect(await db.rows('comments')).toHaveLength(1);
    await db.query('delete from posts');
    expect(await db.rows('comments')).toEqual([]);
  });

  it('stops where a migrator leaves foreign keys on, as that of better-sqlite3 does', async () => {
    await start();
    const run = async () => {
      for (const statement of db.plan(loose())?.statements ?? []) await db.query(statement);
    };
    await expect(run()).rejects.toThrow('PRAGMA foreign_keys = OFF');
    expect(await db.rows('comments')).toHaveLength(1);
  });

  it("keeps the user's checks, indexes and generated columns from the snapshot, through a rename", async () => {
    await start();
    await db.byHand(
      [
        'alter table posts add column shout text generated always as (upper("title")) virtual',
        'create unique index own on posts (lower("title")) where "posts"."title" <> \'any\'',
      ],
      ({ tables: { posts } }) => {
        const generated = { as: '(upper("title"))', type: 'virtual' };
        posts!.columns.shout = {
          name: 'shout',
          type: 'text',
          primaryKey: false,
          notNull: false,
          generated,
        };
        posts!.indexes.own = {
          name: 'own',
          columns: ['lower("title")'],
          isUnique: true,
          where: `"posts"."title" <> 'any'`,
        };
        posts!.checkConstraints = { filled: { name: 'filled', value: `"posts"."title" <> ''` } };
      },
    );
    await db.moveTo(loose('headline'), { ...toHeadline, judge: false });

    expect(await db.query('select shout from posts order by id')).toEqual([
      { shout: 'ONE' },
      { shout: 'TWO' },
    ]);
    await expect(db.insert('posts', { headline: 'One' })).rejects.toThrow(DUPLICATE);
    await expect(db.insert('posts', { headline: '' })).rejects.toThrow(
      /CHECK constraint failed: filled/,
    );
    await db.insert('posts', { headline: 'any' }, { headline: 'any' });
  });

  it('keeps the columns, indexes, triggers and views of migration files, through a rename and again', async () => {
    await start();
    await db.byHand([
      "-- A note; with a semicolon\nalter table posts add note text default 'a;b' check (note <> title);",
      'create table log (title text)',
      'create unique index if not exists [own] on posts (title collate nocase)',
      'create trigger gone after insert on posts begin select raise(abort, "gone"); end',
      'drop trigger gone',
      `create trigger audit after update of title on posts begin
         insert into log (title) select case when new.title is null then '' else new.title end;
       end;`,
      'create view numbers as select id from posts',
    ]);
    await db.moveTo(loose('headline'), toHeadline);
    await db.moveTo([
      table('posts', [optional('headline', string(), { default: value('x') }), rank]),
      comments,
    ]);

    await db.query("update posts set headline = 'new' where id = 1");
    expect(await db.query('select * from log')).toEqual([{ title: 'new' }]);
    expect(await db.query('select distinct note from posts, numbers')).toEqual([{ note: 'a;b' }]);
    await expect(db.insert('posts', { headline: 'NEW' })).rejects.toThrow(DUPLICATE);
    await expect(db.insert('posts', { headline: 'a;b' })).rejects.toThrow(
      /CHECK constraint failed: note <> /,
    );
  });

  it('is refused where a trigger may mean a renamed column, or uses a dropped one', async () => {
    await start();
    await db.byHand([
      'create trigger tidy after insert on posts begin update posts set title = trim(title), rank = 1; end',
    ]);
    expect(() => db.plan(loose('headline'), toHeadline)).toThrow(/trigger tidy.*0001_step\.sql/);
    expect(() => db.plan([table('posts', [required('title', string())]), comments])).toThrow(
      /trigger tidy.*posts\.rank/,
    );
  });

  it('keeps the collation and the check that the SQL gave a column', async () => {
    const plan = db.plan(strict);
    plan?.write(plan.sql.replace('text(255)', "text(255) COLLATE NOCASE CHECK (title <> 'no')"));
    await db.moveTo(loose(), { before: strict });
    await db.insert('posts', { title: 'One' });

    expect(await db.query("select title from posts where title = 'ONE'")).toHaveLength(1);
    await expect(db.query("insert into posts (title) values ('no')")).rejects.toThrow('CHECK');
  });

  it('is refused where the SQL gave a column a clause that it cannot keep', async () => {
    const plan = db.plan(strict);
    plan?.write(plan.sql.replace('text(255) NOT NULL', '$& ON CONFLICT IGNORE'));
    expect(() => db.plan(loose(), { before: strict })).toThrow(
      /would lose the CONFLICT that title has/,
    );
  });

  it('stops where a view uses a column that it drops', async () => {
    await start();
    await db.byHand(['create view ranks as select rank from posts']);
    await expect(
      db.moveTo([table('posts', [optional('title', string())]), comments]),
    ).rejects.toThrow(/view ranks/);
    expect(await db.query('select * from ranks')).toHaveLength(2);
  });

  it('keeps what the user added to the SQL of an index', async () => {
    const indexed = ([posts]: typeof strict) => [
      { ...posts!, indexes: [index('by_rank', 'rank')] },
    ];
    const plan = db.plan(indexed(strict));
    plan?.write(plan.sql.replace('(`rank`)', '(`rank` DESC)'));
    await db.moveTo(indexed(loose()), { before: indexed(strict) });
    expect(await db.query("select desc from pragma_index_xinfo('by_rank') where key")).toEqual([
      { desc: 1 },
    ]);
  });

  it.each([
    'alter table posts add secret text',
    'create index outside on posts (rank)',
    'create trigger outside after insert on posts begin select 1; end',
  ])('stops at what was made outside the migrations: %s', async (statement) => {
    await start();
    await db.query(statement);
    const before = await db.structure();
    await expect(db.moveTo(loose())).rejects.toThrow('that no migration made');
    expect(await db.structure()).toEqual(before);
  });

  it.each(['check(rank > 0)', 'references posts', 'unique'])(
    'stops at a clause of an imported table that its baseline lacks: %s',
    async (clause) => {
      await db.query(
        `create table posts (id integer primary key, title text not null, rank integer ${clause})`,
      );
      await db.moveTo(strict, { baseline: true });
      await expect(db.moveTo(loose())).rejects.toThrow('that no migration made');
    },
  );
});
