import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, type App } from '../../support/app.js';
import { hasUrl, type Row } from '../../support/databases.js';
import { QUICKLY } from '../../support/imported.js';

const ACCOUNT = '00000000-0000-4000-8000-00000000000a';

/** Between them, the three apps have both frameworks and the admin pages. */
const STACKS = {
  sqlite: { http: 'express', template: 'api' },
  postgres: { http: 'hono', template: 'web' },
  mysql: { http: 'hono', template: 'api' },
};

/** What a new note needs beside its text and its photo. */
const REQUIRED = {
  sqlite: {},
  postgres: { nicknames: ['a,b', '"'], address: '192.0.2.7' },
  mysql: { lapsed: '2030-01-31T09:30:00.000Z' },
};

function statementsOf(dialect: DialectName) {
  const script = readFileSync(new URL(`schemas/legacy-${dialect}.sql`, import.meta.url), 'utf8');
  return script
    .split('-- After the import:')
    .map((part) => part.split(/;\r?\n/).filter((text) => text.trim()));
}

describe.each(['sqlite', 'postgres', 'mysql'] as const)(
  'a %s database that other programs write to',
  (dialect) => {
    if (!hasUrl(dialect)) return it.skip('needs a server');

    let app: App;
    let notices: string;
    let address: string;

    beforeAll(async () => {
      const [tables = [], rows = []] = statementsOf(dialect);
      const { http, template } = STACKS[dialect];
      app = await createApp(dialect);
      await app.must('init', { database: dialect, http, install: false }, QUICKLY);
      for (const statement of tables) await app.db!.query(statement);
      const url = app.db!.url;
      const imported = await app.must('import:database', { url, template }, { format: false });
      notices = imported.notices.join('\n');
      for (const statement of rows) await app.db!.query(statement);
      address = await app.serve({ TZ: 'Asia/Tokyo' });
    });
    afterAll(() => app.remove());

    async function send(path: string, method = 'GET', body?: unknown, at = address) {
      const response = await fetch(`${at}/api/${path}`, { method, body: JSON.stringify(body) });
      const json = JSON.parse((await response.text()) || '{}') as { data: Row & Row[] };
      return { status: response.status, ...json };
    }

    /** Every value as the database's own text, with all its digits. */
    async function stored(table: string, where = 'true') {
      const [first = {}] = await app.db!.query(`select * from ${table} limit 1`);
      const texts = Object.keys(first).map((name) => {
        if (dialect === 'postgres') return `"${name}"::text`;
        return `${dialect === 'mysql' ? `hex(concat(\`${name}\`))` : `quote(\`${name}\`)`} as \`${name}\``;
      });
      return app.db!.query(`select ${texts.join()} from ${table} where ${where} order by 1`);
    }

    it.each([
      ['notes', 'id'],
      ['labels', 'code'],
      ['shapes', 'id'],
    ])('takes back each row of %s as it was read, and keeps its bytes', async (table, key) => {
      const before = await stored(table);
      const { data: rows } = await send(table);

      expect(rows.length).toBeGreaterThan(0);
      for (const row of rows) {
        for (const method of ['PUT', 'PATCH'])
          expect(await send(`${table}/${String(row[key])}`, method, row)).toEqual({
            status: 200,
            data: row,
          });
      }
      expect(await stored(table)).toEqual(before);
    });

    it('changes only the value that differs', async () => {
      const [before] = await stored('notes', 'id = 1');
      const { data } = await send('notes/1');

      const answer = await send('notes/1', 'PUT', { ...data, title: 'even' });

      expect(answer).toEqual({ status: 200, data: { ...data, title: 'even' } });
      expect(await stored('notes', 'id = 1')).toEqual([{ ...before, title: expect.any(String) }]);
    });

    it('still refuses a bad value that is new, and a PUT that lacks one', async () => {
      const { note, ...rest } = (await send('notes/2')).data;

      expect(await send('notes/2', 'PUT', { ...rest, note, born: 'soon' })).toMatchObject({
        status: 422,
        errors: { born: expect.any(Array) },
      });
      expect(await send('notes/2', 'PUT', rest)).toHaveProperty('errors', { note: ['Required'] });
      expect((await send('notes/2', 'PUT', [])).status).toBe(422);
    });

    it('has the client give required bytes, arrays and addresses', async () => {
      const text = { title: 'new', note: 'x' };
      const refused = await send('notes', 'POST', text);
      const made = await send('notes', 'POST', { ...text, ...REQUIRED[dialect], photo: 'AP8=' });

      const wanted = ['photo', ...Object.keys(REQUIRED[dialect])].map((key) => [key, ['Required']]);
      expect(refused).toHaveProperty('errors', Object.fromEntries(wanted));
      expect(made).toMatchObject({ status: 201, data: REQUIRED[dialect] });
      const [first, last] = await stored('notes', `id in (1, ${String(made.data.id)})`);
      expect(last?.photo).toBe(first?.photo);
    });

    it('deletes softly where there is a deleted_at, and warns of another mark', async () => {
      expect((await send('notes/3')).status).toBe(404);
      expect((await send('notes/2', 'DELETE')).status).toBe(204);

      expect(await stored('notes', 'deleted_at is not null')).toHaveLength(2);
      expect((await send('notes/2/restore', 'POST')).status).toBe(200);
      expect(notices).toContain('notes: soft deletes: rows with a deleted_at are not served');
      expect(notices).toContain('uses: is_deleted seems to mark deleted rows');
    });

    it('takes no POST where it would have to invent a value, or the row would go elsewhere', async () => {
      for (const table of ['shapes', 'events'])
        expect((await send(table, 'POST', { id: 'a', title: 'x' })).status).toBe(405);

      const { paths } = (await send('openapi.json')) as unknown as { paths: Record<string, Row> };
      expect(Object.keys(paths['/api/shapes'] ?? {})).toEqual(['get']);
      expect(paths['/api/shapes/{id}']).toHaveProperty(
        'put.requestBody.content.application/json.schema.properties.title',
      );
      expect(notices).toContain(
        'shapes takes no POST, because no request can set the required outline',
      );
      expect(notices).toMatch(
        /events (takes no POST|is read-only), because its (rule|trigger) divert/,
      );
    });

    it('keeps the given key where that points at a table without routes', async () => {
      const profile = { id: ACCOUNT, title: 'x' };

      expect(await send('profiles', 'POST', profile)).toEqual({ status: 201, data: profile });
    });

    it('gives a table with a binary key a model, and goes on', () => {
      expect(notices).toContain('blobs has the model Blob and no routes, because its key digest');
    });

    it('closes the tables that hold credentials, and lists those', async () => {
      for (const path of ['members', 'members/1', 'password-resets'])
        expect((await send(path)).status).toBe(401);

      expect(notices).toContain(
        'members starts closed, because it holds credentials (pass_crypt, twofa_key)',
      );
      expect(notices).toContain(
        'password_resets starts closed, because it holds credentials (key)',
      );
    });

    it.runIf(dialect === 'postgres')('heeds row security, rules and other schemas', async () => {
      expect((await send('diaries')).status).toBe(401);
      expect((await send('visits', 'POST', {})).status).toBe(405);
      expect((await send('events/1', 'DELETE')).status).toBe(405);

      expect(notices).toContain('diaries starts closed, because it has row-level security');
      expect(notices).toContain('The tables of other schemas are not imported: auth.');
    });

    it.runIf(dialect === 'postgres')(
      'stores a numeric with the digits that were sent',
      async () => {
        for (const price of ['1.5', '0.1234567890123456789012'])
          expect((await send('notes/1', 'PATCH', { price })).data.price).toBe(price);
      },
    );

    it('compiles, passes its tests and agrees with drizzle-kit', async () => {
      await app.typecheck();
      await app.test();
      await app.agreesWithDrizzleKit();
    });

    it.runIf(dialect === 'mysql')('starts a small counter again for each test', async () => {
      app.write(
        'test/counter.test.ts',
        `import { expect, it } from 'vitest';
import { memberFactory } from '../src/db/factories/member.js';
import { resetDatabase } from './support/database.js';

it.each([1, 2])('has room for a hundred rows in round %i', { timeout: 60_000 }, async () => {
  await resetDatabase();
  expect(await memberFactory.createMany(100)).toHaveLength(100);
});
`,
      );

      await app.test('counter');
    });

    it('neither serves nor takes in a credential once its table is opened', async () => {
      await app.must('make:resource', { name: 'Member', access: 'open' }, QUICKLY);
      const opened = await app.serve();
      const before = await stored('members');

      const { data } = await send('members/1', 'GET', undefined, opened);
      const answer = await send(
        'members/1',
        'PUT',
        { ...data, passCrypt: 'x', twofaKey: 'eA==' },
        opened,
      );

      expect(answer).toEqual({ status: 200, data: { id: 1, title: '', tokenCount: 3 } });
      expect(await stored('members')).toEqual(before);
      expect((await send('members?filter[passCrypt]=x', 'GET', undefined, opened)).status).toBe(
        422,
      );
      expect((await send('members', 'POST', { title: 'x' }, opened)).status).toBe(405);
    });
  },
);
