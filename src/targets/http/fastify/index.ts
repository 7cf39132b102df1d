import { code, imported, literal } from '../../../core/code.js';
import type { AppCandidate, HttpTarget, Placement } from '../../../core/http-target.js';

const CREATES_APP =
  /(=|return|default|await) (\w+ \. )?[Ff]astify [(<]|require \( ['"]fastify['"] \) (\. \w+ )?\(/;

/** fastify-cli creates the instance itself, and registers the plugin that app.ts exports. */
function isRootPlugin({ path, code }: AppCandidate): boolean {
  const isExported = /\bexport default\b|\bmodule \. exports =/.test(code);
  return /(^|\/)app\.\w+$/.test(path) && isExported && code.includes('@fastify/autoload');
}

/**
 * A root plugin wins over a file that creates the instance for it, because routes outside the
 * plugin would miss its hooks. Below a prefix, though, its routes would not be at /api.
 */
function findApps(candidates: readonly AppCandidate[]): AppCandidate[] {
  const creators = candidates.filter(({ code }) => CREATES_APP.test(code));
  const plugins = candidates.filter((file) => isRootPlugin(file) && !creators.includes(file));
  const mayHavePrefix = creators.some(({ code }) => /\bprefix [:,}]/.test(code));
  return plugins.length > 0 && !mayHavePrefix ? plugins : creators;
}

const findPlace = async (path: string, source: string): Promise<Required<Placement> | undefined> =>
  (await import('./instance.js')).findInstance(path, source);

export const fastify: HttpTarget = {
  name: 'fastify',
  framework: { name: 'fastify', label: 'Fastify', from: [5, 0], use: '5' },
  packages: { dependencies: { fastify: '^5.12.0' } },
  findApps,
  async findRouter(path, source) {
    const instance = await findPlace(path, source);
    return instance && { name: instance.name, basePath: '' };
  },
  openApiLibraries: ['@fastify/swagger'],
  folderLoader: '@fastify/autoload',
  routing: { makesRouter: /^fastify:([Ff]astify)?$/ },
  findPlace,
  mount: (router, path, routes) =>
    code`${router}.register(${routes}, { prefix: ${literal(path)} });`,
  includeRoutes: (routes) =>
    code`for (const [prefix, plugin] of ${routes}) routes.set(prefix, plugin);`,
  addMiddleware(handler, prefix) {
    if (!prefix) return code`middleware.push(${handler});`;
    const onlyBelow = imported('onlyBelow', '~/src/http/request.ts');
    return code`middleware.push(${onlyBelow}(${literal(prefix)}, ${handler}));`;
  },
  advice: {
    whereToMount: 'after your plugins and before ready() or listen()',
    howToUseMiddleware:
      "Add its hooks to your app: for (const hook of middleware) app.addHook('onRequest', hook);",
  },
};
