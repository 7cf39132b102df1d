import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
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
      'create table rent_repairs (id serial primary key, bike uuid not null references rent_bikes)',
    );

    await app.must('import:database', { url: app.db!.url });

    expect(app.read('src/models/repair.ts')).toContain('foreignColumns: [bikes.bikeNo]');
    expect(['bike', 'depot', 'user'].filter((name) => app.exists(`src/models/${name}.ts`))).toEqual(
      [],
    );
    await app.typecheck();
    await app.agreesWithDrizzleKit();
  });
});
