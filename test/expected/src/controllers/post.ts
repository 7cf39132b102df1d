import { Hono } from 'hono';
import type { Visitor } from '../auth.js';
import { findPage, type Page } from '../db/list.js';
import { belongsTo } from '../db/relations.js';
import { locationOf, paging } from '../http/page.js';
import { guard, readJson, type AppEnv } from '../http/request.js';
import { defineResource } from '../http/resource.js';
import { parseInput, parseQuery } from '../http/validation.js';
import { categories } from '../models/category.js';
import { posts, type Post } from '../models/post.js';
import { categoryPolicy } from '../policies/category.js';
import { postPolicy } from '../policies/post.js';
import { categoryTransformer } from '../transformers/category.js';
import { postTransformer } from '../transformers/post.js';
import * as validator from '../validators/post.js';
import type { CreatePostInput, ListPostsQuery, UpdatePostInput } from '../validators/post.js';

const { guarded, present } = defineResource('Post', '/api/posts', {
  table: posts,
  policy: postPolicy,
  transformer: postTransformer,
  id: validator.postIdSchema,
  list: validator.listPostsSchema,
  show: validator.showPostSchema,
  create: validator.createPostSchema,
  update: validator.updatePostSchema,
  related: {
    category: belongsTo(posts.categoryId, {
      table: categories,
      policy: categoryPolicy,
      transformer: categoryTransformer,
    }),
  },
});

export function listPosts(query: ListPostsQuery, caller: Visitor): Promise<Page<Post>> {
  return findPage(posts, query, { where: postPolicy.visible(caller), search: [posts.title] });
}

export async function findPost(id: string, caller: Visitor): Promise<Post> {
  return await guarded.read(id, postPolicy.visible(caller));
}

export async function createPost(input: CreatePostInput, caller: Visitor): Promise<Post> {
  return await guarded.create(input, caller);
}

export function updatePost(post: Post, input: UpdatePostInput, caller: Visitor): Promise<Post> {
  return guarded.update(post, input, caller);
}

export async function deletePost(post: Post, caller: Visitor): Promise<void> {
  await guarded.delete(post, caller);
}

export const postController = new Hono<AppEnv>()
  .use(guard(postPolicy))
  .get('/', async (c) => {
    const query = parseQuery(validator.listPostsSchema, c.req.url);
    const { rows, total } = await listPosts(query, c.get('caller'));
    const data = await present.many(rows, query.include, c.get('caller'));
    return c.json({ data, ...paging(total, query, c.req.url) });
  })
  .get('/:id', async (c) => {
    const { include } = parseQuery(validator.showPostSchema, c.req.url);
    const post = await findPost(c.req.param('id'), c.get('caller'));
    return c.json({ data: await present.one(post, include, c.get('caller')) });
  })
  .post('/', async (c) => {
    const input = parseInput(validator.createPostSchema, await readJson(c));
    const post = await createPost(input, c.get('caller'));
    c.header('Location', locationOf(c.req.url, post.id));
    return c.json({ data: postTransformer.toJson(post) }, 201);
  })
  .on(['PUT', 'PATCH'], '/:id', async (c) => {
    const post = await findPost(c.req.param('id'), c.get('caller'));
    const schema = c.req.method === 'PUT' ? validator.createPostSchema : validator.updatePostSchema;
    const input = parseInput(schema, await readJson(c));
    const updated = await updatePost(post, input, c.get('caller'));
    return c.json({ data: postTransformer.toJson(updated) });
  })
  .delete('/:id', async (c) => {
    const post = await findPost(c.req.param('id'), c.get('caller'));
    await deletePost(post, c.get('caller'));
    return c.body(null, 204);
  });
