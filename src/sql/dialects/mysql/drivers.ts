import type * as Mysql from 'mysql2/promise';
import type { Driver, Row } from '../../../core/connection.js';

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
    // A lost connection fails its query too. Unheard, this event would end the process.
    client.on('error', () => undefined);
    try {
      await client.query('set session transaction read only');
    } catch (error) {
      client.destroy();
      throw error;
    }
    return {
      query: async (sql) => (await client.query(sql))[0] as Row[],
      close: () => client.end(),
    };
  },
};

export const drivers = [mysql2];
