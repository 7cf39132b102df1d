import { describe, expect, it } from 'vitest';
import type { Served } from './contract.test.js';
import { idsOf, type Json } from './client.js';
import { NOTE_DEFAULT } from './project.js';

const nested = (depth: number): unknown => (depth === 0 ? 1 : [nested(depth - 1)]);

export function describeValues(served: Served) {
  const create = (values: object) => served.api.create('/samples', { title: 'Sample', ...values });

  describe('values', () => {
    it('come back exactly as they went in', async () => {
      const values = {
        title: '🦊 größe \\ \' " %',
        body: `${'long '.repeat(30_000)}\n`,
        count: 0,
        big: '-9223372036854775808',
        ratio: 0.1 + 0.2,
        price: '99999999999999.99',
        huge: '123456789012345678901234.000001',
        live: false,
        day: '2041-02-28',
        opens: '23:59:59',
        seenAt: '2041-03-04T05:06:07.089Z',
        meta: { list: [1, false, null, { deep: '🦊' }], zero: 0 },
        status: 'a, (b)',
        stage: 'late',
      };
      const created = await create(values);
      expect(created).toMatchObject(values);
      expect((await served.api.get(`/samples/${created.id}`)).data).toEqual(created);
    });

    it.each([false, 0, '', '123', 'null', [], nested(30)].map((meta) => ({ meta })))(
      'keeps the JSON value $meta',
      async ({ meta }) => {
        expect((await create({ meta })).meta).toEqual(meta);
      },
    );

    it('come back in one form', async () => {
      const ref = 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11';
      expect(
        await create({
          price: 1.5,
          big: 12,
          huge: '-007',
          opens: '09:30',
          seenAt: '2030-01-01T01:00:00+02:00',
          ref,
        }),
      ).toMatchObject({
        price: '1.50',
        big: '12',
        huge: '-7.000000',
        opens: '09:30:00',
        seenAt: '2029-12-31T23:00:00.000Z',
        ref: ref.toLowerCase(),
      });
    });

    it('get their defaults, and readonly ones are never taken in', async () => {
      const created = await create({ views: 99, id: 424_242, createdAt: '2001-01-01T00:00:00Z' });
      expect(created).toMatchObject({
        live: false,
        status: 'draft',
        views: 7,
        body: null,
        note: NOTE_DEFAULT,
        total: '9007199254740993',
        settings: { a: ["it's", 1] },
      });
      expect(created.id).not.toBe(424_242);
      for (const key of ['createdAt', 'since'])
        expect(Math.abs(Date.parse(created[key]) - Date.now())).toBeLessThan(60_000);
    });

    it('stay when PATCH leaves them out, which may be all of them', async () => {
      const { id } = await create({ live: true, count: 3 });
      const changed = await served.api.patch(`/samples/${id}`, { title: 'New', count: null });
      expect(changed.data).toMatchObject({ title: 'New', live: true, count: null });
      expect((await served.api.patch(`/samples/${id}`, {})).data).toEqual(changed.data);
      expect((await served.api.put(`/samples/${id}`, { count: 1 })).errors).toEqual({
        title: ['Required'],
      });
    });

    it.each<[string, unknown]>([
      ['title', 5],
      ['title', null],
      ['title', ''],
      ['title', 'x'.repeat(256)],
      ['title', 'a\0b'],
      ['title', '\ud800'],
      ['count', 2 ** 31],
      ['count', 1.5],
      ['count', '1'],
      ['stars', 6],
      ['legs', -1],
      ['big', '9223372036854775808'],
      ['big', 2 ** 53],
      ['big', '1.5'],
      ['ratio', 'NaN'],
      ['price', '100000000000000.00'],
      ['price', '1.005'],
      ['price', '1e3'],
      ['live', 'true'],
      ['live', null],
      ['day', '2023-02-29'],
      ['day', '0000-01-01'],
      ['opens', '24:00:00'],
      ['opens', '10:00:00.5'],
      ['seenAt', '2030-02-30T00:00:00Z'],
      ['seenAt', '2030-01-01T00:00:00'],
      ['seenAt', '9999-12-31T23:59:59-10:00'],
      ['meta', { key: 'a\0' }],
      ['meta', nested(40)],
      ['settings', null],
      ['ref', 'nope'],
      ['email', 'a@'],
      ['site', 'javascript:alert(1)'],
      ['password', 'short'],
      ['status', 'DRAFT'],
      ['stage', 'Early'],
    ])('refuses a bad %s (%#)', async (field, value) => {
      const response = await served.api.post('/samples', { title: 'Sample', [field]: value });
      expect(response.status).toBe(422);
      expect(Object.keys(response.errors)).toEqual([field]);
    });

    it.each(
      [
        ['{"title":', 400],
        ['[]', 422],
        ['null', 422],
        ['{"title":"a","meta":1e999}', 422],
        [`{"title":"a","meta":${'['.repeat(100_000)}${']'.repeat(100_000)}}`, 422],
        [JSON.stringify({ title: 'a', body: 'x'.repeat(1_100_000) }), 413],
      ].map(([body, status]) => ({ body: String(body), status })),
    )('answers a bad body with $status (%#)', async ({ body, status }) => {
      expect((await served.api.raw('POST', '/samples', body)).status).toBe(status);
    });

    it.each(['0', '1.0', '01', '-1', 'abc', '99999999999999999999', '%00', '%E0%A4%A'])(
      'answers 404 for the id %s',
      async (id) => {
        expect((await served.api.get(`/samples/${id}`)).status).toBe(404);
        expect((await served.api.delete(`/videos/${id}`)).status).toBe(404);
      },
    );

    it('stores a password with scrypt, and keeps hidden fields from every way of reading', async () => {
      const created = await create({ password: 'correct horse', apiToken: 'needle-token' });
      expect(Object.keys(created).filter((key) => /password|token/i.test(key))).toEqual([]);
      const [stored] = await served.app.db!.query(
        `select password from samples where id = ${created.id}`,
      );
      expect(stored!.password).toMatch(/^scrypt:/);
      expect((await served.api.get('/samples?q=needle')).data).toEqual([]);
      for (const query of ['sort=password', 'filter[apiToken]=needle-token']) {
        expect((await served.api.get(`/samples?${query}`)).status).toBe(422);
      }
    });

    it('gives one 201 and one 422 to racing duplicates', async () => {
      const answers = await Promise.all(
        [1, 2].map(() => served.api.post('/samples', { title: 'a', slug: 'race' })),
      );
      expect(answers.map(({ status }) => status).sort()).toEqual([201, 422]);
      expect(answers.find(({ status }) => status === 422).errors).toEqual({
        slug: ['Is already taken'],
      });
      await create({ slug: 'RACE' });
    });
  });

  describe('lists', () => {
    it.each([
      [
        'price',
        [
          '-10.00',
          '-9.50',
          '-0.01',
          '0.00',
          '9.99',
          '10.00',
          '99999999999999.98',
          '99999999999999.99',
        ],
      ],
      ['big', ['-100', '-99', '9', '10', '9007199254740992', '9007199254740993']],
    ])('sorts and filters %s as numbers', async (key, ordered) => {
      const title = `by ${key}`;
      for (const value of [...ordered.slice(3), ...ordered.slice(0, 3)].reverse())
        await create({ title, [key]: value });
      const list = async (query: string) =>
        (await served.api.get(`/samples?filter[title]=${title}&${query}`)).data.map(
          (row: Json) => row[key],
        );
      expect(await list(`sort=${key}`)).toEqual(ordered);
      expect(await list(`sort=-${key}`)).toEqual(ordered.toReversed());
      expect(await list(`filter[${key}]=010`)).toEqual([
        ordered.find((value) => Number(value) === 10),
      ]);
    });

    it('pages, with links that keep the query', async () => {
      const rows = [];
      for (const count of [1, 2, 3])
        rows.push(await create({ title: 'paged', count, live: count > 1 }));
      const first = await served.api.get('/samples?filter[title]=paged&sort=-live,count&perPage=2');
      expect(idsOf(first.data)).toEqual(idsOf(rows.slice(1)));
      expect(first.meta).toEqual({ page: 1, perPage: 2, total: 3 });
      const second = await served.api.get(first.links.next.replace('/api', ''));
      expect(idsOf(second.data)).toEqual([rows[0].id]);
      expect(second.links.next).toBeNull();
      expect(
        (await served.api.get('/samples?filter[title]=paged&filter[live]=false')).meta.total,
      ).toBe(1);
    });

    it('searches without regard to case, and takes wildcards as text', async () => {
      const { id } = await create({ title: 'Überraschung 100%_sure' });
      await create({ title: 'Überraschung 1000 sure' });
      expect(
        idsOf(
          (await served.api.get(`/samples?q=${encodeURIComponent('überRASCHUNG 100%_')}`)).data,
        ),
      ).toEqual([id]);
    });

    it.each([
      'page=0',
      'page=1e3',
      'page=99999999999',
      'perPage=101',
      'sort=meta',
      'filter=1',
      'filter[count]=x',
      'filter[day]=never',
      'filter[__proto__]=1',
      'include=constructor',
      'q=%00',
      'filter[title]=%00',
    ])('refuses ?%s', async (query) => {
      expect((await served.api.get(`/samples?${query}`)).status).toBe(422);
    });
  });
}
