import { describe, expect, it } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import type { Table, TableColumn } from '../../../src/core/table.js';
import { hasUrl, isAvailable } from '../../support/databases.js';
import { importing } from '../../support/imported.js';
import { useMigratedDatabase } from '../../support/migrated-database.js';
import { oneOf, optional, required, table, unique, value } from '../../support/tables.js';

const DIALECTS: DialectName[] = ['sqlite', 'postgres', 'mysql'];
const posts = (column: TableColumn): Table[] => [table('posts', [column])];
const state = (initial: string, ...values: string[]) =>
  posts(required('state', oneOf(...values), { default: value(initial) }));

describe.each(DIALECTS.filter(isAvailable))('an enum that loses a value, on %s', (dialect) => {
  const db = useMigratedDatabase(dialect);
  const insert = (...states: string[]) => db.insert('posts', ...states.map((state) => ({ state })));
  const states = async () => (await db.rows('posts')).map((row) => row.state);
  const LONG = 'x'.repeat(70);

  it.each<[string, Table[], Table[], string, unknown]>([
    ['in place', state('draft', 'draft', 'gone'), state('draft', 'draft'), 'gone', 'draft'],
    [
      'with a new default',
      state('gone', 'draft', 'gone'),
      state('new', 'draft', 'new'),
      'gone',
      'new',
    ],
    [
      'with a shorter column',
      state('draft', 'draft', LONG),
      state('draft', 'draft'),
      LONG,
      'draft',
    ],
    [
      'with a longer column',
      state('gone', 'draft', 'gone'),
      state(LONG, 'draft', LONG),
      'gone',
      LONG,
    ],
    [
      'where it is optional',
      posts(optional('state', oneOf('draft', 'gone'))),
      posts(optional('state', oneOf('draft'))),
      'gone',
      null,
    ],
    [
      'where it becomes required',
      posts(optional('state', oneOf('draft', 'gone'))),
      state('draft', 'draft'),
      'gone',
      'draft',
    ],
  ])('keeps values that were added by hand: %s', async (_, before, after, removed, replacement) => {
    await db.moveTo(before);
    await insert('draft', removed, 'archived', 'Gone', 'gone ');

    await db.moveTo(after);

    expect(await states()).toEqual(['draft', replacement, 'archived', 'Gone', 'gone ']);
  });

  it('is not stopped by a value that was added by hand, where it is unique', async () => {
    const ranked = (...values: string[]) => [
      table('posts', [required('state', oneOf(...values))], {
        indexes: [unique('posts_state_unique', 'state')],
      }),
    ];
    await db.moveTo(ranked('draft', 'gone'));
    await insert('draft', 'archived');

    await db.moveTo(ranked('draft'), { yes: true });

    expect(await states()).toEqual(['draft', 'archived']);
  });

  it('replaces the removed value in a column that the user gave another type', async () => {
    await db.moveTo(state('draft', 'draft', 'gone'));
    await insert('gone', 'archived');
    const retype = {
      sqlite: 'select 1',
      postgres: 'alter table posts alter column state type varchar(20)',
      mysql: "alter table posts modify state varchar(20) not null default 'draft'",
    };
    await db.byHand([retype[dialect]], ({ tables }) => {
      Object.values(tables)[0]!.columns.state!.type =
        dialect === 'sqlite' ? 'text(20)' : 'varchar(20)';
    });

    const planned = await db.moveTo(state('draft', 'draft'), { judge: false });

    expect(planned?.losses).toEqual(["Rows with 'gone' in posts.state get 'draft' instead."]);
    expect(await states()).toEqual(['draft', 'archived']);
  });
});

describe('an imported table', () => {
  it.runIf(hasUrl('postgres'))(
    "keeps a value that was added to PostgreSQL's own enum",
    async () => {
      const { addField, migrate, query } = await importing(
        'postgres',
        "create type mood as enum ('calm', 'sad')",
        'create table guests (id serial primary key, mood mood not null, other mood not null)',
      );
      await query("alter type mood add value 'wild'");
      await query("insert into guests values (1, 'sad', 'sad'), (2, 'wild', 'wild')");

      await addField('Guest', 'mood:enum(calm)');
      await addField('Guest', 'other?:enum(sad,calm)');
      await migrate();

      expect(await query('select mood, other from guests order by id')).toEqual([
        { mood: 'calm', other: 'sad' },
        { mood: 'wild', other: 'wild' },
      ]);
    },
  );

  it.runIf(hasUrl('mysql'))("keeps MySQL's added enum values, and its times", async () => {
    const { addField, migrate, query } = await importing(
      'mysql',
      "create table guests (id int auto_increment primary key, mood enum('calm','sad') not null, vip boolean not null, seen timestamp not null default current_timestamp on update current_timestamp)",
    );
    await query("alter table guests modify mood enum('calm','sad','wild') not null");
    await query("insert into guests values (1, 'sad', 1, now()), (2, 'wild', 1, '2020-05-05')");

    await addField('Guest', 'mood:enum(new,calm)');
    await addField('Guest', 'vip:string');
    await migrate();

    expect(
      await query('select mood, vip, year(seen) as seen from guests order by id'),
    ).toMatchObject([
      { mood: 'new', vip: 'true' },
      { mood: 'wild', vip: 'true', seen: 2020 },
    ]);
  });
});
