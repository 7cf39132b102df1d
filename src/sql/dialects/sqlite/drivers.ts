import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type * as Libsql from '@libsql/client';
import type { ConnectionTarget, Driver, Row } from '../../../core/connection.js';
import { failure } from '../../../core/errors.js';

/** Opening a file that is missing would create it. */
function existingFile({ url, root }: ConnectionTarget): string {
  const inUrl = /^(?:file|sqlite3?):(?:\/\/(?:localhost(?=\/))?)?([^?]*)/i.exec(url)?.[1];
  const path = inUrl === undefined ? url : decodeURIComponent(inUrl).replace(/^\/(?=\w:)/, '');
  const file = resolve(root, path);
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return file;
  throw failure(
    'no-database',
    `There is no database file at ${file}.`,
    "Check the database's URL. A relative path starts at the project's root.",
  );
}

const libsql: Driver = {
  package: '@libsql/client',
  async open(target, load) {
    const { url, env, timeout } = target;
    const { createClient } = load('@libsql/client') as typeof Libsql;
    const isRemote = /^(libsql|https?|wss?):/i.test(url);
    const client = isRemote
      ? createClient({ url, authToken: env.DATABASE_AUTH_TOKEN ?? env.TURSO_AUTH_TOKEN })
      : createClient({ url: pathToFileURL(existingFile(target)).href, timeout, concurrency: 1 });
    if (!isRemote) await client.execute('pragma query_only = on');
    return {
      async query(sql) {
        const [result] = isRemote ? await client.batch([sql], 'read') : [await client.execute(sql)];
        return result?.rows.map((row) => ({ ...row })) ?? [];
      },
      close: () => Promise.resolve(client.close()),
    };
  },
};

type BetterSqlite = new (
  file: string,
  options: { readonly: boolean; timeout: number },
) => { prepare(sql: string): { all(): Row[] }; close(): void };

const betterSqlite: Driver = {
  package: 'better-sqlite3',
  open(target, load) {
    const Database = load('better-sqlite3') as BetterSqlite;
    const client = new Database(existingFile(target), { readonly: true, timeout: target.timeout });
    return Promise.resolve({
      query: (sql) => Promise.resolve().then(() => client.prepare(sql).all()),
      close: () => Promise.resolve(client.close()),
    });
  },
};

export const drivers = [libsql, betterSqlite];
