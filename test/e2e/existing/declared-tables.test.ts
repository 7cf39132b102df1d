import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, repository, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';

const OWN_TEST = `import './support/setup.js';
import { expect, it } from 'vitest';

it("answers the app's own queries", async () => {
  const { app } = await import('../src/app.js');
  const { bikeFactory } = await import('../src/db/factories/bike.js');
  await bikeFactory.create();

  expect(await (await app.request('/fleet')).json()).toEqual({ bikes: 1, depots: 1 });
});
`;

describe('an app with no migrations, whose tables are declared in many ways', () => {
  const original = join(repository, 'test/fixtures/existing/hono-rentals');
  let app: App;
  let people: string;

  beforeAll(async () => {
    app = await createApp('postgres');
    cpSync(original, app.root, { recursive: true });
    people = app.read('src/db/people.ts');
    await app.must('init', { install: false });
    const fields = [
      'note,bike:belongsTo,depots:belongsToMany,login:belongsTo,guest:belongsTo:User',
    ];
    await app.must('make:resource', { name: 'Rental', fields, scope: 'user' });
    app.env.CURRENCY = 'EUR';
  });
  afterAll(() => app.remove());

  it('compiles and agrees with drizzle-kit, with no line added to the file that a tool writes', async () => {
    expect(app.read('src/db/people.ts')).toBe(people);
    await app.typecheck();
    await app.agreesWithDrizzleKit();
  });

  it('passes the generated tests, in which its own queries work', async () => {
    app.write('test/own.test.ts', OWN_TEST);

    expect(await app.test('--config', 'vitest.api.config.mts', 'rental', 'own')).toMatch(
      'Test Files  2 passed',
    );
  });

  it.runIf(hasUrl('postgres'))('migrates, and imports only what no file declares', async () => {
    await app.node([join(repository, 'node_modules/drizzle-kit/bin.cjs'), 'migrate']);
    await app.db!.query(
      'create table rent_repairs (id serial primary key, bike uuid not null references rent_bikes, tier tier)',
    );

    await app.must('import:database', { url: app.db!.url });

    expect(app.read('src/db/tables/repairs.ts')).toContain('foreignColumns: [bikes.bikeNo]');
    expect(readdirSync(join(app.root, 'src/db/tables')).join()).toBe(
      'bikes.ts,depots.ts,rentals.ts,repairs.ts',
    );
    await app.typecheck();
    await app.agreesWithDrizzleKit();
  });
});

it('names the cure where the schema ends the process for want of a setting', async () => {
  const app = await createApp('sqlite');
  onTestFinished(() => app.remove());
  cpSync(join(repository, 'test/fixtures/existing/hono-rentals'), app.root, { recursive: true });
  app.write('.env.example', '');
  await app.must('init', { install: false }, { format: false });

  const { error } = await app.run('make:migration', { name: 'Rental' }, { format: false });
  expect(error?.hint).toContain('put those into .env');
  expect(app.exists('drizzle')).toBe(false);

  app.write('.env', 'CURRENCY=EUR\n');
  await app.must('make:migration', { name: 'Rental' }, { format: false });
  expect(app.exists('drizzle/0000_existing_tables.sql')).toBe(true);
  expect(process.env.CURRENCY).toBeUndefined();
});

const PULLED = {
  'package.json': JSON.stringify({
    type: 'module',
    dependencies: { 'drizzle-orm': '^0.45.0', hono: '^4.13.0', mysql2: '^3.27.0' },
  }),
  'drizzle.config.ts': `export default { dialect: 'mysql', schema: './drizzle/schema.ts', out: './drizzle' };\n`,
  'drizzle/schema.ts': `import { int, mysqlTable, primaryKey, varchar } from 'drizzle-orm/mysql-core';

export const shops = mysqlTable(
  'shops',
  { id: int().autoincrement().notNull(), city: varchar({ length: 40 }).notNull() },
  (table) => [primaryKey({ columns: [table.id], name: 'shops_id' })],
);
`,
  'src/app.ts': "import { Hono } from 'hono';\n\nexport const app = new Hono();\n",
  'src/db.ts': `import { drizzle } from 'drizzle-orm/mysql2';\n\nexport const db = drizzle(process.env.DATABASE_URL ?? '');\n`,
};

it.runIf(hasUrl('mysql'))(
  'relates to a table as drizzle-kit pull writes it for MySQL',
  async () => {
    const app = await createApp('mysql');
    onTestFinished(() => app.remove());
    for (const [path, text] of Object.entries(PULLED)) app.write(path, text);

    await app.must('init', { install: false });
    await app.must(
      'make:resource',
      { name: 'Sale', fields: ['shop:belongsTo'] },
      { format: false },
    );

    expect(app.read('drizzle/schema.ts')).toBe(PULLED['drizzle/schema.ts']);
    await app.typecheck();
    await app.test('--config', 'vitest.api.config.mts', 'sale');
    await app.agreesWithDrizzleKit();
  },
);
