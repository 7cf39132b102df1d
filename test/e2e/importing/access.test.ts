import { describe, expect, it, onTestFinished } from 'vitest';
import type { ResourceDefinition } from '../../../src/core/definitions.js';
import { createApp, type App } from '../../support/app.js';
import { QUICKLY } from '../../support/imported.js';

const UNFORMATTED = { format: false };

async function appWithTables() {
  const app = await createApp();
  onTestFinished(() => app.remove());
  await app.must('init', { database: 'sqlite', install: false }, QUICKLY);
  app.write('.env', `DATABASE_URL=${app.db!.url}\n`);
  await app.db!.query(
    'create table members (id integer primary key, pass_crypt varchar(60) not null unique, twofa_key text, deleted_at datetime)',
  );
  await app.db!.query(
    'create table notes (id integer primary key, title text, member_id int references members)',
  );
  return app;
}

const recordOf = (app: App, name: string) =>
  JSON.parse(app.read(`.stubsmith/resources/${name}.json`)) as { resource: ResourceDefinition };

const accessOf = (app: App) =>
  ['note', 'member'].map((name) => recordOf(app, name).resource.access);

it('keeps a join table known when the side that declares it gets its routes', async () => {
  const app = await appWithTables();
  await app.db!.query(
    'create table likes (member_id int references members, note_id int references notes)',
  );
  await app.must('import:database', { tables: ['notes'] }, QUICKLY);

  const { items } = await app.must('import:database', {}, QUICKLY);

  expect(items).toEqual([
    { table: 'likes', status: 'known', resource: 'Member' },
    { table: 'members', status: 'resource', resource: 'Member' },
    { table: 'notes', status: 'known', resource: 'Note' },
  ]);
});

describe('who may use imported routes', () => {
  it("is the config's default, but for a table with credentials", async () => {
    const app = await appWithTables();
    app.write('stubsmith.config.ts', "export default { defaults: { access: 'signed-in' } };\n");

    await app.must('import:database', {}, UNFORMATTED);

    expect(accessOf(app)).toEqual(['signed-in', 'closed']);
    await app.typecheck();
    await app.test();
  });

  it.each([
    ['import:database', { access: 'signed-in' }],
    ['make:resource', { name: 'Member', table: 'members', access: 'open' }],
  ])('is not loosened for such a table by %s without --yes', async (command, inputs) => {
    const app = await appWithTables();

    const refused = await app.run(command, inputs, UNFORMATTED);

    expect(refused.error?.code).toBe('needs-confirmation');
    expect(refused.error?.message).toContain('though it holds credentials (pass_crypt, twofa_key)');
    expect(app.exists('src/models/member.ts')).toBe(false);
    await app.must(command, inputs, QUICKLY);
    expect(recordOf(app, 'member').resource.access).toBe(inputs.access);
  });

  it('is nobody for such a table that is only pointed at, and gets its routes later', async () => {
    const app = await appWithTables();

    await app.must('import:database', { tables: ['notes'], access: 'open' }, UNFORMATTED);
    expect(accessOf(app)).toEqual(['open', 'closed']);
    await app.db!.query("insert into members (id, pass_crypt) values (1, 'x')");
    await app.db!.query("insert into notes values (1, 'a', 1)");
    const answer = await fetch(`${await app.serve()}/api/notes/1?include=member`);
    expect(await answer.json()).toMatchObject({ data: { memberId: 1, member: null } });

    await app.must('import:database', { tables: ['members'] }, UNFORMATTED);
    expect(accessOf(app)).toEqual(['open', 'closed']);
  });

  it('stays as it is in a second import, which says how to change it', async () => {
    const app = await appWithTables();
    await app.must('import:database', {}, UNFORMATTED);

    const again = await app.must('import:database', { tables: ['notes'], access: 'closed' });

    expect(accessOf(app)[0]).not.toBe('closed');
    expect(again.notices.join('\n')).toContain('stubsmith make:resource Note --access closed');
  });
});

it('gives an owner to a table that takes no POST', async () => {
  const app = await appWithTables();
  const inputs = { name: 'Member', table: 'members', scope: 'user', softDeletes: false };

  await app.must('make:resource', inputs, QUICKLY);

  expect(recordOf(app, 'member').resource).toMatchObject({ access: 'closed', softDeletes: false });
  await app.typecheck();
  await app.test();
});

it('takes a POST again once the required credential is redefined', async () => {
  const app = await appWithTables();
  await app.must('import:database', { access: 'open' }, QUICKLY);

  await app.must('make:field', { name: 'Member', fields: ['passCrypt:password'] }, QUICKLY);
  await app.migrate();

  const body = JSON.stringify({ passCrypt: 'correct horse' });
  const answer = await fetch(`${await app.serve()}/api/members`, { method: 'POST', body });
  expect(answer.status).toBe(201);
  expect(await app.db!.query('select pass_crypt from members')).toEqual([
    { pass_crypt: expect.stringMatching(/^scrypt:/) },
  ]);
});

it('warns of what an earlier import left unsafe, with commands that need no migration', async () => {
  const app = await appWithTables();
  await app.must('import:database', {}, UNFORMATTED);
  // Version 0.1 stored this table with plain fields and no access.
  const record = recordOf(app, 'member');
  Object.assign(record.resource, { access: undefined, softDeletes: false });
  for (const field of record.resource.fields.filter(({ existing }) => existing?.credential)) {
    Object.assign(field, { hidden: undefined, readonly: undefined });
    delete field.existing?.credential;
  }
  app.write('.stubsmith/resources/member.json', JSON.stringify(record));
  const journal = app.read('drizzle/meta/_journal.json');
  const commands = async () =>
    (await app.must('regenerate', {}, QUICKLY)).notices.flatMap(
      (notice) => /^Warning: .*: stubsmith (.*)$/.exec(notice)?.[1] ?? [],
    );

  const named = await commands();
  expect(named).toHaveLength(3);
  for (const command of named) {
    const words = command.split(' ').map((word) => word.replaceAll("'", ''));
    expect(await app.cli(...words, '--no-format')).toMatchObject({ code: 0 });
  }

  expect(await commands()).toEqual([]);
  expect(app.read('src/transformers/member.ts')).not.toMatch(/passCrypt|twofaKey/);
  expect(recordOf(app, 'member').resource).toMatchObject({ access: 'closed', softDeletes: true });
  expect(app.read('drizzle/meta/_journal.json')).toBe(journal);
});
