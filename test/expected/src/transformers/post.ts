import { z } from 'zod';
import type { Post } from '../models/post.js';

export const postTransformer = {
  toJson: (post: Post) => ({
    id: post.id,
    title: post.title,
    categoryId: post.categoryId,
    createdAt: post.createdAt.toISOString(),
    updatedAt: post.updatedAt.toISOString(),
  }),

  /** What `toJson` gives, for the OpenAPI document. */
  schema: z.object({
    id: z.int(),
    title: z.string(),
    categoryId: z.int(),
    createdAt: z.iso.datetime(),
    updatedAt: z.iso.datetime(),
  }),
};
