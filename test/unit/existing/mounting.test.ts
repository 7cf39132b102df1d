import { describe, expect, it } from 'vitest';
import { inspectMount, routeClashes } from '../../../src/targets/http/inspect-mount.js';
import { adopted, type Files } from './their-app.js';

const HONO = "import { Hono } from 'hono';\n";
const EXPRESS = "import express, { Router } from 'express';\n";
const API = "import { api } from './http/api';\n";
const OURS = { 'src/http/api.ts': 'export const api = 1;\n' };

/** Mounts the API in files whose lines with a plus are missing, and expects just those to be added. */
async function expectMount(http: string, marked: Files, address = '/api') {
  const entries = Object.entries(marked);
  const files = entries.map(([path, text]) => [path, text.replace(/^\+.*\n/gm, '')]);
  const app = await adopted(http, Object.fromEntries(files));

  expect(await app.mount()).toContain(`now serves the generated routes under ${address}.`);
  for (const [path, text] of entries) expect(app.read(path)).toBe(text.replace(/^\+/gm, ''));
  expect(await inspectMount(app.project)).toMatchObject({ status: 'mounted' });
}

describe('on Hono, the API is mounted', () => {
  it.each([
    "app.all('*', (c) => c.text('None', 404));",
    "app.get('/api/:name', (c) => c.text('Hello'));",
    "app.on(['GET', 'POST'], '/api/*', (c) => auth.handler(c.req.raw));",
    "app.use('*', serveStatic({ path: 'index.html' }));",
    "app.mount('/', legacy.fetch);",
    "if (isLive) app.get('/:page{.+}', render);",
    "app.route('/', new Hono().get('*', render));",
  ])('behind the middleware, and ahead of %s', (line) =>
    expectMount('hono', {
      'src/app.ts': `${HONO}+${API}const app = new Hono();
app.use('/api/*', cors());
app.all('*', async (c, next) => { await next(); });
app.route('/users', users);
+app.route('/api', api);
${line}
`,
    }),
  );

  it.each([
    ["'/api'", '/', '/api'],
    ["'/v1/'", '/api', '/v1/api'],
    ['`/api/${VERSION}`', '/', '/api/v2'],
  ])('below the base path %s that a function of another file sets', (base, at, address) =>
    expectMount(
      'hono',
      {
        'src/make.ts': `${HONO}const VERSION = 'v2';
const createRouter = () => new Hono();
export default function make() {
  return createRouter().basePath(${base});
}
`,
        'src/app.ts': `import make from './make';\n+${API}export const app = make();
app.route('/users', users);
+app.route('${at}', api);
`,
      },
      address,
    ),
  );

  it('with the routes, above the handlers of last resort', () =>
    expectMount('hono', {
      'src/app.ts': `${HONO}+${API}const app = new Hono();
app.route('/users', users);
+app.route('/api', api);
app.onError(showError);
app.notFound(showMissing);
`,
    }));

  it('below the path at which another file mounts the app', () =>
    expectMount(
      'hono',
      {
        'src/app.ts': `${HONO}+${API}export const app = new Hono();\napp.route('/a', a);\n+app.route('/api', api);\n`,
        'src/main.ts': `${HONO}import { app } from './app';\nserve(new Hono().route('/shop', app));\n`,
      },
      '/shop/api',
    ));

  it('in the initApp that has their routes, so that each app of the factory gets it', () =>
    expectMount('hono', {
      'src/factory.ts': `${HONO}import { createFactory } from 'hono/factory';\n+${API}export const factory = createFactory({
  initApp(app) {
    app.route('/api/tags', new Hono().get('/', (c) => c.json([])));
+    app.route('/api', api);
  },
});
`,
      'src/app.ts':
        "import { factory } from './factory';\nconst app = factory.createApp();\nserve(app);\n",
    }));

  it('as a link of a chain that no variable holds', () =>
    expectMount('hono', {
      'src/app.ts': `import { createFactory } from 'hono/factory';\n+${API}export default createFactory().createApp()
  .use(logger())
+  .route('/api', api)
  .get('*', (c) => c.html(page));
`,
    }));
});

describe('on Express, the API is mounted', () => {
  it.each([
    "app.get('/{*rest}', (req, res) => res.sendFile(page));",
    'app.get(/^\\/(?!assets).*/, (req, res) => res.sendFile(page));',
    'app.use((req, res, next) => next(new Missing()));',
    "app.use((req, res, next) => (req.accepts('html') ? res.sendFile(page) : next()));",
    'app.use(notFoundHandler);',
    'app.use((error, req, res, next) => next(error));',
    'Sentry.setupExpressErrorHandler(app);',
  ])('ahead of %s', (line) =>
    expectMount('express', {
      'src/app.ts': `${EXPRESS}+${API}const app = express();
app.use(express.json());
app.use((error, req, res, next) => res.status(400).end());
app.get('/health', (req, res) => res.end());
app.use('/users', users);
+app.use('/api', api);
${line}
`,
    }),
  );

  it('ahead of an imported router that ends in a catch-all, whatever its name', () =>
    expectMount('express', {
      'src/last.ts': 'export const last = (req, res) => res.status(404).end();\n',
      'src/routes/index.ts': `${EXPRESS}import { last } from '../last';\nconst router = Router();\nrouter.use('/*rest', last);\nexport default router;\n`,
      'src/app.ts': `${EXPRESS}import routes from './routes';\n+${API}const app = express();\napp.use(cors());\n+app.use('/api', api);\napp.use(routes);\n`,
    }));

  it('inside a router that has both their middleware and their catch-all', () =>
    expectMount('express', {
      'src/routes.ts': `${EXPRESS}+${API}export const router = Router();\nrouter.use(session());\n+router.use('/', api);\nrouter.use((req, res) => res.end());\n`,
      'src/app.ts': `${EXPRESS}import { router } from './routes';\nconst app = express();\napp.use('/api', router);\n`,
    }));

  it('inside the versioned router that ends in their catch-all', () =>
    expectMount(
      'express',
      {
        'src/routes.ts': `${EXPRESS}+${API}export const router = Router();\nrouter.use(session());\nrouter.get('/users', list);\n+router.use('/', api);\nrouter.use((req, res) => res.end());\n`,
        'src/app.ts': `${EXPRESS}import { router } from './routes';\nconst app = express();\napp.use('/api/v1', router);\n`,
      },
      '/api/v1',
    ));

  it('inside the function that sets the whole app up', () =>
    expectMount('express', {
      'src/load.ts': `import cors from 'cors';\n+${API}export default async ({ app: server }) => {\n  server.use(cors());\n+  server.use('/api', api);\n  server.use((req, res) => res.end());\n};\n`,
      'src/app.ts': `${EXPRESS}const app = express();\nawait (await import('./load')).default({ app });\napp.listen(80);\n`,
    }));

  it('in the constructor of a class', () =>
    expectMount('express', {
      'src/app.ts': `${EXPRESS}+${API}export class App {
  constructor() {
    this.app = express();
    this.app.use(cors());
+    this.app.use('/api', api);
    this.finish();
  }
  finish() {
    this.app.use((req, res) => res.end());
  }
}
`,
      'src/main.ts': "import { App } from './app';\nnew App().app.listen(80);\n",
    }));

  it('in a file with a BOM and CRLF', async () => {
    const text = `\uFEFF${EXPRESS}+${API}const app = express();\napp.use(cors());\n+app.use('/api', api);\n`;
    const before = text.replace(/^\+.*\n/gm, '').replaceAll('\n', '\r\n');
    const app = await adopted('express', { 'src/app.ts': before });
    await app.mount();

    expect(app.read('src/app.ts')).toBe(text.replace(/^\+/gm, '').replaceAll('\n', '\r\n'));
  });
});

it('on Fastify, the address has the prefix under which the app is registered', async () => {
  const { found } = await adopted('fastify', {
    'src/app.ts': 'export default async function (app) {\n  app.register(users);\n}\n',
    'src/main.ts':
      "import Fastify from 'fastify';\nimport app from './app';\nFastify().register(app, { prefix: '/v1' }).listen();\n",
  });

  expect(found.apiPath).toBe('/v1/api');
});

describe('the lines are printed, and no success is claimed, where', () => {
  it.each([
    [
      'the base path is a setting',
      'const app = new Hono().basePath(process.env.BASE);',
      'only running src/app.ts would show its base path',
    ],
    [
      'one line has middleware and a catch-all',
      "const app = new Hono().use(cors()).all('*', (c) => c.text(''));",
      'ahead of the handler at src/app.ts:2',
    ],
    [
      'their middleware follows a handler that would take our requests',
      "const app = new Hono();\napp.get('/:a/:b', show);\napp.use(signIn());\napp.post('/users', add);",
      'both behind the middleware at src/app.ts:4 and ahead of the handler at src/app.ts:3',
    ],
    [
      'a package makes the app',
      "import { createApp } from 'kit';\nconst app = createApp();",
      'is not mounted yet',
    ],
  ])('%s', async (_, code, words) => {
    const app = await adopted('hono', { 'src/app.ts': `${HONO}${code}\n` });
    const said = await app.mount();

    expect(said).toContain(words);
    expect(said).toContain("app.route('/api', api)");
    expect(said).not.toContain('now serves');
    expect(app.read('src/app.ts')).toBe(`${HONO}${code}\n`);
  });
});

describe('a mount that is there', () => {
  const withLines = (lines: string) =>
    adopted('hono', { ...OURS, 'src/app.ts': `${HONO}${API}const app = new Hono();\n${lines}\n` });

  it.each([
    ["app.route('/api', api);", 'mounted', 'src/app.ts:4 serves the routes under /api'],
    ['', 'missing', 'does not mount'],
    ["app.route('/v2', api);", 'elsewhere', 'under /v2'],
    ["app.all('*', (c) => c.text(''));\napp.route('/api', api);", 'shadowed', 'src/app.ts:4 takes'],
    ['app.route(process.env.BASE, api);', 'unknown', 'only running it'],
  ])('with %j is %s', async (lines, status, words) => {
    const state = await inspectMount((await withLines(lines)).project);

    expect(state).toMatchObject({ status, message: expect.stringContaining(words) });
  });

  it.each([
    ["app.get('/api/notes', list);\napp.route('/api', api);", 'would not get those requests'],
    [
      "app.route('/api', new Hono().delete('/notes/:id', drop)).route('/api', api);",
      'DELETE /api/notes/:id',
    ],
    ["app.route('/api', api);\napp.get('/api/notes/search', find);", 'would hide it'],
    ["app.get('/api/notes/search', find);\napp.route('/api', api);", undefined],
    ["app.use('/api/notes/*', cors());\napp.route('/api', api).get('*', page);", undefined],
  ])('with %j clashes with a resource: %s', async (lines, words) => {
    const clashes = await routeClashes((await withLines(lines)).project, ['notes', 'tags']);

    expect(clashes).toEqual(
      words ? [{ route: 'notes', message: expect.stringContaining(words) }] : [],
    );
  });
});
