import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { hasUrl, isAvailable } from '../../support/databases.js';
import { fixturePackages } from '../../support/fixture-packages.js';
import { RESOURCES } from '../api/project.js';
import { writeOwnApp } from './own-app.js';

const DRIVERS = { sqlite: '@libsql/client', postgres: 'pg', mysql: 'mysql2' };

/** Every field type; a pivot, a circle and soft deletes; and a scope. */
const SOME_RESOURCES = [
  ...RESOURCES.filter(({ name }) => name === 'Sample' || name === 'Folder'),
  { name: 'Draft', scope: 'user', fields: `body:text:default("it's")` },
];

const STRICT = {
  strict: true,
  skipLibCheck: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
  noPropertyAccessFromIndexSignature: true,
  noUnusedLocals: true,
};
const BUNDLED = { module: 'esnext', moduleResolution: 'bundler', verbatimModuleSyntax: true };

const APPS = [
  { database: 'sqlite', http: 'express', options: { module: 'node16', target: 'es2020' } },
  {
    database: 'postgres',
    http: 'express',
    options: { module: 'commonjs', target: 'es2015', esModuleInterop: true },
  },
  { database: 'mysql', http: 'hono', options: { ...BUNDLED, target: 'es2022' } },
] as const;

for (const { database, http, options } of APPS) {
  describe.skipIf(!isAvailable(database))(
    `an app on the oldest packages, with ${http} and ${database}`,
    () => {
      let app: App;
      let modules: string;
      let dependencies: object;

      beforeAll(async () => {
        const packages = await fixturePackages('old-packages');
        ({ modules } = packages);
        const unused = ['hono', 'express', ...Object.values(DRIVERS)].filter(
          (name) => name !== http && name !== DRIVERS[database],
        );
        dependencies = Object.fromEntries(
          Object.entries(packages.versions).filter(([name]) => !unused.includes(name)),
        );
        app = await createApp(database, 'app', modules);
        const manifest = { type: http === 'hono' ? 'module' : 'commonjs', dependencies };
        writeOwnApp(app, { database, http, manifest, compilerOptions: { ...STRICT, ...options } });
        // These imports end in .js, which this drizzle-kit can't follow by itself.
        if (database === 'sqlite')
          app.write('src/server.ts', app.read('src/server.ts').replace("'./app'", "'./app.js'"));
        app.write('src/stage.ts', "export enum Stage {\n  Early = 'early',\n}\n");
        await app.must('init', { install: false });
        for (const resource of SOME_RESOURCES)
          await app.must('make:resource', resource, { format: false });
      });
      afterAll(() => app.remove());

      it('keeps its packages as they were', () => {
        const manifest = JSON.parse(app.read('package.json'));
        expect({ ...manifest.dependencies, ...manifest.devDependencies }).toEqual(dependencies);
      });

      it('compiles with its own TypeScript', async () => {
        const { code, output } = await app.node([join(modules, 'typescript/bin/tsc'), '--noEmit']);
        expect({ code, output }).toEqual({ code: 0, output: '' });
      });

      it('has a loader for drizzle-kit only if its imports end in .js', () => {
        expect(app.read('drizzle.config.ts').includes('tsx/cjs')).toBe(database === 'sqlite');
      });

      it('agrees with its own drizzle-kit', () => app.agreesWithDrizzleKit());

      it.runIf(database === 'sqlite')('has its models compared by doctor', async () => {
        const { stdout } = await app.cli('doctor', '--json');
        expect(stdout).toMatch(/Checked[^."]*models against migrations/);
      });

      it('passes the generated tests', async () => {
        expect(await app.test('--config', 'vitest.api.config.mts')).toMatch(/Tests +\d+ passed/);
      });

      it.runIf(hasUrl(database))(
        'migrates, and goes on serving after a route has failed',
        async () => {
          expect((await app.node([join(modules, 'drizzle-kit/bin.cjs'), 'migrate'])).code).toBe(0);
          const address = await app.serve();
          const post = async (body: string) => {
            const headers = { 'Content-Type': 'application/json' };
            return (await fetch(`${address}/api/folders`, { method: 'POST', headers, body }))
              .status;
          };

          expect([await post('{"name":"a"}'), await post('{"name":"a"}'), await post('{')]).toEqual(
            [201, 422, 400],
          );
          expect((await fetch(`${address}/api/folders/7`)).status).toBe(404);
          expect((await fetch(`${address}/api/drafts`)).status).toBe(401);
          expect(await (await fetch(`${address}/api/folders?filter[name]=a`)).json()).toMatchObject(
            { meta: { total: 1 } },
          );
        },
      );
    },
  );
}
