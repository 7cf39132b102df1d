import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { openReleased, releasedProject } from '../upgrading/released.js';

const hasShell = spawnSync('sqlite3', ['-version']).status === 0;

/** Inserts a row as another program would: through the sqlite3 shell, where there is one. */
async function expectDefaultsToWork(app: App, columns: string[]) {
  await app.migrate();
  await app.agreesWithDrizzleKit();
  const [table] = await app.db!.query("select sql from sqlite_master where name = 'visits'");
  // A shell from 3.42 on would take it.
  expect(table?.sql).not.toContain('subsec');

  const insert = "insert into visits (page) values ('home')";
  const start = Date.now();
  if (hasShell) execFileSync('sqlite3', [fileURLToPath(app.db!.url!), insert]);
  else await app.db!.query(insert);
  const [row] = await app.db!.query('select * from visits order by id desc');
  for (const column of ['created_at', 'updated_at', ...columns]) {
    expect(row?.[column], column).toBeGreaterThanOrEqual(start);
    expect(row?.[column], column).toBeLessThanOrEqual(Date.now());
  }
}

it.each([
  { project: 'new', open: () => createApp() },
  { project: 'released', open: () => openReleased(releasedProject('published')) },
])(
  'any SQLite fills in the times of a new table, in a $project project',
  async ({ project, open }) => {
    const app = await open();
    onTestFinished(app.remove);
    if (project === 'released') {
      const migrations = readdirSync(join(app.root, 'drizzle'));
      await app.must('stub:publish', { merge: true });
      await app.must('regenerate');
      expect(readdirSync(join(app.root, 'drizzle'))).toEqual(migrations);
    }
    await app.must('make:resource', {
      name: 'Visit',
      fields: 'page,seenAt:datetime:default(now),day:date:default(now)',
    });
    await expectDefaultsToWork(app, ['seen_at']);

    await app.must('make:field', { name: 'Visit', fields: 'leftAt:datetime:default(now)' });
    if (project === 'released')
      await app.must('make:field', { name: 'Post', fields: 'readAt:datetime:default(now)' });
    await app.must('regenerate', { check: true });
    await expectDefaultsToWork(app, ['seen_at', 'left_at']);
  },
);
