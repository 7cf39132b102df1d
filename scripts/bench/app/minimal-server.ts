// Runs inside the benchmark's generated app: the same queries, with no validation, policy or links.
import { serve } from '@hono/node-server';
import { eq } from 'drizzle-orm';
import { Hono } from 'hono';
import { db } from './db/client.js';
import { posts } from './models/post.js';

const PER_PAGE = 20;

const app = new Hono()
  .get('/api/posts', async (c) => {
    const page = Number(c.req.query('page') ?? 1);
    const [data, total] = await Promise.all([
      db
        .select()
        .from(posts)
        .orderBy(posts.id)
        .limit(PER_PAGE)
        .offset((page - 1) * PER_PAGE),
      db.$count(posts),
    ]);
    return c.json({ data, meta: { page, perPage: PER_PAGE, total } });
  })
  .get('/api/posts/:id', async (c) => {
    const [data] = await db
      .select()
      .from(posts)
      .where(eq(posts.id, Number(c.req.param('id'))));
    return data ? c.json({ data }) : c.notFound();
  });

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => {
  console.log(`Listening on http://127.0.0.1:${port}`);
});
