import type { Policy } from '../http/policy.js';
import type { Post } from '../models/post.js';

/** Posts are open to anyone. */
export const postPolicy: Policy<Post> = {
  access: () => true,
  visible: () => undefined,
  create: () => true,
  update: () => true,
  delete: () => true,
};
