import type * as Pg from 'pg';
import type { Connection, Driver, Row } from '../../../core/connection.js';

async function readOnly(connection: Connection): Promise<Connection> {
  // A transaction, because a setting of the session would outlive us behind a pooler.
  const query = async (sql: string): Promise<Row[]> => {
    await connection.query('begin read only');
    return connection.query(sql).finally(() => connection.query('rollback'));
  };
  try {
    await query('select 1');
  } catch (error) {
    await connection.close();
    throw error;
  }
  return { query, close: () => connection.close() };
}

const pg: Driver = {
  package: 'pg',
  async open({ url, timeout }, load) {
    const { Client } = load('pg') as typeof Pg;
    const client = new Client({ connectionString: url, connectionTimeoutMillis: timeout });
    // A lost connection fails its query too. Unheard, this event would end the process.
    client.on('error', () => undefined);
    try {
      await client.connect();
    } catch (error) {
      client.connection.stream.destroy();
      throw error;
    }
    return readOnly({
      query: async (sql) => (await client.query<Row>(sql)).rows,
      close: () => client.end(),
    });
  },
};

type PostgresJs = (
  url: string,
  options: { max: number; connect_timeout: number },
) => { unsafe(sql: string): Promise<Row[]>; end(options: { timeout: number }): Promise<void> };

const postgresJs: Driver = {
  package: 'postgres',
  open({ url, timeout }, load) {
    const postgres = load('postgres') as PostgresJs;
    const client = postgres(url, { max: 1, connect_timeout: timeout / 1000 });
    return readOnly({
      query: async (sql) => [...(await client.unsafe(sql))],
      close: () => client.end({ timeout: 0 }),
    });
  },
};

export const drivers = [pg, postgresJs];
