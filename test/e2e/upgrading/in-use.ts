import { join } from 'node:path';
import { createClient } from '@libsql/client';
import { expect } from 'vitest';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import type { App } from '../../support/app.js';
import type { Row } from '../../support/databases.js';
import type { Released } from './released.js';

async function query(app: App, sql: string): Promise<Row[]> {
  if (!app.exists('notes.db')) return app.db!.query(sql);
  const client = createClient({ url: `file:${join(app.root, 'notes.db')}` });
  const { rows } = await client.execute(sql).finally(() => client.close());
  return rows.map((row) => ({ ...row }));
}

/** The tables that the migrations make, the user's own too. */
function tablesOf(app: App): string[] {
  const { entries } = JSON.parse(app.read('drizzle/meta/_journal.json'));
  const last = String(entries.length - 1).padStart(4, '0');
  const { tables } = JSON.parse(app.read(`drizzle/meta/${last}_snapshot.json`));
  return Object.values<{ name: string }>(tables).map(({ name }) => name);
}

/** Leaves out the field that the test adds. */
const withoutSummary = (key: string, value: unknown) => (key === 'summary' ? undefined : value);

/**
 * Migrates and fills the database with the project's released code, as if it had been in use.
 * Returns a function that reads every row and the answers of the routes, to compare them later.
 */
export async function putToUse(app: App, { database, paths, entry }: Released) {
  await app.migrate();
  await app.script('src/db/seed.ts');
  const tables = tablesOf(app);

  // A token that the release issued must stay valid.
  const headers: Record<string, string> = {};
  if (app.exists('src/scripts/token.ts')) {
    const [owned] = await query(app, 'select user_id from schemata');
    const caller = { id: owned!.user_id, ...(tables.includes('teams') && { teamId: 1 }) };
    app.write(
      'token.mts',
      `import { issueToken } from './src/auth.js';
      console.log(await issueToken(${JSON.stringify(caller)}));
      process.exit();`,
    );
    headers.Authorization = `Bearer ${(await app.script('token.mts')).trim()}`;
  }

  return async function observe() {
    const rows: Record<string, string[]> = {};
    for (const table of tables) {
      const found = await query(app, `select * from ${dialects[database].sql.quote(table)}`);
      rows[table] = found.map((row) => JSON.stringify(row, withoutSummary)).sort();
    }

    const address = await app.serve({}, entry);
    const answers: Record<string, { status: number; body: unknown }> = {};
    for (const path of paths) {
      const response = await fetch(address + path, { headers });
      const text = await response.text();
      const body = text.startsWith('{') ? JSON.parse(text, withoutSummary) : text;
      answers[path] = { status: response.status, body };
      expect([200, 404], `${path}: ${text}`).toContain(response.status);
    }
    return { rows, answers };
  };
}
