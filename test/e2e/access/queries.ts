import { describe, expect, it } from 'vitest';
import { idsOf } from '../api/client.js';
import type { Served } from './project.js';

/** Calls the controller with rows that were read before another request changed them. */
const STALE_CALLS = `import { eq } from 'drizzle-orm';
import { deleteSheet, updateSheet } from './controllers/sheet.js';
import { closeDatabase, db } from './db/client.js';
import { sheetFactory } from './db/factories/sheet.js';
import { sheets } from './models/sheet.js';

const statuses = [];
for (const change of [{ title: 'Frozen' }, { deletedAt: new Date() }]) {
  const sheet = await sheetFactory.create();
  await db.update(sheets).set(change).where(eq(sheets.id, sheet.id));
  for (const call of [() => updateSheet(sheet, { title: 'x' }, { id: 1 }), () => deleteSheet(sheet, { id: 1 })])
    statuses.push(await call().then(() => 200, (problem) => problem.status));
}
console.log(statuses.join());
await closeDatabase();
`;

const UNIQUE_VALUES = `import { closeDatabase } from './db/client.js';
import { unique } from './db/factory.js';
import { contacts } from './models/contact.js';

const values = new Set();
let calls = 0;
for (let count = 0; count < 10; count++) values.add(await unique(contacts.email, () => String(Math.floor(calls++ / 3))));
console.log(values.size);
await closeDatabase();
`;

export function describeQueries(served: Served) {
  describe('a check and its write', () => {
    it('never restore a child while its parent is deleted', async () => {
      const { api } = served;
      for (let round = 0; round < 30; round++) {
        const folder = await api.create('/folders');
        const sheet = await api.create('/sheets', { folderId: folder.id });
        await api.delete(`/sheets/${sheet.id}`);
        const answers = await Promise.all([
          api.post(`/sheets/${sheet.id}/restore`),
          api.delete(`/folders/${folder.id}`),
        ]);
        expect(['200,409', '409,204']).toContain(answers.map(({ status }) => status).join());
      }
    });

    it('judge the row as it is when it is written', async () => {
      served.app.edit('src/policies/sheet.ts', (text) =>
        text.replace(/(update|delete): \(\) => true/g, "$1: (_, row) => row.title !== 'Frozen'"),
      );
      served.app.write('src/stale-calls.ts', STALE_CALLS);
      expect(await served.app.script('src/stale-calls.ts')).toBe('403,403,404,404\n');
    });
  });

  describe('a list', () => {
    it('has the rows with any value of a repeated filter', async () => {
      const { api } = served;
      const make = (state: string) => api.create('/items', { state, sku: 'any-of' });
      const [a, b] = [await make('a'), await make('b'), await make('c')];
      const list = await api.get('/items?filter[state]=a&filter[sku]=any-of&filter[state]=b');
      expect(idsOf(list.data)).toEqual([a.id, b.id]);
      expect(list.meta.total).toBe(2);
      expect(list.links.self).toMatch(/state%5D=a.*state%5D=b/);

      const many = Array.from({ length: 101 }, (_, id) => `filter[id]=${id}`).join('&');
      for (const query of ['filter[state]=x&filter[state]=a', 'q=a&q=b', many])
        expect((await api.get(`/items?${query}`)).status, query).toBe(422);
    });

    it('adds up a repeated sort or include', async () => {
      const { api } = served;
      const folder = await api.create('/folders');
      const { data } = await api.get(`/folders/${folder.id}?include=sheets&include=comments`);
      expect(data).toMatchObject({ sheets: [], comments: [] });
      const make = (state: string) => api.create('/items', { state, sku: 'sorted' });
      const [b, a, c] = [await make('b'), await make('a'), await make('a')];
      const sorted = await api.get('/items?filter[sku]=sorted&sort=state&sort=-id');
      expect(idsOf(sorted.data)).toEqual([c.id, a.id, b.id]);
    });

    it('compares the stored form of a filter', async () => {
      const { api } = served;
      const item = await api.create('/items', { sku: 'ab-1', rank: 5 });
      expect(item).toMatchObject({ sku: 'AB-1', rank: -5 });
      for (const query of ['filter[sku]=ab-1', 'filter[rank]=5', 'filter[sku]=x&filter[sku]=ab-1'])
        expect(idsOf((await api.get(`/items?${query}`)).data), query).toEqual([item.id]);
    });
  });

  describe('a factory', () => {
    it('gives no unique value twice that it has not stored yet', async () => {
      served.app.write('src/unique-values.ts', UNIQUE_VALUES);
      expect(await served.app.script('src/unique-values.ts')).toBe('10\n');
    });
  });

  describe('a polymorphic relation', () => {
    it('points at a row whose id has ten digits, and at none past the largest', async () => {
      const { api } = served;
      await served.app.db!.query('insert into folders (id) values (2147483600)');
      const pointAt = (commentableId: unknown) =>
        api.post('/comments', { commentableType: 'folder', commentableId });
      const { data } = await pointAt(2147483600);
      expect((await api.get(`/comments/${data.id}?include=commentable`)).data).toMatchObject({
        commentable: { id: 2147483600 },
      });
      for (const id of [2147483648, '9'.repeat(30), -1, '1e3'])
        expect((await pointAt(id)).errors, String(id)).toHaveProperty('commentableId');
    });
  });
}
