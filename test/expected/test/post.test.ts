import { eq } from 'drizzle-orm';
import { beforeEach, describe, expect, it } from 'vitest';
import { db } from '../src/db/client.js';
import { categoryFactory } from '../src/db/factories/category.js';
import { postFactory } from '../src/db/factories/post.js';
import { posts, type Post } from '../src/models/post.js';
import { postTransformer } from '../src/transformers/post.js';
import { client } from './support/api.js';
import { resetDatabase } from './support/database.js';

const path = '/api/posts';
const urlOf = (id: Post['id']) => `${path}/${encodeURIComponent(id)}`;

const api = client();

beforeEach(resetDatabase);

async function validInput() {
  const post = await postFactory.make();
  return {
    title: post.title,
    categoryId: (await categoryFactory.create()).id,
  };
}

async function findStored(id: Post['id']) {
  const [stored] = await db.select().from(posts).where(eq(posts.id, id));
  return stored;
}

describe('GET /api/posts', () => {
  it('lists posts a page at a time', async () => {
    await postFactory.createMany(2);

    const response = await api.get(`${path}?page=2&perPage=1`);

    expect(response.status).toBe(200);
    expect(response.body.data).toHaveLength(1);
    expect(response.body.meta).toEqual({ page: 2, perPage: 1, total: 2 });
  });

  it('filters the list', async () => {
    await postFactory.create();
    const { id } = await postFactory.create();

    const response = await api.get(`${path}?filter[id]=${encodeURIComponent(id)}`);

    expect(response.body.data).toMatchObject([{ id }]);
  });

  it.each(['perPage=101', 'sort=noSuchKey', 'filter[noSuchKey]=1', 'include=noSuchKey'])(
    'refuses ?%s',
    async (query) => {
      expect((await api.get(`${path}?${query}`)).status).toBe(422);
    },
  );
});

describe('GET /api/posts/:id', () => {
  it('shows the post', async () => {
    const post = await postFactory.create();

    const response = await api.get(urlOf(post.id));

    expect(response.status).toBe(200);
    expect(response.body.data).toMatchObject({
      id: post.id,
      title: post.title,
      categoryId: post.categoryId,
      createdAt: post.createdAt.toISOString(),
      updatedAt: post.updatedAt.toISOString(),
    });
  });

  it('includes related rows', async () => {
    const input = await validInput();
    const created = await api.post(path, input);

    const response = await api.get(`${created.headers.get('Location') ?? ''}?include=category`);

    expect(response.body.data).toMatchObject({
      category: { id: input.categoryId },
    });
  });
});

describe('POST /api/posts', () => {
  it('creates the post', async () => {
    const input = await validInput();

    const response = await api.post(path, input);

    expect(response.status).toBe(201);
    const { id } = postTransformer.schema.parse(response.body.data);
    expect(response.headers.get('Location')).toBe(`${encodeURI(path)}/${encodeURIComponent(id)}`);
    expect(await findStored(id)).toMatchObject({
      id,
      title: input.title,
      categoryId: input.categoryId,
    });
  });

  it('names each missing field', async () => {
    const response = await api.post(path, {});

    expect(response.status).toBe(422);
    expect(response.body.errors).toMatchObject({
      title: expect.any(Array) as unknown,
      categoryId: expect.any(Array) as unknown,
    });
  });

  it.each([
    { field: 'title', value: 'x'.repeat(256) },
    { field: 'categoryId', value: 999_999 },
  ])('refuses a bad $field', async ({ field, value }) => {
    const input = { ...(await validInput()), [field]: value };
    const before = await db.$count(posts);

    const response = await api.post(path, input);

    expect(response.status).toBe(422);
    expect(response.body.errors).toHaveProperty(field);
    expect(await db.$count(posts)).toBe(before);
  });

  it('refuses broken JSON', async () => {
    expect((await api.send('POST', path, '{"unclosed":')).status).toBe(400);
  });
});

describe('PUT and PATCH /api/posts/:id', () => {
  it('sets every field with PUT', async () => {
    const post = await postFactory.create();
    const input = await validInput();

    const response = await api.put(urlOf(post.id), input);

    expect(response.status).toBe(200);
    expect(await findStored(post.id)).toMatchObject({
      title: input.title,
      categoryId: input.categoryId,
    });
  });

  it('changes only what PATCH sends', async () => {
    const post = await postFactory.create();
    const input = await validInput();

    const response = await api.patch(urlOf(post.id), { title: input.title });

    expect(response.status).toBe(200);
    expect(await findStored(post.id)).toEqual({
      ...post,
      title: input.title,
      updatedAt: expect.any(Date) as unknown,
    });
  });
});

describe('DELETE /api/posts/:id', () => {
  it('deletes the post', async () => {
    const post = await postFactory.create();
    const url = urlOf(post.id);

    const response = await api.delete(url);

    expect(response.status).toBe(204);
    expect(await findStored(post.id)).toBeUndefined();
  });
});

describe.each(['GET', 'PUT', 'PATCH', 'DELETE'])('%s /api/posts/:id', (method) => {
  it.each(['999999', 'not-an-id'])('answers 404 for the id %s', async (id) => {
    expect((await api.send(method, `${path}/${id}`)).status).toBe(404);
  });
});
