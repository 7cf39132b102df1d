import type * as Pg from 'pg';
import {
  closeOnFailure,
  type Connection,
  type Driver,
  type Row,
} from '../../../core/connection.js';

async function readOnly(connection: Connection): Promise<Connection> {
  // A transaction, because a setting of the session would outlive us behind a pooler.
  const query = async (sql: string): Promise<Row[]> => {
    await connection.query('begin read only');
    return connection.query(sql).finally(() => connection.query('rollback'));
  };
  await closeOnFailure(query('select 1'), () => connection.close());
  return { ...connection, query };
}

const pg: Driver = {
  package: 'pg',
  async open({ url, timeout }, load) {
    const { Client } = load('pg') as typeof Pg;
    const client = new Client({ connectionString: url, connectionTimeoutMillis: timeout });
    // A lost connection fails its query too. Without a listener, this event ends the process.
    client.on('error', () => undefined);
    await closeOnFailure(client.connect(), () => client.connection.stream.destroy());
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
