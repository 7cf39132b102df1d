import { and, eq } from 'drizzle-orm';
import { Hono } from 'hono';
import type { Visitor } from '../auth.js';
import { db } from '../db/client.js';
import { deleteRow } from '../db/delete.js';
import { insertRow } from '../db/dialect.js';
import { findPage, type Page } from '../db/list.js';
import { lockRow } from '../db/lock.js';
import { newLinks } from '../db/new-links.js';
import { checkRelated, presenter } from '../db/related.js';
import { belongsTo } from '../db/relations.js';
import { updateRow, write } from '../db/write.js';
import { documentResource } from '../http/openapi.js';
import { locationOf, paging } from '../http/page.js';
import { authorize } from '../http/policy.js';
import { notFound } from '../http/problem.js';
import { guard, readJson, type AppEnv } from '../http/request.js';
import { parseId, parseInput, parseQuery } from '../http/validation.js';
import { categories } from '../models/category.js';
import { posts, type Post } from '../models/post.js';
import { categoryPolicy } from '../policies/category.js';
import { postPolicy } from '../policies/post.js';
import { categoryTransformer } from '../transformers/category.js';
import { postTransformer } from '../transformers/post.js';
import {
  createPostSchema,
  listPostsSchema,
  postIdSchema,
  showPostSchema,
  updatePostSchema,
  type CreatePostInput,
  type ListPostsQuery,
  type UpdatePostInput,
} from '../validators/post.js';

const related = {
  category: belongsTo(posts.categoryId, {
    table: categories,
    policy: categoryPolicy,
    transformer: categoryTransformer,
  }),
};

const present = presenter(postTransformer, related, posts);

export function listPosts(query: ListPostsQuery, caller: Visitor): Promise<Page<Post>> {
  return findPage(posts, query, {
    where: postPolicy.visible(caller),
    search: [posts.title],
  });
}

export async function findPost(id: string, caller: Visitor): Promise<Post> {
  const where = and(eq(posts.id, parseId(postIdSchema, id)), postPolicy.visible(caller));
  const [post] = await db.select().from(posts).where(where);
  if (!post) throw notFound();
  return post;
}

export async function createPost(input: CreatePostInput, caller: Visitor): Promise<Post> {
  authorize(postPolicy.create(caller), caller);
  await checkRelated(related, input, caller);
  return write(posts, (tx) => insertRow(tx, posts, input));
}

export async function updatePost(
  post: Post,
  input: UpdatePostInput,
  caller: Visitor,
): Promise<Post> {
  authorize(postPolicy.update(caller, post), caller);
  await checkRelated(related, newLinks(posts, post, input), caller);
  return write(posts, async (tx) => {
    // The row may have changed since it was read, so the policy has the last word under a lock.
    const stored = await lockRow(tx, posts, post.id, postPolicy.visible(caller));
    authorize(postPolicy.update(caller, stored), caller);
    return updateRow(tx, posts, post.id, input);
  });
}

export async function deletePost(post: Post, caller: Visitor): Promise<void> {
  authorize(postPolicy.delete(caller, post), caller);
  await deleteRow(posts, post.id, caller, async (tx) => {
    const stored = await lockRow(tx, posts, post.id, postPolicy.visible(caller));
    authorize(postPolicy.delete(caller, stored), caller);
  });
}

export const postController = new Hono<AppEnv>()
  .use(guard(postPolicy))
  .get('/', async (c) => {
    const query = parseQuery(listPostsSchema, c.req.url);
    const { rows, total } = await listPosts(query, c.get('caller'));
    const data = await present.many(rows, query.include, c.get('caller'));
    return c.json({ data, ...paging(total, query, c.req.url) });
  })
  .get('/:id', async (c) => {
    const { include } = parseQuery(showPostSchema, c.req.url);
    const post = await findPost(c.req.param('id'), c.get('caller'));
    return c.json({ data: await present.one(post, include, c.get('caller')) });
  })
  .post('/', async (c) => {
    const input = parseInput(createPostSchema, await readJson(c));
    const post = await createPost(input, c.get('caller'));
    c.header('Location', locationOf(c.req.url, post.id));
    return c.json({ data: postTransformer.toJson(post) }, 201);
  })
  .on(['PUT', 'PATCH'], '/:id', async (c) => {
    const post = await findPost(c.req.param('id'), c.get('caller'));
    const schema = c.req.method === 'PUT' ? createPostSchema : updatePostSchema;
    const input = parseInput(schema, await readJson(c));
    const updated = await updatePost(post, input, c.get('caller'));
    return c.json({ data: postTransformer.toJson(updated) });
  })
  .delete('/:id', async (c) => {
    const post = await findPost(c.req.param('id'), c.get('caller'));
    await deletePost(post, c.get('caller'));
    return c.body(null, 204);
  });

documentResource('/api/posts', {
  name: 'Post',
  id: postIdSchema,
  list: listPostsSchema,
  show: showPostSchema,
  create: createPostSchema,
  update: updatePostSchema,
  row: postTransformer.schema,
  related,
  policy: postPolicy,
});
