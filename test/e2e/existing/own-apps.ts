// Small apps that each serve an OpenAPI document of their own, and deal with errors in their own way.

const INFO = "info: { title: 'Theirs', version: '1' }";
const SERVE_HONO = `import { serve } from '@hono/node-server';
import { app } from './app.js';
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => console.log(\`http://127.0.0.1:\${port}\`));
`;

export const COMMON_FILES = {
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      target: 'es2023',
      module: 'nodenext',
      strict: true,
      skipLibCheck: true,
      types: ['node'],
    },
  }),
  'drizzle.config.ts': `export default { dialect: 'sqlite', schema: 'src/schema.ts', dbCredentials: { url: process.env.STORE_URL } };\n`,
  '.env.example': 'MAIL_KEY=example\n',
  'src/env.ts': `if (!process.env.MAIL_KEY || !process.env.STORE_URL) process.exit(1);\n`,
  'src/schema.ts': 'export {};\n',
  'src/db.ts': `import { drizzle } from 'drizzle-orm/libsql';\nexport const db = drizzle(process.env.STORE_URL!);\n`,
};

export const OWN_APPS = [
  {
    name: '@hono/zod-openapi',
    packages: { hono: '^4.13.0', '@hono/zod-openapi': '^1.6.0' },
    address: '/v1/api',
    documents: ['/v1/doc', '/v1/doc31'],
    failure: 'Sorry: ',
    files: {
      'src/make.ts': `import { OpenAPIHono } from '@hono/zod-openapi';
export function make() {
  const app = new OpenAPIHono().basePath('/v1');
  app.onError((error, c) => (console.error(error), c.text(\`Sorry: \${error.stack}\`, 500)));
  return app;
}
`,
      'src/app.ts': `import './env.js';
import { Hono } from 'hono';
import { make as createApp } from './make.js';

export const app = createApp();
app.doc('/doc', { openapi: '3.0.0', ${INFO} });
app.doc31('/doc31', { openapi: '3.1.0', ${INFO} });
const rest = new Hono();
rest.post('/api/upload', async (c) => c.text(String((await c.req.text()).length)));
rest.all('*', (c) => c.text('Nothing here', 404));
app.route('/', rest);
`,
      'src/main.ts': SERVE_HONO,
    },
  },
  {
    name: 'hono-openapi',
    packages: { hono: '^4.13.0', 'hono-openapi': '^1.6.0', pino: '^10.0.0' },
    address: '/api',
    documents: ['/doc'],
    failure: 'Something went wrong.',
    files: {
      'src/logger.ts': `import { pino } from 'pino';\nexport default pino({ name: 'theirs' });\n`,
      'src/app.ts': `import './env.js';
import { Hono } from 'hono';
import { openAPIRouteHandler } from 'hono-openapi';

export const app = new Hono();
app.get('/doc', openAPIRouteHandler(app, { documentation: { ${INFO} } }));
`,
      'src/main.ts': SERVE_HONO,
    },
  },
  {
    name: '@fastify/swagger',
    packages: { fastify: '^5.12.0', '@fastify/swagger': '^9.9.0' },
    address: '/api',
    documents: ['/doc'],
    failure: 'Sorry: ',
    files: {
      'src/app.ts': `import './env.js';
import swagger from '@fastify/swagger';
import Fastify from 'fastify';

export async function build() {
  const app = Fastify();
  await app.register(swagger, { openapi: { ${INFO} } });
  app.setErrorHandler<Error>((error, _request, reply) => (console.error(error), reply.code(500).send(\`Sorry: \${error.stack}\`)));
  app.get('/doc', () => app.swagger());
  return app;
}
`,
      'src/main.ts': `import { build } from './app.js';
console.log(await (await build()).listen({ port: 0, host: '127.0.0.1' }));
`,
    },
  },
  {
    name: 'zod-to-openapi',
    packages: { express: '^5.2.0', '@asteasolutions/zod-to-openapi': '^9.1.0' },
    address: '/api',
    documents: ['/doc'],
    failure: 'Sorry: ',
    files: {
      'src/docs.ts': `import { OpenApiGeneratorV3, OpenAPIRegistry } from '@asteasolutions/zod-to-openapi';
export const docs = new OpenAPIRegistry();
export const document = () => new OpenApiGeneratorV3(docs.definitions).generateDocument({ openapi: '3.0.3', ${INFO} });
`,
      'src/app.ts': `import './env.js';
import express, { type ErrorRequestHandler } from 'express';
import { document } from './docs.js';

const last: ErrorRequestHandler = (error: Error, _req, res, _next) => {
  console.error(error);
  res.status(500).send(\`Sorry: \${error.stack}\`);
};
export const app = express();
app.use(express.json());
app.get('/doc', (_req, res) => void res.json(document()));
app.use(last);
`,
      'src/main.ts': `import type { AddressInfo } from 'node:net';
import { app } from './app.js';
const server = app.listen(0, '127.0.0.1', () => console.log(\`http://127.0.0.1:\${(server.address() as AddressInfo).port}\`));
`,
    },
  },
];
