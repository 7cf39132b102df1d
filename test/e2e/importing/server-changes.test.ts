import { describe, expect, it } from 'vitest';
import { hasUrl } from '../../support/databases.js';
import { importing, QUICKLY } from '../../support/imported.js';

describe.runIf(hasUrl('mysql'))('an imported MySQL table', () => {
  it('keeps the collation and the comment of a changed column', async () => {
    const { app, addField, migrate, query } = await importing(
      'mysql',
      "create table guests (id int auto_increment primary key, name varchar(20) collate latin1_general_ci not null comment 'as on the ''card''')",
      "insert into guests values (1, 'Ann')",
    );

    await app.must('rename:field', { name: 'Guest', old: 'name', new: 'alias' }, QUICKLY);
    await addField('Guest', 'alias?:text');
    await migrate();

    expect(await query("select id from guests where alias = 'ANN'")).toHaveLength(1);
    expect((await query('show full columns from guests'))[1]).toMatchObject({
      Collation: 'latin1_general_ci',
      Comment: "as on the 'card'",
    });
  });

  it.each(["'a','b'", "'a','it''s'"])('takes a value that was added to enum(%s)', async (list) => {
    const { addField, migrate, query } = await importing(
      'mysql',
      `create table guests (id int auto_increment primary key, kind enum(${list}) not null)`,
    );

    await addField('Guest', `kind:enum(a,b,c,"it's")`);
    await migrate();
    await query("insert into guests (kind) values ('c')");

    expect(await query('select kind from guests')).toEqual([{ kind: 'c' }]);
  });

  it('reads a tinyint(1) by its values, and hides the secrets of WordPress', async () => {
    const { app } = await importing(
      'mysql',
      'create table members (id int auto_increment primary key, level tinyint(1), active tinyint(1), user_pass text, user_activation_key text)',
      "insert into members values (1, 3, 1, 'x', 'y')",
    );

    await app.must('make:resource', { name: 'Member', access: 'open' }, QUICKLY);
    const address = await app.serve();

    expect(await (await fetch(`${address}/api/members/1`)).json()).toEqual({
      data: { id: 1, level: 3, active: true },
    });
  });
});

describe.runIf(hasUrl('postgres'))('an imported PostgreSQL table', () => {
  it('says what a change means for its views, its types and other programs', async () => {
    const { app, addField } = await importing(
      'postgres',
      "create type rating as enum ('g', 'r')",
      'create table films (id serial primary key, title varchar(20) not null, rating rating not null, code text unique)',
      'create view titles as select title from films',
    );
    const notices = async (field: string) => (await addField('Film', field)).notices.join();

    const { error } = await app.run('make:field', { name: 'Film', fields: 'title:string(30)' });
    expect(error?.message).toContain('fails while a view uses films.title, as titles did');
    expect(await notices('rating:enum(g,r,x)')).toContain('leaves the type rating');
    expect(await notices('year:integer')).toContain('Other programs must now give films.year');
    const scoped = await app.must('make:resource', { name: 'Film', scope: 'user' }, QUICKLY);
    expect(scoped.notices.join()).toContain('hold across owners: (code)');
  });
});

it.runIf(hasUrl('mysql'))('leaves a changed MySQL column its ON UPDATE', async () => {
  const { query, migrate, addField } = await importing(
    'mysql',
    'create table notes (id int primary key, title text, touched timestamp not null default current_timestamp on update current_timestamp)',
    "insert into notes values (1, 'a', '2001-01-01')",
  );

  await addField('Note', 'touched?:datetime:readonly');
  await migrate();
  await query("update notes set title = 'b'");

  expect(await query("select id from notes where touched > '2002-01-01'")).toEqual([{ id: 1 }]);
  await query('update notes set touched = null');
  expect(await query('select touched from notes')).toEqual([{ touched: null }]);
});
