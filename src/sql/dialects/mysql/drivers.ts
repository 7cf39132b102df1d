import type * as Mysql from 'mysql2/promise';
import { closeOnFailure, type Driver, type Row } from '../../../core/connection.js';

const mysql2: Driver = {
  package: 'mysql2',
  async open({ url, timeout }, load) {
    const { createConnection } = load('mysql2/promise') as typeof Mysql;
    const client = await createConnection({
      uri: url,
      connectTimeout: timeout,
      supportBigNumbers: true,
      dateStrings: true,
    });
    // A lost connection fails its query too. Without a listener, this event ends the process.
    client.on('error', () => undefined);
    await closeOnFailure(client.query('set session transaction read only'), () => client.destroy());
    return {
      query: async (sql) => (await client.query(sql))[0] as Row[],
      close: () => client.end(),
    };
  },
};

export const drivers = [mysql2];
