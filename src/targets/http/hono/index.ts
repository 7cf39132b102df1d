import { code, join, literal } from '../../../core/code.js';
import type { HttpTarget } from '../../../core/http-target.js';

const CREATES_APP = /\bnew (OpenAPI)?Hono [(<]|\bcreateApp \( \)/;

const CREATES_ROUTER = /^(new (OpenAPI)?Hono\b|(\w+\.)?createApp\()/;

export const hono: HttpTarget = {
  name: 'hono',
  framework: { name: 'hono', label: 'Hono', from: [4, 6], use: '4' },
  packages: { dependencies: { '@hono/node-server': '^2.1.0', hono: '^4.13.0' } },
  serverPackages: ['@hono/node-server'],
  findApps: (candidates) => candidates.filter(({ code }) => CREATES_APP.test(code)),
  findRouter: async (path, source) =>
    (await import('../outer-router.js')).findRouter(path, source, CREATES_ROUTER),
  openApiLibraries: ['@hono/zod-openapi', 'hono-openapi'],
  routing: {
    makesRouter:
      /^(hono(\/\w+)?|@hono\/zod-openapi):((OpenAPI)?Hono|createFactory\(\)\.createApp)$/,
    nextParameter: 1,
  },
  mount: (router, path, routes) => code`${router}.route(${literal(path)}, ${routes});`,
  addMiddleware: (handler, prefix) =>
    code`middleware.use(${join([prefix && literal(`${prefix}/*`), handler], ', ')});`,
};
