import { z } from 'zod';
import { includeList, listQuery } from '../http/list-query.js';
import { integerParam } from '../http/rules.js';

// Defaults belong in the table. One set here would be filled in by every PATCH.
const fields = {
  title: z.string().min(1).max(255),
  categoryId: z.int32(),
};

export const postIdSchema = integerParam(z.int32());
export const createPostSchema = z.object(fields);
export const updatePostSchema = z.object(fields).partial();

export const showPostSchema = z.object({
  include: includeList(['category']),
});

export const listPostsSchema = listQuery({
  sort: ['id', 'title', 'categoryId', 'createdAt', 'updatedAt'],
  filter: {
    id: postIdSchema,
    title: fields.title,
    categoryId: integerParam(fields.categoryId),
  },
}).extend(showPostSchema.shape);

export type CreatePostInput = z.infer<typeof createPostSchema>;
export type UpdatePostInput = z.infer<typeof updatePostSchema>;
export type ListPostsQuery = z.infer<typeof listPostsSchema>;
