import { describe, expect, it } from 'vitest';
import { idsOf, type Json } from './client.js';
import type { Served } from './contract.test.js';

const COUNT_QUERIES = `
import { closeDatabase, db } from './src/db/client.js';
import { request } from './test/support/request.js';

let queries = 0;
db.session.logger = { logQuery: () => (queries += 1) };
const counts = [];
for (const perPage of [2, 40]) {
  queries = 0;
  const include = 'category,author,tags,comments,labels,cover,revisions';
  const response = await request('/api/posts?filter[title]=Concurrent&include=' + include + '&perPage=' + perPage);
  counts.push({ rows: (await response.json()).data.length, queries });
}
console.log(JSON.stringify(counts));
await closeDatabase();
process.exit();
`;

export function describeRelations(served: Served) {
  async function createPost(values: object = {}) {
    const category = await served.api.create('/categories');
    return served.api.create('/posts', { title: 'Post', categoryId: category.id, ...values });
  }
  const show = async (path: string) => (await served.api.get(path)).data;

  describe('relations', () => {
    it('includes each kind, from both sides', async () => {
      const { api } = served;
      const author = await api.create('/authors', {
        name: 'Ada',
        email: 'ada@example.com',
        secret: 'hush',
      });
      const [tag, label] = [await api.create('/tags'), await api.create('/labels')];
      const post = await createPost({
        authorId: author.id,
        tagIds: [tag.id, tag.id],
        labelIds: [label.id],
      });
      const cover = await api.create('/covers', { postId: post.id });
      const revision = await api.create('/revisions', { postId: post.id });
      const comment = await api.create('/comments', {
        body: 'Hi',
        commentableType: 'post',
        commentableId: post.id,
      });

      expect(
        await show(`/posts/${post.id}?include=author,tags,labels,cover,revisions,comments`),
      ).toEqual({
        ...post,
        author,
        cover,
        tags: [tag],
        labels: [label],
        revisions: [revision],
        comments: [comment],
      });
      expect(author).not.toHaveProperty('secret');
      expect((await show(`/comments/${comment.id}?include=commentable`)).commentable).toEqual(post);
      for (const path of [
        `/categories/${post.categoryId}`,
        `/tags/${tag.id}`,
        `/labels/${label.id}`,
      ]) {
        expect((await show(`${path}?include=posts`)).posts).toEqual([post]);
      }
      expect((await api.post('/covers', { postId: post.id })).errors).toHaveProperty('postId');
    });

    it('takes a polymorphic id as the API gave it, and never mixes models with the same id', async () => {
      const { api } = served;
      const label = await api.create('/labels');
      const video = await api.create('/videos', { title: 'Video', labelIds: [label.id] });
      const clip = await api.create('/clips', { videoId: video.id });
      const comment = await api.create('/comments', {
        body: 'a',
        commentableType: 'video',
        commentableId: video.id,
      });
      expect(comment.commentableId).toBe(video.id);
      expect(await show(`/labels/${label.id}?include=videos,posts`)).toMatchObject({
        videos: [video],
        posts: [],
      });

      await served.app.db!.query(
        `insert into likes (likeable_type, likeable_id) values ('video', '${clip.id}')`,
      );
      expect((await show(`/clips/${clip.id}?include=likes`)).likes).toEqual([]);
      for (const [commentableType, commentableId] of [
        ['video', 1],
        ['post', video.id],
        ['post', 2 ** 40],
      ]) {
        expect(
          (await api.post('/comments', { body: 'a', commentableType, commentableId })).errors,
        ).toHaveProperty('commentableId');
      }
      expect((await api.patch(`/comments/${comment.id}`, { commentableType: 'post' })).status).toBe(
        422,
      );
    });

    it('replaces many-to-many links only when they are sent, and all or nothing', async () => {
      const { api } = served;
      const [first, second] = [await api.create('/tags'), await api.create('/tags')];
      const { id } = await createPost({ tagIds: [first.id] });
      const after = async (change: object) => {
        await api.patch(`/posts/${id}`, change);
        const { title, tags } = await show(`/posts/${id}?include=tags`);
        return [title, ...idsOf(tags)];
      };
      expect(await after({ title: 'Kept' })).toEqual(['Kept', first.id]);
      expect(await after({ title: 'Lost', tagIds: [second.id, 999_999] })).toEqual([
        'Kept',
        first.id,
      ]);
      expect(await after({ tagIds: [second.id] })).toEqual(['Kept', second.id]);
      expect(await after({ tagIds: [] })).toEqual(['Kept']);
    });

    it('takes the row back when its links fail in the database', async () => {
      const tag = await served.api.create('/tags');
      const { categoryId } = await createPost();
      await served.app.db!.query('alter table post_tag rename to post_tag_away');
      const body = JSON.stringify({ title: 'Half', categoryId, tagIds: [tag.id] });
      const response = await fetch(`${served.address}/api/posts`, { method: 'POST', body });
      await served.app.db!.query('alter table post_tag_away rename to post_tag');
      expect(response.status).toBe(500);
      expect((await served.api.get('/posts?filter[title]=Half')).data).toEqual([]);
    });

    it('survives 50 concurrent many-to-many writes', async () => {
      const { api } = served;
      const tagIds = idsOf([
        await api.create('/tags'),
        await api.create('/tags'),
        await api.create('/tags'),
      ]);
      const { id, categoryId } = await createPost();
      const fifty = Array.from({ length: 50 }, (_, index) => index);
      await Promise.all(
        fifty.map(() => api.create('/posts', { title: 'Concurrent', categoryId, tagIds })),
      );
      const posts = await show('/posts?filter[title]=Concurrent&perPage=100&include=tags');
      expect(posts.map(({ tags }: Json) => idsOf(tags))).toEqual(fifty.map(() => tagIds));

      const changes = await Promise.all(
        fifty.map((index) => api.patch(`/posts/${id}`, { tagIds: tagIds.toSpliced(index % 3, 1) })),
      );
      expect(changes.map(({ status }) => status)).toEqual(fifty.map(() => 200));
      expect((await show(`/posts/${id}?include=tags`)).tags).toHaveLength(2);
    });

    it('runs as many queries for 40 rows as for 2', async () => {
      served.app.write('count-queries.js', COUNT_QUERIES);
      const counts = JSON.parse(await served.app.script('count-queries.js'));
      // The page, its total, and one for each include but the author, which these rows lack.
      expect(counts).toEqual([
        { rows: 2, queries: 8 },
        { rows: 40, queries: 8 },
      ]);
    });

    it('caps an included list for each row', async () => {
      const [full, other] = [
        await createPost({ title: 'Capped' }),
        await createPost({ title: 'Capped' }),
      ];
      const rows = [...Array(120).fill(`(${full.id})`), `(${other.id})`];
      await served.app.db!.query(`insert into revisions (post_id) values ${rows.join(', ')}`);
      const posts = await show('/posts?filter[title]=Capped&include=revisions');
      expect(posts.map(({ revisions }: Json) => revisions.length)).toEqual([100, 1]);
    });

    it('blocks, unlinks or cascades on delete', async () => {
      const { api } = served;
      const author = await api.create('/authors', { name: 'Bo', email: 'bo@example.com' });
      const post = await createPost({
        authorId: author.id,
        tagIds: idsOf([await api.create('/tags')]),
      });
      const revision = await api.create('/revisions', { postId: post.id });
      const comment = await api.create('/comments', {
        body: 'a',
        commentableType: 'post',
        commentableId: post.id,
      });

      expect((await api.delete(`/categories/${post.categoryId}`)).status).toBe(409);
      expect((await api.delete(`/authors/${author.id}`)).status).toBe(204);
      expect((await show(`/posts/${post.id}`)).authorId).toBeNull();
      expect(await api.delete(`/posts/${post.id}`)).toMatchObject({
        status: 409,
        detail: 'It is still needed by comments.',
      });
      expect((await api.get(`/revisions/${revision.id}`)).status).toBe(200);
      await api.delete(`/comments/${comment.id}`);
      expect((await api.delete(`/posts/${post.id}`)).status).toBe(204);
      expect((await api.get(`/revisions/${revision.id}`)).status).toBe(404);
    });

    it('leaves no orphan when a parent is deleted while a child is made', async () => {
      const { api } = served;
      const race = async (parent: string, path: string, body: object) => {
        const answers = await Promise.all([api.post(path, body), api.delete(parent)]);
        expect(answers.map(({ status }) => status).join()).toMatch(/^(201,409|422,204)$/);
      };
      for (let round = 0; round < 10; round += 1) {
        const { id } = await api.create('/videos', { title: 'Race' });
        await race(`/videos/${id}`, '/comments', {
          body: 'x',
          commentableType: 'video',
          commentableId: id,
        });
        const folder = await api.create('/folders', { name: `Race ${round}` });
        await race(`/folders/${folder.id}`, '/documents', { folderId: folder.id });
      }
    });

    it('keeps the connection after it refuses a large body unread', async () => {
      const { api } = served;
      expect((await api.patch('/tags/999999', { name: 'x'.repeat(600_000) })).status).toBe(404);
      for (const until = Date.now() + 1200; Date.now() < until;)
        expect((await api.post('/videos', {})).status).toBe(422);
    });

    it('follows a cascade into polymorphic rows', async () => {
      const video = await served.api.create('/videos', { title: 'Video' });
      const clip = await served.api.create('/clips', { videoId: video.id });
      const like = await served.api.create('/likes', { likeableType: 'clip', likeableId: clip.id });
      expect((await served.api.delete(`/videos/${video.id}`)).status).toBe(204);
      expect((await served.api.get(`/likes/${like.id}`)).status).toBe(404);
    });
  });

  describe('soft deletes', () => {
    it('hide a row everywhere, keep its unique values, and restore it with what cascaded', async () => {
      const { api } = served;
      const tag = await api.create('/tags');
      const folder = await api.create('/folders', { name: 'Root', tagIds: [tag.id] });
      const child = await api.create('/folders', { name: 'Child', parentId: folder.id });
      expect((await api.delete(`/folders/${folder.id}`)).status).toBe(204);

      expect((await api.get(`/folders/${child.id}`)).status).toBe(404);
      expect(await show('/folders?filter[name]=Root')).toEqual([]);
      expect((await show(`/tags/${tag.id}?include=folders`)).folders).toEqual([]);
      expect((await api.post('/documents', { folderId: folder.id })).errors).toHaveProperty(
        'folderId',
      );
      expect((await api.post('/folders', { name: 'Root' })).errors).toHaveProperty('name');

      expect((await api.post(`/folders/${folder.id}/restore`)).status).toBe(200);
      const restored = await show(`/folders/${folder.id}?include=children,tags`);
      expect([idsOf(restored.children), idsOf(restored.tags)]).toEqual([[child.id], [tag.id]]);
    });

    it('restore no child that needs another deleted row', async () => {
      const { api } = served;
      const [folder, target] = [
        await api.create('/folders', { name: 'Here' }),
        await api.create('/folders', { name: 'There' }),
      ];
      const shortcut = await api.create('/shortcuts', { folderId: folder.id, targetId: target.id });
      for (const { id } of [folder, target])
        expect((await api.delete(`/folders/${id}`)).status).toBe(204);

      expect((await api.post(`/folders/${folder.id}/restore`)).status).toBe(200);
      expect((await api.get(`/shortcuts/${shortcut.id}`)).status).toBe(404);
    });

    it('never leave a live row without the parent that it requires', async () => {
      const { api } = served;
      const folder = await api.create('/folders', { name: 'Needed' });
      const document = await api.create('/documents', { folderId: folder.id });
      expect((await api.delete(`/folders/${folder.id}`)).status).toBe(409);
      await api.delete(`/documents/${document.id}`);
      expect((await api.delete(`/folders/${folder.id}`)).status).toBe(204);
      expect((await api.post(`/documents/${document.id}/restore`)).status).toBe(409);
    });
  });
}
