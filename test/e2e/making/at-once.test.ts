import { expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../support/app.js';

const NAMES = ['Apple', 'Bean', 'Cherry', 'Grape', 'Leek', 'Olive'];

it('lets six commands in an empty folder take turns, and keeps the work of each', async () => {
  const app = await createApp();
  onTestFinished(() => app.remove());

  const outcomes = await Promise.all(
    NAMES.map((name) => app.cli('make:resource', name, 'farm:belongsTo', '--no-format')),
  );
  for (const { code, output } of outcomes) expect(code, output).toBe(0);

  const journal = JSON.parse(app.read('drizzle/meta/_journal.json'));
  expect(journal.entries.map(({ idx }) => idx)).toEqual([0, 1, 2, 3, 4, 5]);
  for (const name of NAMES) {
    expect(app.read('src/routes.ts')).toContain(`${name.toLowerCase()}Controller);`);
    expect(app.read('src/models/farm.ts')).toContain(`./${name.toLowerCase()}.js`);
  }
  await app.typecheck();
  await app.migrate();
  await app.agreesWithDrizzleKit();
});
