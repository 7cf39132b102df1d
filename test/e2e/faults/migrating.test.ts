import { renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Journal } from '../../../src/targets/data/drizzle/migrations/journal.js';
import { createApp, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { atOnce } from './running.js';

const JOURNAL = 'drizzle/meta/_journal.json';

/** Long enough for the runs to overlap, and for the time limit below to pass. */
const SLOW = {
  sqlite:
    'with recursive n(i) as (select 1 union all select i + 1 from n where i < 8000000) select count(*) from n',
  postgres: 'select pg_sleep(2.5)',
  mysql: 'select sleep(2.5)',
};

for (const database of ['sqlite', 'postgres', 'mysql'] as const) {
  describe.runIf(hasUrl(database))(`db:migrate on ${database}`, () => {
    let app: App;
    const migrate = (settings?: NodeJS.ProcessEnv) =>
      app.node(['--import', 'tsx', 'src/db/migrate.ts'], settings);
    const count = async () => (await app.db!.query('select n from counters'))[0]?.n;
    const refusal = (words: string) => ({ code: 1, output: expect.stringContaining(words) });

    function addMigration(tag: string, statements: string[], when = Date.now()) {
      const journal = JSON.parse(app.read(JOURNAL)) as Journal;
      journal.entries.push({ ...journal.entries[0]!, idx: journal.entries.length, when, tag });
      app.write(JOURNAL, JSON.stringify(journal));
      app.write(`drizzle/${tag}.sql`, statements.join(';\n--> statement-breakpoint\n'));
    }

    function move(from: string, to: string) {
      renameSync(join(app.root, from), join(app.root, to));
      onTestFinished(() => renameSync(join(app.root, to), join(app.root, from)));
    }

    beforeAll(async () => {
      app = await createApp(database);
      await app.must('init', { database, install: false });
      await app.must('make:resource', { name: 'Counter', fields: 'n:integer' });
    });
    afterAll(() => app.remove());

    it('makes a missing database once, when three runs start together', async () => {
      const DATABASE_URL = `${app.db!.url}_new`;
      if (database !== 'sqlite')
        onTestFinished(
          async () =>
            void (await app.db!.query(
              `drop database if exists ${new URL(DATABASE_URL).pathname.slice(1)}`,
            )),
        );
      const runs = await atOnce(3, () => migrate({ DATABASE_URL }));

      expect(runs).toMatchObject(Array(3).fill({ code: 0 }));
      expect(runs.filter(({ output }) => output.includes('Applied 1 migration.'))).toHaveLength(1);
    });

    it('follows Drizzle’s own migrator, applies a slow change once, and has no time limit', async () => {
      await app.db!.migrate(join(app.root, 'drizzle'));
      await app.db!.query('insert into counters (n) values (0)');
      addMigration('0001_count', [SLOW[database], 'update counters set n = n + 1']);
      const runs = await atOnce(2, () =>
        migrate({
          DATABASE_QUERY_TIMEOUT_MS: '100',
          ...(database === 'sqlite' && { DATABASE_WAIT_TIMEOUT_MS: '100' }),
        }),
      );

      expect(runs.map(({ code, output }) => `${code} ${output}`).sort()).toEqual([
        '0 Applied 1 migration.\n',
        '0 The database is up to date.\n',
      ]);
      await app.db!.migrate(join(app.root, 'drizzle'));
      expect(await count()).toBe(1);
    });

    it('refuses a migration that is dated before an applied one, until it has a later date', async () => {
      addMigration('0002_merged', ['update counters set n = n + 10'], 1000);
      expect(await migrate()).toMatchObject(refusal('0002_merged.sql was never applied'));

      app.edit(JOURNAL, (text) => text.replace('"when":1000,', `"when":${Date.now()},`));
      await app.migrate();
      expect(await count()).toBe(11);
    });

    it('takes back a migration that fails, and shows its statement', async () => {
      addMigration('0003_broken', ['update counters set n = 0', 'update nowhere set n = 0']);
      expect(await migrate()).toMatchObject(refusal('nowhere'));
      expect(await count()).toBe(11);
    });

    if (database !== 'sqlite') return;

    it('refuses the folder that drizzle-kit up leaves', async () => {
      move('drizzle', 'before');
      app.write('drizzle/20300101000000_counters/migration.sql', 'select 1');
      onTestFinished(() => rmSync(join(app.root, 'drizzle'), { recursive: true }));
      expect(await migrate()).toMatchObject(refusal('format of Drizzle 1.0'));
    });

    it('refuses a migration that the journal does not list', async () => {
      move(JOURNAL, 'journal.json');
      expect(await migrate()).toMatchObject(refusal('does not list 0000_create_counters.sql'));
    });

    it('refuses to pass where the folder was left out of a deployment', async () => {
      move('drizzle', 'elsewhere');
      expect(await migrate()).toMatchObject(refusal('there are no migrations in'));
    });
  });
}
