import { SignJWT, UnsecuredJWT } from 'jose';
import { beforeAll, describe, expect, it } from 'vitest';
import type { Api } from './client.js';
import type { Served } from './contract.test.js';

export function describeOwnership(served: Served) {
  describe('ownership', () => {
    let secret: string;
    let ann: Api;
    let bob: Api;
    const sign = (claims: object, key = secret) =>
      new SignJWT({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims })
        .setProtectedHeader({ alg: 'HS256' })
        .sign(Buffer.from(key));

    async function createNote(owner: Api, values: object) {
      return owner.create('/notes', {
        notebookId: (await owner.create('/notebooks')).id,
        ...values,
      });
    }

    beforeAll(async () => {
      secret = /AUTH_SECRET=(.+)/.exec(served.app.read('.env'))![1]!;
      await served.app.db!.query('insert into users (id) values (901), (902)');
      await served.app.db!.query('insert into teams (id) values (901), (902)');
      ann = served.as(await sign({ sub: '901', teamId: 901 }));
      bob = served.as(await sign({ sub: '902', teamId: 902 }));
    });

    it('accepts the token that the script prints, at the address that it suggests', async () => {
      const [, token, path] = /Bearer (\S+)" http:\/\/[^/]+\/api(\S+)/.exec(
        await served.app.script('src/scripts/token.ts'),
      )!;
      expect(await served.as(token).get(path!)).toMatchObject({ status: 200, data: [] });
      expect((await served.as(token).get('/projects')).status).toBe(200);
    });

    it('answers 401 to a forged, unsigned, expired or unknown caller', async () => {
      const tokens = [
        undefined,
        'nonsense',
        await sign({ sub: '901' }, 'another secret'),
        new UnsecuredJWT({ sub: '901' }).encode(),
        await sign({ sub: '901', exp: 1 }),
        await sign({ sub: '999999' }),
        await sign({ sub: 'x' }),
      ];
      for (const token of tokens) expect((await served.as(token).get('/notes')).status).toBe(401);
    });

    it("answers 403 at a team's rows to a caller with no team", async () => {
      for (const teamId of [undefined, 999_999]) {
        expect((await served.as(await sign({ sub: '901', teamId })).get('/projects')).status).toBe(
          403,
        );
      }
    });

    it("keeps an owner's rows from strangers, links and includes", async () => {
      const category = await served.api.create('/categories');
      const note = await createNote(ann, { slug: 'mine', categoryId: category.id, userId: 902 });
      expect(note.userId).toBe(901);

      expect((await bob.get(`/notes/${note.id}`)).status).toBe(404);
      expect(
        (await bob.post('/notes', { slug: 'x', notebookId: note.notebookId })).errors,
      ).toHaveProperty('notebookId');
      expect((await bob.post('/reminders', { noteId: note.id })).errors).toHaveProperty('noteId');
      const seenBy = async (api: Api) =>
        (await api.get(`/categories/${category.id}?include=notes`)).data.notes;
      expect([await seenBy(ann), await seenBy(bob), await seenBy(served.api)]).toEqual([
        [note],
        [],
        [],
      ]);
    });

    it('holds unique values for each owner', async () => {
      const { notebookId } = await createNote(ann, { slug: 'same' });
      await createNote(bob, { slug: 'same' });
      expect((await ann.post('/notes', { slug: 'same', notebookId })).errors).toEqual({
        slug: ['Is already taken'],
      });
    });

    it("refuses a delete that would change another owner's rows", async () => {
      const [category, tag] = [
        await served.api.create('/categories'),
        await served.api.create('/tags'),
      ];
      await createNote(ann, { slug: 'linked', categoryId: category.id, tagIds: [tag.id] });
      for (const path of [`/categories/${category.id}`, `/tags/${tag.id}`]) {
        expect((await bob.delete(path)).status).toBe(409);
        expect((await served.api.delete(path)).status).toBe(409);
        expect((await ann.delete(path)).status).toBe(204);
      }
    });

    it("shares a team's rows among its members only", async () => {
      const project = await ann.create('/projects', { name: 'Ours' });
      const teammate = served.as(await sign({ sub: '902', teamId: 901 }));
      expect((await bob.get(`/projects/${project.id}`)).status).toBe(404);
      expect((await teammate.delete(`/projects/${project.id}`)).status).toBe(204);
      expect((await bob.post(`/projects/${project.id}/restore`)).status).toBe(404);
      expect((await ann.post(`/projects/${project.id}/restore`)).status).toBe(200);
    });
  });
}
