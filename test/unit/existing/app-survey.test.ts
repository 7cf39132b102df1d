import { describe, expect, it } from 'vitest';
import { projectOf } from '../changing/project.js';
import { adopted, type Files } from './their-app.js';

const HONO = "import { Hono } from 'hono';\n";
const EXPRESS = "import express from 'express';\n";
const FASTIFY = "import Fastify from 'fastify';\n";

const surveyed = async (http: string, app: string, others: Files = {}) =>
  (await adopted(http, { 'src/app.ts': app, ...others })).found;

describe('a test can import the app', () => {
  it.each([
    ['export const app = express();', { export: 'app' }],
    [
      'const app = express();\nif (require.main === module) app.listen(80);\nexport default app;',
      { export: 'default' },
    ],
    [
      'export async function build(options = {}) { return express(); }',
      { export: 'build', call: 'async' },
    ],
    [
      'export const app = express();\nif (process.argv[1] === import.meta.filename) app.listen(80);',
      { export: 'app' },
    ],
    ['export const build = (db) => express();', undefined],
    [
      'export const app = express();\nconnect().then(() => createServer(app).listen(80));',
      undefined,
    ],
    ['export function start() { const app = express(); app.listen(80); return app; }', undefined],
  ])('of %j as %j', async (code, expected) => {
    const { appModule } = await surveyed('express', EXPRESS + code);

    expect(appModule).toEqual(expected && { file: 'src/app.ts', ...expected });
  });

  it('from the object that Bun serves', async () => {
    const code = `${HONO}const app = new Hono();\nexport default { port: 80, fetch: app.fetch };`;

    expect((await surveyed('hono', code)).appModule).toMatchObject({ export: 'default' });
  });
});

it.each([
  ['hono', `${HONO}const app = new Hono().onError(show);`, true],
  ['hono', `${HONO}const app = new Hono();\napp.route('/a', new Hono().onError(show));`, undefined],
  [
    'express',
    `${EXPRESS}const show = (e, req, res, next) => res.end();\nconst app = express().use(show);`,
    true,
  ],
  [
    'express',
    `${EXPRESS}const app = express().use('/admin', (e, req, res, next) => res.end());`,
    undefined,
  ],
  ['fastify', `${FASTIFY}const app = Fastify({ logger: true });`, true],
  [
    'fastify',
    `${FASTIFY}const app = Fastify({ logger: false });\napp.register(async (a) => { a.setErrorHandler(show); });`,
    undefined,
  ],
])('on %s, %j has an error handler for our routes: %s', async (http, code, expected) => {
  expect((await surveyed(http, code)).errorHandler).toBe(expected);
});

it.each([
  ["import pino from 'pino';\nexport const log = pino();", 'log'],
  ['export const logger = { error: (...all: unknown[]) => console.error(...all) };', 'logger'],
  ['export const logger = { error(area: string, text: string) {} };', undefined],
  ["export const logger = { level: 'info' };", undefined],
  [
    "import * as winston from 'winston';\nconst logger = winston.createLogger({});\nexport default logger;",
    'default',
  ],
  [
    "import pino from 'pino';\nexport const options = pino.transport({});\nexport const make = () => pino();",
    undefined,
  ],
])('the logger of %j is %s', async (code, name) => {
  const { logger } = await surveyed('hono', `${HONO}const app = new Hono();`, {
    'src/log.ts': code,
  });

  expect(logger).toEqual(name && { file: 'src/log.ts', export: name });
});

it.each([
  [['/api/v1/users', '/api/v1/posts/:id', '/health'], '/api/v1'],
  [['/api/v1/users', '/api/auth/sign-in', '/api/docs'], '/api/v1'],
  [['/api/v2/users', '/api/v10/users', '/api/v1/users'], '/api/v10'],
  [['/v1/users'], '/v1'],
  [['/api/v1/users', '/api/posts'], '/api'],
  [['/api/v1/*'], '/api'],
  [['/api/users', '/hooks/stripe/v1/events'], '/api'],
  [['/users', '/hooks/stripe/v1/events'], '/api'],
  [['/users', '/vouchers/1'], '/api'],
])('beside the routes %j, ours are below %s', async (paths, apiPath) => {
  const routes = paths.map((path) => `app.get('${path}', (req, res) => res.end());`).join('\n');

  expect(await surveyed('express', `${EXPRESS}const app = express();\n${routes}`)).toMatchObject({
    apiPath,
  });
});

describe('their OpenAPI document is left alone', () => {
  it.each([
    ["export const document = { openapi: '3.1.0', paths: {} };", 'own'],
    [
      "import build from 'swagger-jsdoc';\nexport const document = build({ definition: { openapi: '3.0.0' } });",
      'own',
    ],
    ["export const document = { swagger: '2.0', paths: {} };", undefined],
  ])('where they write it as %s', async (docs, openapi) => {
    const app = `${EXPRESS}import { document } from './docs';\nconst app = express();`;

    expect((await surveyed('express', app, { 'src/docs.ts': docs })).openapi).toBe(openapi);
  });

  it('where the served app is no OpenAPIHono', async () => {
    const code = `${HONO}import { OpenAPIHono } from '@hono/zod-openapi';\nconst app = new Hono().route('/', new OpenAPIHono().doc('/doc', {}));`;

    expect((await surveyed('hono', code)).openapi).toBeUndefined();
  });

  it('where it is Swagger 2', async () => {
    const code = `${FASTIFY}import swagger from '@fastify/swagger';\nFastify().register(swagger, { swagger: {} });`;

    expect((await surveyed('fastify', code)).openapi).toBeUndefined();
  });

  it('where it is made before our routes are imported', async () => {
    const app = `${EXPRESS}import { document } from './docs';\nconst app = express();`;
    const docs = (maker: string) => ({
      'src/docs.ts': `import { OpenAPIRegistry, OpenApiGeneratorV3 } from '@asteasolutions/zod-to-openapi';
export const registry = new OpenAPIRegistry();
export const document = ${maker}new OpenApiGeneratorV3(registry.definitions).generateDocument({});`,
    });

    expect((await surveyed('express', app, docs(''))).openapi).toBeUndefined();
    expect((await surveyed('express', app, docs('() => '))).openapi).toMatchObject({
      export: 'registry',
    });
  });
});

describe("the variable of the database's URL", () => {
  const withClient = (connection: string, others: Files = {}) =>
    projectOf({
      'package.json': JSON.stringify({
        type: 'module',
        dependencies: { hono: '^4.13.0', pg: '^8.0.0' },
      }),
      'drizzle.config.ts': "export default { dialect: 'postgresql', schema: 'src/schema.ts' };",
      'src/schema.ts': '',
      'src/app.ts': `${HONO}export const app = new Hono();\n`,
      'src/db.ts': `import { drizzle } from 'drizzle-orm/node-postgres';\nexport const db = drizzle(${connection});\n`,
      ...others,
    });

  it.each([
    ['process.env.STORE', {}, 'Set STORE in the environment'],
    [
      'config.url',
      {
        'src/config/index.ts': 'export const config = { test: env.TEST_DB_URL, url: env.DB_URL };',
      },
      'Set DB_URL in',
    ],
    ['DB_URL', { 'src/env.ts': "export const DB_URL = process.env['PG_URI'];" }, 'Set PG_URI in'],
    ['{ connection: { host: process.env.DB_HOST } }', {}, 'as project.databaseVariable'],
  ])('is the one that hints name, with drizzle(%s)', async (connection, others, words) => {
    const project = withClient(connection, others);
    await project.must('init', { install: false });

    expect(await project.fails('import:database')).toContain(words);
  });
});

it('each run that adds routes says what is still to do, and asks before it shadows a route', async () => {
  const project = projectOf({
    'package.json': JSON.stringify({ type: 'module', dependencies: { hono: '^4.13.0' } }),
    'src/app.ts': `${HONO}serve(new Hono().basePath('/v1').get('/api/tags', list));\n`,
  });
  const notices = async (name: string) =>
    (await project.must('make:resource', { name, only: 'route' })).notices.join('\n');

  expect(await notices('Note')).toMatch(
    /\/v1\/api is not mounted yet[^]*No test checks that your app/,
  );
  expect(await notices('Post')).toContain('/v1/api is not mounted yet');
  expect(await project.fails('make:resource', { name: 'Tag', only: 'route' })).toContain(
    'src/app.ts:2 serves GET /v1/api/tags already',
  );
  expect((await project.must('route:list')).items).toContainEqual(
    expect.objectContaining({ method: 'GET', path: '/v1/api/notes' }),
  );
});
