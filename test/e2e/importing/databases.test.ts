import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { RunResult } from '../../../src/core/command.js';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { QUICKLY } from '../../support/imported.js';

const ORDER = '00000000-0000-4000-8000-00000000000a';

/** What a new customer needs beside an email and a photo. */
const REQUIRED = {
  sqlite: {},
  postgres: { address: '192.0.2.2' },
  mysql: { lapsed: '2030-01-31T09:30:00Z' },
};

/** Every column, index and constraint, as the database itself describes them. */
const STRUCTURE: Record<DialectName, string[]> = {
  sqlite: ["select sql from sqlite_master where tbl_name <> '__drizzle_migrations' order by name"],
  postgres: [
    "select table_name, column_name, udt_name, column_default, is_nullable from information_schema.columns where table_schema = 'public' order by 1, 2",
    "select indexdef from pg_indexes where schemaname = 'public' order by 1",
    "select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace order by 1",
  ],
  mysql: ['columns', 'table_constraints'].map(
    (part) =>
      `select * from information_schema.${part} where table_schema = database() and table_name <> '__drizzle_migrations' order by 3, 4, 5`,
  ),
};

describe.each(['sqlite', 'postgres', 'mysql'] as const)('an awkward %s database', (dialect) => {
  if (!hasUrl(dialect)) return it.skip('needs a server');

  let app: App;
  let imported: RunResult;
  let before: unknown[];
  const structure = async () => {
    const parts = [];
    for (const sql of STRUCTURE[dialect]) parts.push(await app.db!.query(sql));
    return parts;
  };

  beforeAll(async () => {
    app = await createApp(dialect);
    await app.must('init', { database: dialect, install: false }, { format: false });
    app.write('.env', `DATABASE_URL=${app.db!.url}\n`);
    const script = readFileSync(new URL(`schemas/${dialect}.sql`, import.meta.url), 'utf8');
    for (const statement of script.split(/;\r?\n/).filter((text) => text.trim()))
      await app.db!.query(statement);
    before = await structure();
    imported = await app.must('import:database', { url: app.db!.url, access: 'open' }, QUICKLY);
  });
  afterAll(() => app.remove());

  it('says what became of each table, and why', () => {
    const outcomes = (imported.items as { table: string }[]).map(({ table, ...rest }) => [
      table,
      rest,
    ]);

    expect(Object.fromEntries(outcomes)).toEqual({
      'Customer List': { status: 'resource', resource: 'CustomerList' },
      countries: { status: 'resource', resource: 'Country' },
      profiles: { status: 'resource', resource: 'Profile' },
      orders: { status: 'resource', resource: 'Order' },
      tags: { status: 'resource', resource: 'Tag' },
      teams: { status: 'resource', resource: 'Team' },
      players: { status: 'resource', resource: 'Player' },
      order_tags: { status: 'pivot', resource: 'Order' },
      order_lines: {
        status: 'model',
        resource: 'OrderLine',
        reason: expect.stringContaining('several columns'),
      },
      audit_log: { status: 'model', resource: 'AuditLog', reason: 'it has no primary key' },
      sessions: {
        status: 'model',
        resource: 'Session',
        reason: 'its key token looks like a secret',
      },
      big_orders: { status: 'model', resource: 'BigOrder', reason: 'it is a view' },
      schema_migrations: { status: 'skipped', reason: expect.stringContaining('another tool') },
    });
    expect(imported.notices.join('\n')).toMatch(/leave out: .*the index recent/);
  });

  it('changes nothing in the database, by importing or by its baseline', async () => {
    await app.db!.migrate(`${app.root}/drizzle`);

    expect(await structure()).toEqual(before);
  });

  it('changes nothing with a second import', async () => {
    const { changes } = await app.must('import:database', { url: app.db!.url }, { format: false });

    expect(changes.filter(({ action }) => action !== 'unchanged')).toEqual([]);
  });

  it('takes later changes, and then compiles, passes its tests and agrees with drizzle-kit', async () => {
    const flags = { format: false };
    await app.must(
      'make:field',
      { name: 'Order', fields: ['priority:integer,origin?:belongsTo:Country,team?:belongsTo'] },
      flags,
    );
    const visited = ['visited:datetime:default(now)'];
    await app.must('make:field', { name: 'CustomerList', fields: visited }, flags);
    await app.must('rename:field', { name: 'Tag', old: 'label', new: 'caption' }, flags);
    await app.db!.migrate(`${app.root}/drizzle`);

    await app.typecheck();
    await app.test();
    await app.agreesWithDrizzleKit();
  });

  describe('when it is served', () => {
    let address: string;
    beforeAll(async () => void (address = await app.serve({ TZ: 'Asia/Tokyo' })));

    async function send(path: string, method = 'GET', body?: object) {
      const response = await fetch(`${address}/api/${path}`, {
        method,
        body: JSON.stringify(body),
      });
      return {
        status: response.status,
        ...(JSON.parse((await response.text()) || '{}') as { data: Record<string, unknown> }),
      };
    }

    it('gives the stored values as they are, without secrets or binary columns', async () => {
      const { data } = await send('customer-lists/1?include=country');

      expect(data).toMatchObject({
        custNo: 1,
        _2fa: true,
        unitCost: '2.00',
        itSBX: "R&D's \\ <b>",
        status: 'new',
        joined: '2021-03-04T05:06:07.000Z',
        seen: '2021-03-04T05:06:07.000Z',
        createdAt: '2021-03-04T05:06:07.000Z',
        born: '1990-01-31',
        shout: 'ADA@EXAMPLE.COM',
        settings: { a: [1] },
        country: { code: 'de', name: 'Germany' },
      });
      for (const key of ['id', 'passwordHash', 'photo', 'anything'])
        expect(data).not.toHaveProperty(key);
    });

    it('finds a row by a moment or a decimal as the API writes them', async () => {
      const { data } = await send(
        'customer-lists?filter[joined]=2021-03-04T05:06:07.000Z&filter[unitCost]=2.00',
      );

      expect(data).toMatchObject([{ custNo: 1 }]);
    });

    it('follows foreign keys and join tables, whatever their keys', async () => {
      const { data } = await send(`orders/${ORDER}?include=customer,tags`);

      expect(data).toMatchObject({
        customer: { custNo: 1 },
        tags: [{ id: '5000000000', caption: 'gift' }],
        priority: 0,
      });
      expect(data).not.toHaveProperty('createdAt');
    });

    it('fills a new row with the defaults, expressions included', async () => {
      const given = { email: 'new@example.com', photo: '', ...REQUIRED[dialect] };
      const { status, data } = await send('customer-lists', 'POST', given);

      expect(status).toBe(201);
      expect(data).toMatchObject({
        _2fa: false,
        unitCost: '1.50',
        itSBX: "R&D's \\ <b>",
        ticket: 't-x',
        status: 'new',
      });
      expect(Math.abs(Date.parse(String(data.joined)) - Date.now())).toBeLessThan(60_000);
    });

    it('takes a given key once, and never changes it', async () => {
      const country = { code: 'fr', iso: 250, name: 'France' };

      expect(await send('countries', 'POST', country)).toEqual({ status: 201, data: country });
      expect(await send('countries', 'POST', { ...country, iso: 251 })).toMatchObject({
        status: 422,
        errors: { code: ['Is already taken'] },
      });
      expect(await send('countries/fr', 'PATCH', { code: 'it' })).toEqual({
        status: 200,
        data: country,
      });
    });

    it('answers a broken rule of the database as the fault of the request', async () => {
      expect((await send('customer-lists/1', 'PATCH', { status: 'gone' })).status).toBe(422);
      expect((await send('customer-lists/1', 'PATCH', { rank: -9 })).status).toBe(422);
      expect((await send(`orders/${ORDER}`, 'PATCH', { shipsTo: 1 })).status).toBe(422);
      expect((await send('customer-lists/1', 'DELETE')).status).toBe(409);
    });
  });
});
