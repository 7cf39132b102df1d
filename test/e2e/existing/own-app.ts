import type { DialectName } from '../../../src/core/dialect.js';
import type { App } from '../../support/app.js';

const DATABASES = {
  sqlite: { dialect: 'sqlite', core: 'sqlite', driver: 'libsql' },
  postgres: { dialect: 'postgresql', core: 'pg', driver: 'node-postgres' },
  mysql: { dialect: 'mysql', core: 'mysql', driver: 'mysql2' },
};

const APPS = {
  express: `import express from 'express';
export const app = express();
app.use(express.json());
app.get('/', (_req, res) => void res.send('ours'));\n`,
  hono: `import { Hono } from 'hono';
export const app = new Hono();
app.get('/', (c) => c.text('ours'));\n`,
};

const SERVERS = {
  express: `import type { AddressInfo } from 'node:net';
import { app } from './app';
const server = app.listen(0, '127.0.0.1', () => {
  console.log(\`http://127.0.0.1:\${(server.address() as AddressInfo).port}\`);
});\n`,
  hono: `import { serve } from '@hono/node-server';
import { app } from './app';
serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => {
  console.log(\`http://127.0.0.1:\${port}\`);
});\n`,
};

export interface OwnApp {
  database: DialectName;
  http: keyof typeof APPS;
  /** All of package.json. */
  manifest: object;
  compilerOptions: object;
}

/** Writes a small app as its owner would have it: one table, a client, a route and a server. */
export function writeOwnApp(app: App, { database, http, manifest, compilerOptions }: OwnApp) {
  const { dialect, core, driver } = DATABASES[database];
  const url = "process.env['DATABASE_URL']!";
  const connection = database === 'mysql' ? `{ uri: ${url}, supportBigNumbers: true }` : url;
  const files = {
    'package.json': JSON.stringify(manifest, null, 2),
    'tsconfig.json': JSON.stringify({ compilerOptions }, null, 2),
    'drizzle.config.ts': `export default {
  dialect: '${dialect}',
  schema: './src/schema.ts',
  out: './drizzle',
  dbCredentials: { url: ${url} },
};\n`,
    'src/schema.ts': `import { ${core}Table, text } from 'drizzle-orm/${core}-core';
export const memos = ${core}Table('memos', { body: text('body') });\n`,
    'src/db.ts': `import { drizzle } from 'drizzle-orm/${driver}';
export const db = drizzle({ connection: ${connection} });\n`,
    'src/app.ts': APPS[http],
    'src/server.ts': SERVERS[http],
  };
  for (const [path, text] of Object.entries(files)) app.write(path, text);
}
