import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { fixturePackages } from '../../support/fixture-packages.js';
import { writeOwnApp } from './own-app.js';

const APP = `import { version } from 'bun';
import { Hono } from 'hono';
const app = new Hono();
app.get('/', (c) => c.text(version));
export default app;\n`;

const BUN_SQLITE = `import { Database } from 'bun:sqlite';
import { drizzle } from 'drizzle-orm/bun-sqlite';
const client = new Database(process.env['DATABASE_URL']!.replace('file:', ''));
client.run('PRAGMA foreign_keys = ON');
export const db = drizzle(client);\n`;

it.each(['libsql', 'bun-sqlite'])(
  'gives a project on Bun and %s scripts and tests that run there',
  async (driver) => {
    const { modules, versions } = await fixturePackages('bun');
    // Bun's install script would only move the program out of the package for this platform.
    const [platform = ''] = readdirSync(join(modules, '@oven'));
    const programs = join(modules, '@oven', platform, 'bin');
    const app = await createApp('sqlite');
    onTestFinished(() => app.remove());
    writeOwnApp(app, {
      database: 'sqlite',
      http: 'hono',
      manifest: {
        type: 'module',
        scripts: { dev: 'bun run --hot src/app.ts', test: 'bun test' },
        dependencies: { '@libsql/client': '^0.18.0', 'drizzle-orm': '^0.45.0', hono: '^4.9.0' },
        devDependencies: { '@types/bun': versions['@types/bun'], 'drizzle-kit': '^0.31.0' },
      },
      compilerOptions: {
        module: 'preserve',
        types: ['bun'],
        skipLibCheck: true,
        erasableSyntaxOnly: true,
        verbatimModuleSyntax: true,
      },
    });
    app.write('src/app.ts', APP);
    if (driver === 'bun-sqlite') app.write('src/db.ts', BUN_SQLITE);
    app.write(
      'src/server.ts',
      "import app from './app';\nconsole.log(Bun.serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }).url.origin);\n",
    );
    app.write(
      'src/sum.test.ts',
      "import { expect, test } from 'bun:test';\ntest('adds', () => expect(1 + 1).toBe(2));\n",
    );
    mkdirSync(join(app.root, 'node_modules/@types'), { recursive: true });
    symlinkSync(join(modules, '@types/bun'), join(app.root, 'node_modules/@types/bun'), 'junction');
    const options = {
      cwd: app.root,
      env: { ...app.env, PATH: programs + delimiter + process.env.PATH },
    };
    async function run(script: string) {
      const { stdout, stderr } = await promisify(execFile)('bun', ['run', script], options);
      return stdout + stderr;
    }

    await app.must('init', { install: false });
    await app.must('make:resource', { name: 'Post', fields: 'title:unique,secret:password' });
    await app.must('make:resource', {
      name: 'Step',
      fields: 'next?:belongsTo:Step,price:decimal,size:bigint,extra:json,tags:belongsToMany',
    });
    await app.must('make:seeder', { name: 'Post' });

    expect(app.read('package.json')).not.toMatch(/tsx|@types\/node|node-server/);
    await app.typecheck();
    expect(await run('test')).toContain('Ran 1 test across 1 file');
    expect(await run('test:api')).toMatch(/Test Files +4 passed/);
    await run('db:migrate');
    await run('db:seed');
    // This rebuilds a table that has rows, and that other rows point at.
    const { nextSteps } = await app.must('make:field', { name: 'Step', fields: 'size?:bigint' });
    await run(nextSteps.find((step) => step.includes('migrate'))!.replace('npm run ', ''));
    expect(await app.db!.query('select * from step_tag')).not.toEqual([]);
    expect(app.exists('src/api/client.ts')).toBe(false);

    const server = spawn('bun', ['src/server.ts'], options);
    onTestFinished(() => void server.kill());
    const address = String(await once(server.stdout, 'data')).trim();
    // The factory has made ten rows, and so has the seeder.
    expect(await (await fetch(`${address}/api/posts`)).json()).toMatchObject({
      meta: { total: 20 },
    });
  },
);
