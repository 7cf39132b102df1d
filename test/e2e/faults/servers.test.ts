import { setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createApp, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';
import { startRelay } from './relay.js';
import { atOnce, startServer, UNAVAILABLE, until, type Server } from './running.js';

const POSTGRES = {
  database: 'postgres',
  http: 'hono',
  others:
    'select pid as id from pg_stat_activity where datname = current_database() and pid <> pg_backend_pid()',
  end: (id: unknown) => `select pg_terminate_backend(${Number(id)})`,
  lock: 'begin; lock table accounts',
  unlock: 'commit',
  refuse: `create function refuse() returns trigger language plpgsql as $$ begin
      if new.name = 'raises' then raise exception 'No room for %', new.note using detail = new.password; end if;
      if new.name = 'casts' then perform new.note::regclass; end if;
      return new;
    end $$;
    create trigger refuse before insert on accounts for each row execute function refuse()`,
} as const;

const MYSQL = {
  database: 'mysql',
  http: 'express',
  others:
    'select id from information_schema.processlist where db = database() and id <> connection_id()',
  end: (id: unknown) => `kill ${Number(id)}`,
  lock: 'lock tables accounts write',
  unlock: 'unlock tables',
  refuse: `create trigger refuse before insert on accounts for each row begin
      declare problem text default concat('No room for ', new.note);
      if new.name = 'raises' then signal sqlstate '45000' set message_text = problem; end if;
    end`,
} as const;

for (const { database, http, ...sql } of [POSTGRES, MYSQL, { ...POSTGRES, http: 'fastify' }]) {
  describe.runIf(hasUrl(database))(`an app on ${http} and ${database}`, () => {
    let app: App;
    const query = (text: string) => app.db!.query(text);
    const post = (server: Server, title = 'a') => server.send('/api/posts', { title });
    const allWork = async (server: Server) =>
      expect(await atOnce(12, async () => (await post(server)).status)).toEqual(
        Array(12).fill(201),
      );

    beforeAll(async () => {
      app = await createApp(database);
      await app.must('init', { database, http, install: false });
      await app.must('make:resource', { name: 'Post', fields: 'title' });
      await app.must('make:resource', {
        name: 'Account',
        fields: 'name,note:string:hidden,password',
        template: http === 'hono' ? 'web' : 'api',
      });
      await app.migrate();
    });
    afterAll(() => app.remove());

    it('compiles', () => app.typecheck().then(() => undefined));

    it('answers 503 while its connections are ended, and then as before', async () => {
      const server = await startServer(app);
      const answers = new Map<number, string | null>();
      let isEnding = true;
      const clients = atOnce(12, async () => {
        for (let sent = 0; isEnding && sent < 5000; sent++) {
          const { status, retryAfter } = await post(server, 'storm');
          answers.set(status, retryAfter);
        }
      });
      await until(() => answers.has(201));
      for (let round = 0; round < 40; round++) {
        // A connection may have gone since it was listed.
        for (const { id } of await query(sql.others)) await query(sql.end(id)).catch(() => []);
        await setTimeout(50);
      }
      isEnding = false;
      await clients;

      expect(Object.fromEntries(answers), server.log().slice(-3000)).toEqual({
        201: null,
        503: '1',
      });
      await until(async () => (await post(server)).status === 201);
      await allWork(server);
    });

    it('loses no place in its pool, wherever the line breaks or goes silent', async () => {
      const relay = await startRelay(app.db!.url!);
      const server = await startServer(app, {
        DATABASE_URL: relay.url,
        DATABASE_QUERY_TIMEOUT_MS: '2000',
      });
      for (const statement of [/begin/, /insert/, /commit\b/, /./]) {
        relay.cutAt = statement;
        for (const answer of await atOnce(12, () => post(server, 'cut')))
          expect(answer, String(statement)).toMatchObject(UNAVAILABLE);
      }
      expect(server.log()).toContain('Failed query: insert into');
      relay.cutAt = undefined;
      await allWork(server);

      relay.isFrozen = true;
      expect(await Promise.all([post(server, 'cut'), server.send('/api/posts')])).toMatchObject([
        UNAVAILABLE,
        UNAVAILABLE,
      ]);
      relay.isFrozen = false;
      await allWork(server);
      expect(await query("select id from posts where title = 'cut'")).toEqual([]);
    });

    async function lockAccounts() {
      await query(sql.lock);
      onTestFinished(async () => void (await query(sql.unlock)));
    }

    it('answers 503 to a query that takes longer than its setting allows', async () => {
      const server = await startServer(app, { DATABASE_QUERY_TIMEOUT_MS: '1000' });
      await lockAccounts();
      const account = { name: 'late', note: 'n', password: 'long enough' };
      const pages = http === 'hono' ? [server.send('/admin/accounts')] : [];
      for (const answer of await Promise.all([
        server.send('/api/accounts'),
        server.send('/api/accounts', account),
        ...pages,
      ]))
        expect(answer).toMatchObject(UNAVAILABLE);
      expect(server.log()).toMatch(/statement timeout|max_statement_time|execution time|Lock wait/);
      await query(sql.unlock);
      expect(await query('select id from accounts')).toEqual([]);
      expect((await server.send('/api/accounts')).status).toBe(200);
    });

    it('answers 503 while every connection is busy', async () => {
      const server = await startServer(app, {
        DATABASE_QUERY_TIMEOUT_MS: '0',
        DATABASE_WAIT_TIMEOUT_MS: '2000',
      });
      await lockAccounts();
      const stuck = Array.from({ length: 12 }, () => server.send('/api/accounts/1'));
      expect(await Promise.race(stuck)).toMatchObject(UNAVAILABLE);
      expect(await post(server)).toMatchObject(UNAVAILABLE);
      await query(sql.unlock);
      expect((await Promise.all(stuck)).filter(({ status }) => status === 404)).toHaveLength(10);
      await allWork(server);
    });

    it('logs the statement and the cause of a failure, and none of the values', async () => {
      await query(sql.refuse);
      const server = await startServer(app);
      const account = { note: 'classified', password: 'open sesame' };
      for (const name of database === 'postgres' ? ['raises', 'casts'] : ['raises'])
        expect((await server.send('/api/accounts', { name, ...account })).status).toBe(500);
      await until(() => server.log().includes('No room for'));

      expect(server.log()).toMatch(/insert into .accounts./);
      expect(server.log()).not.toMatch(/classified|sesame|scrypt|raises/);
    });

    it('shows no password of a URL that it cannot use', async () => {
      for (const rest of [
        'hunter/2@127.0.0.1/none',
        `hunter2@${new URL(app.db!.url!).host}/none`,
      ]) {
        const DATABASE_URL = `${database}://nobody:${rest}`;
        const { code, output } = await app.node(['--import', 'tsx', 'src/db/migrate.ts'], {
          DATABASE_URL,
        });
        expect([code, output]).toEqual([1, expect.not.stringContaining('hunter')]);
      }
    });
  });
}
