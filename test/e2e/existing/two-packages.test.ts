import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';

const DB = '../../packages/db';
const installed = (path: string) => join(repository, 'node_modules', path);

describe.each(['source', 'built'])('an app whose tables are in a %s package', (kind) => {
  let app: App;

  async function succeeds(args: string[]) {
    const { code, output } = await app.node(args);
    expect(code, output).toBe(0);
    return output;
  }
  const compilePackage = (...flags: string[]) =>
    succeeds([installed('typescript-native/bin/tsc'), '-p', DB, '--singleThreaded', ...flags]);
  const build = () =>
    compilePackage('--noEmit', 'false', '-d', '--rootDir', `${DB}/src`, '--outDir', `${DB}/dist`);

  /** drizzle-kit takes its paths from the folder that it is started in. */
  const drizzleKit = (command: string) => {
    const enter = `data:text/javascript,process.chdir(${JSON.stringify(join(app.root, DB))})`;
    return succeeds(['--import', enter, installed('drizzle-kit/bin.cjs'), command]);
  };

  beforeAll(async () => {
    app = await createApp('sqlite', 'depot/apps/api');
    const top = join(app.root, '../..');
    cpSync(join(repository, 'test/fixtures/existing/split'), top, { recursive: true });
    mkdirSync(join(app.root, 'node_modules/@depot'), { recursive: true });
    symlinkSync(join(app.root, DB), join(app.root, 'node_modules/@depot/db'), 'junction');
    if (kind === 'built') {
      const entry = '{ "types": "./dist/index.d.ts", "default": "./dist/index.js" }';
      app.edit(`${DB}/package.json`, (text) => text.replace('"./src/index.ts"', entry));
      app.edit(`${DB}/tsconfig.json`, (text) => text.replace('{', '{ "include": ["src"],'));
      // The index then passes on the client too, which has a file of its own.
      const [client] = app.read(`${DB}/src/index.ts`).split('export {');
      app.write(`${DB}/src/client.ts`, client!);
      app.edit(`${DB}/src/index.ts`, (text) =>
        text.replace(client!, 'export * from "./client.js"\n'),
      );
    }
    await drizzleKit('push');
    await app.must('init', { install: false });
    const fields = 'name,notes:json?,shelf:belongsTo';
    await app.must('make:resource', { name: 'Crate', fields, softDeletes: true });
    await app.must('make:field', { name: 'Crate', fields: 'weight:integer?' });
  });
  afterAll(() => app.remove());

  it('passes its tests on a throwaway database, with no build', async () => {
    expect(await app.test('--config', 'vitest.api.config.mts')).toMatch(/Tests +\d+ passed/);
  });

  it('compiles in both packages, and is up to date', async () => {
    await (kind === 'built' ? build() : compilePackage());
    await app.typecheck();
    await app.must('regenerate', { check: true });
  });

  it.runIf(kind === 'source')('is formatted as each package asks', async () => {
    await succeeds([installed('prettier/bin/prettier.cjs'), '--check', 'src', 'test', `${DB}/src`]);
  });

  it('is migrated by the drizzle-kit of the package, and served', async () => {
    await drizzleKit('migrate');
    expect(await drizzleKit('generate')).toContain('No schema changes');
    const { createClient } = await import('@libsql/client');
    const database = createClient({ url: app.env.DATABASE_URL! });
    await database.execute("insert into shelves values (4, 'Top')");
    database.close();

    const address = await app.serve({}, 'src/main.ts');
    const created = await fetch(`${address}/api/crates`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ name: 'Apples', shelfId: 4, weight: 12 }),
    });
    expect(created.status).toBe(201);
    const list = await fetch(`${address}/api/crates?include=shelf`);
    expect(await list.json()).toMatchObject({ data: [{ weight: 12, shelf: { label: 'Top' } }] });
    expect(await (await fetch(`${address}/shelves`)).json()).toEqual([{ id: 4, label: 'Top' }]);
  });
});
