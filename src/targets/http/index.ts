import type { HttpTarget } from '../../core/http-target.js';
import { express } from './express/index.js';
import { fastify } from './fastify/index.js';
import { hono } from './hono/index.js';

export { adminPages } from './hono/admin-pages.js';

/** The first is the default. */
export const httpTargets: readonly [HttpTarget, ...HttpTarget[]] = [hono, express, fastify];
