import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { diffLines } from 'diff';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';
import { hasUrl, isAvailable } from '../../support/databases.js';

const VEHICLE = '3f0c9a52-6f0e-4c55-9d0b-0d6a1c1f7e11';

const APPS = [
  {
    fixture: 'hono-notes',
    folder: '.',
    database: 'sqlite',
    entry: 'src/index.ts',
    relation: 'writer',
    template: 'web',
    row: "insert into writer_accounts values (7, 'Colette')",
    related: { writerId: 7, penName: 'Colette' },
    ownRoute: '/api/notes',
    edited: ['package.json', 'src/app.ts', 'src/schema.ts', 'tsconfig.json'],
  },
  {
    fixture: 'express-shop',
    folder: '.',
    database: 'mysql',
    entry: 'server/main.ts',
    relation: 'customer',
    template: 'api',
    row: "insert into tbl_customer values ('ACME', 'Acme Ltd')",
    related: { code: 'ACME', name: 'Acme Ltd' },
    ownRoute: '/api/orders',
    edited: ['package.json', 'server/app.ts'],
  },
  {
    fixture: 'workspace',
    folder: 'apps/api',
    database: 'postgres',
    entry: 'lib/main.ts',
    relation: 'vehicle',
    template: 'api',
    row: `insert into vehicles (id, plate) values ('${VEHICLE}', 'B 1')`,
    related: { id: VEHICLE, plate: 'B 1' },
    ownRoute: '/api/fleet',
    edited: ['apps/api/lib/server.ts', 'apps/api/package.json'],
  },
  {
    fixture: 'fastify-library',
    folder: '.',
    database: 'postgres',
    entry: 'src/server.ts',
    relation: 'book',
    template: 'api',
    row: "insert into books values ('0141439513', 'Emma')",
    related: { isbn: '0141439513', title: 'Emma' },
    ownRoute: '/api/books',
    edited: ['package.json', 'src/app.ts'],
  },
] as const;

const PROGRAMS: Record<string, string> = {
  vitest: 'vitest/vitest.mjs',
  tsx: 'tsx/dist/cli.mjs',
  'drizzle-kit': 'drizzle-kit/bin.cjs',
};

/** Runs a command as a package manager would, and returns its output. It must succeed. */
async function execute(app: App, command: string) {
  const [program = '', ...args] = command.split(' ');
  const start = program === 'node' ? [] : [join(repository, 'node_modules', PROGRAMS[program]!)];
  const { code, output } = await app.node([...start, ...args]);
  expect(code, `${command}\n${output}`).toBe(0);
  return output;
}

const runScript = (app: App, name: string) =>
  execute(app, JSON.parse(app.read('package.json')).scripts[name]);

for (const {
  fixture,
  folder,
  database,
  entry,
  relation,
  row,
  related,
  template,
  ...expected
} of APPS) {
  describe(`the existing app ${fixture}`, () => {
    const original = join(repository, 'test/fixtures/existing', fixture);
    const canConnect = hasUrl(database);
    let app: App;
    let top: string;
    let query: (sql: string) => Promise<unknown>;

    beforeAll(async () => {
      app = await createApp(isAvailable(database) ? database : 'sqlite', join(fixture, folder));
      top = join(app.root, folder.replace(/\w+/g, '..'));
      cpSync(original, top, { recursive: true });
      if (canConnect) {
        // As its owner would have it: pushed with no migrations, and in use.
        await execute(app, 'drizzle-kit push');
        query = database === 'sqlite' ? queryFile(join(app.root, 'notes.db')) : app.db!.query;
        await query(row);
      }
      await app.must('init', { install: false });
      const fields = `title,${relation}:belongsTo`;
      await app.must('make:resource', { name: 'Review', fields, template });
    });
    afterAll(() => app.remove());

    it('shows added lines only in its own files', () => {
      const edited = readdirSync(original, { recursive: true, encoding: 'utf8' })
        .filter((path) => statSync(join(original, path)).isFile())
        .filter((path) => {
          // A new last entry of a JSON object puts a comma behind the one before it.
          const [before, after] = [original, top].map((root) => {
            const text = readFileSync(join(root, path), 'utf8');
            return path.endsWith('package.json') ? text.replace(/,$/gm, '') : text;
          });
          const lost = diffLines(before!, after!).filter(({ removed }) => removed);
          expect(lost, path).toEqual([]);
          return before !== after;
        });
      expect(edited.map((path) => path.replaceAll('\\', '/')).sort()).toEqual(expected.edited);
    });

    it('compiles, and agrees with drizzle-kit', async () => {
      await app.typecheck();
      await app.agreesWithDrizzleKit();
    });

    it('passes its old tests', async () => {
      expect(await runScript(app, 'test')).toMatch(/# pass 1\b|ℹ pass 1\b|Test Files +[34] passed/);
    });

    it.runIf(isAvailable(database))('passes the new tests', async () => {
      expect(await runScript(app, 'test:api')).toMatch(
        `Test Files  ${template === 'web' ? 3 : 2} passed`,
      );
    });

    it.runIf(canConnect)('migrates, and serves its old rows beside the new routes', async () => {
      await runScript(app, 'db:migrate');
      const address = await app.serve({}, entry);
      const send = (path: string, body?: string) =>
        fetch(address + path, {
          ...(body && { method: 'POST', body, headers: { 'Content-Type': 'application/json' } }),
        });
      const review = { title: 'Fine', [`${relation}Id`]: Object.values(related)[0] };

      expect((await send(expected.ownRoute)).status).toBe(200);
      const created = await send('/api/reviews', JSON.stringify(review));
      expect([created.status, created.headers.get('Location')]).toEqual([201, '/api/reviews/1']);
      expect(await (await send(`/api/reviews/1?include=${relation}`)).json()).toMatchObject({
        data: { ...review, [relation]: related },
      });
      // The app's own handler of errors answers in plain text.
      const refused = await send('/api/reviews', '{}');
      expect(refused.status).toBe(422);
      expect(refused.headers.get('Content-Type')).toContain('application/problem+json');
      expect(await (await send('/api/reviews', '{')).json()).toMatchObject({ status: 400 });
      expect((await send('/api/elsewhere', '{')).headers.get('Content-Type')).not.toContain(
        'problem',
      );
    });
  });
}

function queryFile(path: string) {
  return async (sql: string) => {
    const { createClient } = await import('@libsql/client');
    const client = createClient({ url: `file:${path}` });
    await client.execute(sql).finally(() => client.close());
  };
}
