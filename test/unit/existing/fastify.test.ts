import { describe, expect, it } from 'vitest';
import type { Config } from '../../../src/core/config.js';
import { POST, projectOf } from '../changing/project.js';

const IMPORT = "import Fastify from 'fastify';\n+import { api } from './api/api.js';\n";
const REGISTER = "app.register(api, { prefix: '/api' });";

function appWith(files: Record<string, string>, config?: Config, type = 'module') {
  const manifest = JSON.stringify({ type, dependencies: { fastify: '^5.0.0' } });
  const tsconfig = '{ "compilerOptions": { "module": "NodeNext" } }';
  return projectOf({ 'package.json': manifest, 'tsconfig.json': tsconfig, ...files }, config);
}

/** Adds a first route to an app in a file whose lines with a plus are missing, and expects it to add just those. */
async function expectMount(marked: string, path = 'src/app.ts', others = {}) {
  const files = { ...others, [path]: marked.replace(/^\+.*\n/gm, '') };
  const project = appWith(files, {}, path.endsWith('.js') ? 'commonjs' : 'module');
  const { notices } = await project.must('make:route', { name: 'Post' });

  expect(project.read(path)).toBe(marked.replace(/^\+/gm, ''));
  expect(notices).toContain(`${path} now serves the generated routes under /api.`);
}

const ROOT_PLUGIN = `import AutoLoad from '@fastify/autoload';
+import { api } from './api/api.js';

function addAuth(scope) {
  scope.addHook('onRequest', auth);
}

const app: FastifyPluginAsync = async (fastify, options) => {
  void fastify.register(AutoLoad, { dir: 'plugins', options });
  void fastify.register(AutoLoad, { dir: 'routes', options });
+  void fastify.register(api, { prefix: '/api' });
};

export default app;
`;

describe('the first route registers the API', () => {
  it.each([
    ['Fastify()'],
    ['fastify({ logger: true })'],
    ['Fastify<Server>({}).withTypeProvider<ZodTypeProvider>()'],
    ['await Fastify()'],
  ])('on %s, after the plugins and before listen', (value) =>
    expectMount(`${IMPORT}const app = ${value};
app.register(cors);
app.get('/*', fallback);
app.register(users, { prefix: '/users' });
+${REGISTER}
await app.listen({ port: 3000 });
process.on('SIGTERM', () => app.close());
`),
  );

  it('in a factory, with await where the file has it, and before ready', () =>
    expectMount(`${IMPORT}export async function buildApp() {
  const app = Fastify();
  await app.register(async (scope) => { await queue.ready(); });
  app.addHook('onClose', () => app.ready());
+  await ${REGISTER}
  await app.ready();
  return app;
}
`));

  it('after a function that adds routes, and before one that may boot the app', () =>
    expectMount(`${IMPORT}const app = Fastify();
registerRoutes(app);
+${REGISTER}
await setUpSwagger(app);
await run(app);
`));

  it('in the function that goes on with the set-up', () =>
    expectMount(`${IMPORT}const app = Fastify();
async function main() {
  await app.register(rateLimit);
+  await ${REGISTER}
  try {
    await app.listen({ port: 3000 });
  } catch {}
}
main();
`));

  it('before a chain that ends in listen', () =>
    expectMount(`${IMPORT}const app = Fastify();
+${REGISTER}
app.register(users).listen({ port: 3000 });
`));

  it("in JavaScript, on require('fastify')()", () =>
    expectMount(
      `const fastify = require('fastify')({ logger: true })
require('dotenv').config()
+require('tsx/cjs')
+const { api } = require('./api/api.ts')
fastify.register(require('@fastify/cors'))
+fastify.register(api, { prefix: '/api' })
fastify.listen({ port: 3000 })
`,
      'src/index.js',
    ));

  it("in fastify-cli's root plugin", () => expectMount(ROOT_PLUGIN));

  it('in a root plugin, and not in the server that registers it', () =>
    expectMount(ROOT_PLUGIN, 'src/app.ts', {
      'src/server.ts': "import Fastify from 'fastify';\nconst app = Fastify();\napp.listen();\n",
    }));

  it('in the server, where that gives the root plugin a prefix', () =>
    expectMount(
      `${IMPORT}const app = Fastify();\napp.register(root, { prefix: '/v1' });\n+${REGISTER}\n`,
      'src/server.ts',
      { 'src/app.ts': ROOT_PLUGIN.replace(/^\+.*\n/gm, '') },
    ));
});

it.each([
  ['export default Fastify().register(users);', 'keeps its app in no variable'],
  ['class Api { app = Fastify(); }', 'keeps its app in no variable'],
  ['const app = await Fastify().register(users).ready();', 'starts its app in the statement'],
  ['const one = Fastify();\nconst two = Fastify();', 'creates more than one app'],
  ['export const app = makeServer();', 'it is not clear which file'],
])('prints the lines to add, and claims nothing, for %s', async (line, reason) => {
  const source = `import Fastify from 'fastify';\n${line}\n`;
  const project = appWith({ 'src/app.ts': source });
  const notices = (await project.must('make:route', { name: 'Post' })).notices.join('\n');

  expect(project.read('src/app.ts')).toBe(source);
  expect(notices).toContain(reason);
  expect(notices).toMatch(/before ready\(\) or listen\(\):\n.*\n +\w+\.register\(api, /);
  expect(notices).not.toContain('now serves');
});

it('says once how to add the hooks of make:middleware', async () => {
  const project = appWith({
    'src/app.ts': "import Fastify from 'fastify';\nconst app = Fastify();\n",
  });
  await project.must('init', { install: false });
  const noticesOf = async (name: string) =>
    (await project.must('make:middleware', { name })).notices.join();

  expect(await noticesOf('Audit')).toContain("app.addHook('onRequest', hook)");
  expect(await noticesOf('Trace')).toBe('');
});

describe('destinations.route', () => {
  const APP = "import Fastify from 'fastify';\n\nconst app = Fastify();\nawait app.listen();\n";

  it("may be the app's own file, from which destroy takes the route again", async () => {
    const project = appWith({ 'src/app.ts': APP }, { destinations: { route: 'src/app.ts' } });
    await project.must('make:route', { name: 'Tag' });
    const before = project.read('src/app.ts');
    await project.must('make:resource', POST);

    expect(project.read('src/app.ts')).toMatch(
      /app\.register\(asApi\(postController\), \{ prefix: '\/api\/posts' \}\);\s+await app\.listen/,
    );
    expect(project.read('test/support/api.ts')).toContain(
      "app.register(postController, { prefix: '/api/posts' });",
    );
    await project.must('destroy', { name: 'Post' }, { yes: true });
    expect(project.read('src/app.ts')).toBe(before);
  });

  it('may be a new file, which is linked in', async () => {
    const project = projectOf({}, { destinations: { route: 'src/resources.ts' } });
    await project.must('init', { http: 'fastify', install: false });
    await project.must('make:resource', POST);

    expect(project.read('src/resources.ts')).toContain("routes.set('/posts', postController);");
    expect(project.read('src/routes.ts')).toContain(
      'of resourceRoutes) routes.set(prefix, plugin)',
    );
  });

  it('gets the lines to add by hand, where it is a plugin function', async () => {
    const plugin = "export default async function (scope) {\n  scope.get('/', home);\n}\n";
    const files = { 'src/app.ts': APP, 'src/v1.ts': plugin };
    const project = appWith(files, { destinations: { route: 'src/v1.ts' } });
    await project.must('init', { install: false });

    expect(await project.fails('make:resource', POST)).toContain(
      "scope.register(asApi(postController), { prefix: '/posts' })",
    );

    const imports =
      "import { postController } from './controllers/post.js';\nimport { asApi } from './api/api.js';\n";
    const line = "  await scope.register(asApi(postController), { prefix: '/posts' });\n";
    const byHand = imports + plugin.replace(/^}/m, `${line}}`);
    project.write('src/v1.ts', byHand);
    await project.must('make:resource', POST);
    expect(project.read('src/v1.ts')).toBe(byHand);
  });
});

it('refuses the web template', async () => {
  const project = projectOf();
  await project.must('init', { http: 'fastify', install: false });

  expect(await project.fails('make:resource', { ...POST, template: 'web' })).toContain(
    'need Hono, and this project uses Fastify',
  );
});
