import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';
import { writeOwnApp } from './own-app.js';

const THEIR_FACTORY = "export const sampleCar = { plate: 'AB 123' };\n";

const FEATURE = {
  'src/modules/cars/cars.table.ts': `import { integer, sqliteTable, text } from 'drizzle-orm/sqlite-core';
export const cars = sqliteTable('cars', { id: integer('id').primaryKey(), plate: text('plate') });\n`,
  'src/modules/cars/cars.routes.ts': `import { Hono } from 'hono';
export const carRoutes = new Hono().get('/', (c) => c.json([]));\n`,
  'src/modules/cars/cars.factory.ts': THEIR_FACTORY,
  'src/modules/cars/cars.test.ts': `import { expect, it } from 'vitest';
import { carRoutes } from './cars.routes';
it('is a test of their own', async () => {
  expect((await carRoutes.request('/')).status).toBe(200);
});\n`,
};

it("puts a resource into a folder like the project's features, with its test", async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());
  writeOwnApp(app, {
    database: 'sqlite',
    http: 'hono',
    manifest: {
      type: 'module',
      dependencies: { hono: '^4.13.0', 'drizzle-orm': '^0.45.0', '@libsql/client': '^0.18.0' },
      devDependencies: { vitest: '^4.1.0', 'drizzle-kit': '^0.31.0' },
    },
    compilerOptions: {
      module: 'preserve',
      strict: true,
      skipLibCheck: true,
      types: ['node'],
      rootDir: 'src',
    },
  });
  for (const [path, text] of Object.entries(FEATURE)) app.write(path, text);
  app.edit('src/schema.ts', (text) => `${text}export * from './modules/cars/cars.table';\n`);
  app.edit('drizzle.config.ts', (text) => text.replace('schema:', "out: './drizzle',\n  schema:"));
  const filesOf = (folder: string) => readdirSync(join(app.root, 'src/modules', folder)).sort();

  await app.must('make:resource', { name: 'Garage/RepairJob', fields: 'title,car:belongsTo' });
  await app.must('make:service', { name: 'Car' });
  await app.must('make:service', { name: 'Billing' });
  await app.must('make:seeder', { name: 'Garage/RepairJob' });

  expect(filesOf('garage/repair-jobs').map((name) => name.replace('repair-jobs.', ''))).toEqual(
    ['api.test', 'factory', 'policy', 'routes', 'seeder', 'table', 'transformer', 'validator'].map(
      (role) => `${role}.ts`,
    ),
  );
  expect(filesOf('billing')).toEqual(['billing.service.ts']);
  expect(filesOf('cars')).toEqual(
    expect.arrayContaining(['api-cars.factory.ts', 'cars.service.ts']),
  );
  expect(app.read('src/modules/cars/cars.factory.ts')).toBe(THEIR_FACTORY);
  expect((await app.run('regenerate', { check: true })).error).toBeUndefined();
  await app.typecheck();
  await app.agreesWithDrizzleKit();
  const ours = await app.test('--config', 'vitest.api.config.mts', '--reporter', 'verbose');
  expect(ours).toContain('repair-jobs.api.test.ts');
  expect(ours).not.toContain('of their own');
  expect(await app.test('--reporter', 'verbose')).toMatch(/(?=.*repair-jobs)(?=.*of their own)/s);
  expect((await app.cli('doctor')).stdout).toMatch(
    /^Note: Checked.*requests to the app.*models against/,
  );

  await app.must('destroy', { name: 'Garage/RepairJob' }, { yes: true });
  expect(app.exists('src/modules/garage')).toBe(false);
});

it('lays a new app with a folder for each feature, admin pages included', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());

  await app.must('init', { layout: 'features', install: false });
  await app.must('make:resource', { name: 'Post', fields: 'title', template: 'web' });

  expect(readdirSync(join(app.root, 'src/features/post'))).toHaveLength(10);
  expect(app.exists('src/models')).toBe(false);
  await app.typecheck();
  expect(await app.test('--reporter', 'verbose')).toContain('features/post/post.pages.test.ts');
});
