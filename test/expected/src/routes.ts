import { Hono } from 'hono';
import { categoryController } from './controllers/category.js';
import { postController } from './controllers/post.js';

/** Everything below /api. */
export const routes = new Hono();

routes.route('/categories', categoryController);
routes.route('/posts', postController);
