// Runs inside the benchmark's generated app.
import { sql } from 'drizzle-orm';
import { closeDatabase, db } from './db/client.js';

await db.run(sql`insert into categories (name) values ('News')`);
await db.run(sql`
  with recursive numbers(n) as (select 1 union all select n + 1 from numbers where n < 100000)
  insert into posts (title, body, category_id) select 'Post ' || n, hex(randomblob(100)), 1 from numbers
`);
await closeDatabase();
