import { code, join, literal } from '../../../core/code.js';
import type { HttpTarget } from '../../../core/http-target.js';

export const hono: HttpTarget = {
  name: 'hono',
  framework: { name: 'hono', label: 'Hono', from: [4, 0], use: '4' },
  packages: { dependencies: { '@hono/node-server': '^2.1.0', hono: '^4.13.0' } },
  serverPackages: ['@hono/node-server'],
  syntax: {
    createsApp: /\bnew (OpenAPI)?Hono [(<]|\bcreateApp \( \)/,
    createsRouter: /^(new (OpenAPI)?Hono\b|(\w+\.)?createApp\()/,
    nextParameter: 1,
    hasErrorMiddleware: false,
  },
  mount: (router, path, routes) => code`${router}.route(${literal(path)}, ${routes});`,
  addMiddleware: (handler, prefix) =>
    code`middleware.use(${join([prefix && literal(`${prefix}/*`), handler], ', ')});`,
};
