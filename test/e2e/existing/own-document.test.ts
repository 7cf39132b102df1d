import { Validator } from '@seriousme/openapi-schema-validator';
import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { startServer } from '../faults/running.js';
import { COMMON_FILES } from './own-apps.js';

const DOCUMENT = `export const document = {
  openapi: '3.0.3',
  info: { title: 'Theirs', version: '1' },
  paths: {},
};
`;

const APPS = {
  hono: `import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { document } from './document.js';

const app = new Hono();
app.get('/doc', (c) => c.json(document));
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => console.log(\`http://127.0.0.1:\${port}\`));
`,
  express: `import type { AddressInfo } from 'node:net';
import express from 'express';
import { document } from './document.js';

const app = express();
app.get('/doc', (_req, res) => void res.json(document));
const server = app.listen(0, '127.0.0.1', () => console.log(\`http://127.0.0.1:\${(server.address() as AddressInfo).port}\`));
`,
  fastify: `import Fastify from 'fastify';
import { document } from './document.js';

const app = Fastify();
app.get('/doc', () => document);
console.log(await app.listen({ port: 0, host: '127.0.0.1' }));
`,
};

it.each(Object.entries(APPS))(
  'a %s app that writes its document itself gets no second one, and a line that adds our routes',
  async (http, main) => {
    const app = await createApp();
    onTestFinished(app.remove);
    const version = http === 'hono' ? '^4.13.0' : '^5.0.0';
    const dependencies = { [http]: version, '@libsql/client': '^0.18.0', 'drizzle-orm': '^0.45.0' };
    app.write('package.json', JSON.stringify({ type: 'module', dependencies }, null, 2));
    const files = { ...COMMON_FILES, 'src/document.ts': DOCUMENT, 'src/main.ts': main };
    for (const [path, text] of Object.entries(files)) app.write(path, text);
    await app.must('init', { install: false });

    const { notices } = await app.must('make:resource', { name: 'Note', fields: 'title,body?' });

    expect(notices.join()).toContain('put ...apiPaths() into its "paths"');
    expect(app.read('src/api/http.ts')).not.toContain('toJSONSchema');
    await app.typecheck();

    app.write(
      'src/document.ts',
      `import { apiPaths } from './api/api.js';\n${DOCUMENT.replace('{},', '{ ...apiPaths() },')}`,
    );
    await app.must('regenerate');
    await app.typecheck();
    const server = await startServer(app, { STORE_URL: 'file:theirs.db' }, 'src/main.ts');
    const document = JSON.parse((await server.send('/doc')).text);

    expect(await new Validator().validate(document)).toEqual({ valid: true });
    expect(Object.keys(document.paths)).toEqual(['/api/notes', '/api/notes/{id}']);
    expect((await server.send('/api/openapi.json')).status).toBe(404);
  },
);
