import { describe, expect, it } from 'vitest';
import type { Served } from './project.js';

export function describeCallers(served: Served) {
  describe('access', () => {
    it('lets only callers into a signed-in resource, and nobody into a closed one', async () => {
      const { api } = await served.signUp('reader@example.com');
      const statuses = async (path: string) => [
        (await served.api.get(path)).status,
        (await api.get(path)).status,
      ];
      expect(await statuses('/memos')).toEqual([401, 200]);
      expect(await statuses('/vaults')).toEqual([401, 403]);
      // This caller has no team.
      expect(await statuses('/tasks')).toEqual([401, 403]);
    });

    it('takes a row back as it was read, but no new link to a closed one', async () => {
      await served.app.db!.query("insert into vaults (id, title) values (1, 'a'), (2, 'b')");
      await served.app.db!.query('insert into items (id, vault_id) values (900, 1)');
      const { data } = await served.api.get('/items/900?include=vault');
      expect(data).toMatchObject({ vaultId: 1, vault: null });

      expect((await served.api.put('/items/900', data)).status).toBe(200);
      expect((await served.api.patch('/items/900', { vaultId: 2 })).status).toBe(422);
    });

    it('refuses a token with no expiry, or for another audience', async () => {
      const sub = String((await served.signUp('token@example.com')).id);
      const statusWith = async (claims: object) =>
        (await (await served.as({ sub, ...claims })).get('/memos')).status;
      for (const claims of [{ exp: undefined }, { aud: 'billing' }, { aud: [] }, { aud: '' }])
        expect(await statusWith(claims), JSON.stringify(claims)).toBe(401);
      for (const claims of [{}, { aud: 'app' }, { aud: ['billing', 'app'] }])
        expect(await statusWith(claims), JSON.stringify(claims)).toBe(200);
    });
  });

  describe('a User with a password', () => {
    it('is changed and deleted only by that user', async () => {
      const ann = await served.signUp('owner@example.com');
      const bob = await served.signUp('other@example.com');
      const [path, change] = [`/users/${ann.id}`, { password: 'another password' }];
      for (const [api, status] of [
        [served.api, 401],
        [bob.api, 403],
      ] as const) {
        expect((await api.patch(path, change)).status).toBe(status);
        expect((await api.put(path, { ...change, email: 'x@example.com' })).status).toBe(status);
        expect((await api.delete(path)).status).toBe(status);
      }
      expect((await ann.api.patch(path, change)).status).toBe(200);
      expect((await ann.api.delete(path)).status).toBe(204);
      expect(served.document.paths['/api/users/{id}'].patch.security).toEqual([{ bearer: [] }]);
      expect(served.document.paths['/api/users'].post.security).toEqual([]);
    });
  });

  describe('a unique email address', () => {
    const taken = { status: 422, errors: { email: ['Is already taken'] } };

    it('is taken in any letter case, and stored as it was typed', async () => {
      const password = 'correct horse';
      const created = await served.api.create('/users', { email: 'Ann@Example.com', password });
      expect(created.email).toBe('Ann@Example.com');
      expect((await served.api.get(`/users/${created.id}`)).data).toEqual(created);
      for (const email of ['ann@example.com', 'ANN@example.COM'])
        expect(await served.api.post('/users', { email, password })).toMatchObject(taken);

      const bob = await served.signUp('bob@example.com');
      const rename = (email: string) => bob.api.patch(`/users/${bob.id}`, { email });
      expect(await rename('ann@Example.com')).toMatchObject(taken);
      expect((await rename('Bob@example.com')).data.email).toBe('Bob@example.com');
    });

    it('goes to one of many requests at once, for each owner', async () => {
      const ours = await served.signUp('race-1@example.com', 1);
      const theirs = await served.signUp('race-2@example.com', 2);
      for (let round = 0; round < 5; round++) {
        const spellings = ['Abc', 'aBc', 'abC', 'ABc', 'aBC', 'ABC', 'abc'];
        const answers = await Promise.all(
          spellings.map((name) => ours.api.post('/contacts', { email: `${name}${round}@x.io` })),
        );
        expect(answers.map(({ status }) => status).sort()).toEqual([201, ...Array(6).fill(422)]);
      }
      await theirs.api.create('/contacts', { email: 'abc0@x.io' });
    });

    it('leaves stored rows that differ only in case alone', async () => {
      const { api } = await served.signUp('old@example.com', 1);
      await served.app.db!.query(
        "insert into contacts (id, email, team_id) values (901, 'Old@x.io', 1), (902, 'old@x.io', 1)",
      );
      const { data } = await api.get('/contacts/901');
      expect((await api.put('/contacts/901', data)).data.email).toBe('Old@x.io');
      expect((await api.get('/contacts?filter[email]=Old@x.io')).data).toMatchObject([{ id: 901 }]);
    });
  });

  describe("a team's row", () => {
    it('names only users of that team', async () => {
      const ann = await served.signUp('ann@one.example', 1);
      const mate = await served.signUp('mate@one.example', 1);
      const outsider = await served.signUp('out@two.example', 2);
      const teamless = await served.signUp('none@example.com');
      const task = await ann.api.create('/tasks', { assigneeId: mate.id, watcherIds: [mate.id] });

      for (const { id } of [outsider, teamless]) {
        const input = { assigneeId: id, watcherIds: [mate.id, id] };
        const errors = { assigneeId: ['Is not in your team'], watcherIds: ['Is not in your team'] };
        expect(await ann.api.post('/tasks', input)).toMatchObject({ status: 422, errors });
        expect(await ann.api.patch(`/tasks/${task.id}`, input)).toMatchObject({ errors });
      }
      expect((await ann.api.patch(`/tasks/${task.id}`, { assigneeId: null })).status).toBe(200);
    });
  });
}
