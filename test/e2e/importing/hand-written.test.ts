import { readdirSync } from 'node:fs';
import { afterAll, describe, expect, it } from 'vitest';
import type { DialectName } from '../../../src/core/dialect.js';
import { createApp, repository, type App } from '../../support/app.js';
import { hasUrl } from '../../support/databases.js';

const FILES: Record<DialectName, Record<string, string>> = {
  sqlite: {
    'src/db/schema.ts': `import { randomUUID } from 'node:crypto';
import * as t from 'drizzle-orm/sqlite-core';

const createTable = t.sqliteTableCreator((name) => \`shop_\${name}\`);

export const user = createTable('member', {
  uid: t.text('member id').primaryKey().$defaultFn(() => randomUUID()),
  email: t.text({ length: 60 }).notNull().unique(),
  passwordHash: t.text().notNull(),
  joined: t.integer({ mode: 'timestamp' }).notNull(),
  avatar: t.blob({ mode: 'buffer' }).notNull(),
  roles: t.text({ mode: 'json' }).$type<string[]>().notNull(),
  boss: t.text().references((): t.AnySQLiteColumn => user.uid),
});

const page = t.sqliteTable('tbl_pg', {
  no: t.int().primaryKey(),
  kind: t.text({ enum: ['draft', 'live'] }).notNull(),
  author: t.text().notNull().references(() => user.uid),
});
export { page as categories };
`,
  },
  postgres: {
    'src/db/schema.ts':
      "export * from './tables/people.js';\nexport * from './tables/content.js';\n",
    'src/db/tables/shared.ts': `import { bigserial, timestamp } from 'drizzle-orm/pg-core';

export const bigId = (name: string) => bigserial(name, { mode: 'bigint' }).primaryKey();
export const stamps = {
  createdAt: timestamp('created_at').notNull().defaultNow(),
  seenAt: timestamp('seen_at', { mode: 'string' }).notNull(),
};
`,
    'src/db/tables/people.ts': `import { pgSchema, uniqueIndex, uuid, varchar, text, inet } from 'drizzle-orm/pg-core';
import { stamps } from './shared.js';

export const auth = pgSchema('auth');
export const role = auth.enum('role', ['admin', 'member']);

export const usersTable = auth.table(
  'accounts',
  {
    id: uuid().primaryKey().defaultRandom(),
    email: varchar({ length: 60 }).notNull(),
    passwordHash: text().notNull(),
    role: role().notNull(),
    plan: text().$type<'free' | 'paid'>().notNull(),
    nicknames: text().array().notNull(),
    address: inet().notNull(),
    ...stamps,
  },
  (table) => [uniqueIndex('by_email').on(table.email)],
);
`,
    'src/db/tables/content.ts': `import { foreignKey, pgTable as table } from 'drizzle-orm/pg-core';
import { usersTable } from './people.js';
import { bigId } from './shared.js';

export const categories = table(
  'tbl_cat',
  (c) => ({ no: bigId('cat_no'), owner: c.uuid().notNull(), share: c.numeric({ precision: 4, scale: 2 }).notNull() }),
  (own) => [foreignKey({ columns: [own.owner], foreignColumns: [usersTable.id] })],
);
`,
  },
  mysql: {
    'src/db/schema.ts': `import { bigint, char, date, mysqlEnum, mysqlTable, serial, tinyint, varchar } from 'drizzle-orm/mysql-core';

const ROLES = ['admin', 'member'] as const;

export const users = mysqlTable('people', {
  id: serial().primaryKey(),
  email: varchar({ length: 60 }).notNull().unique(),
  passwordHash: varchar({ length: 60 }).notNull(),
  role: mysqlEnum(ROLES).notNull(),
  born: date().notNull(),
  level: tinyint().notNull(),
});

export const categories = mysqlTable('tbl_cat', {
  code: char({ length: 3 }).primaryKey(),
  ownerId: bigint({ mode: 'number', unsigned: true }).notNull().references(() => users.id),
});
`,
  },
};

describe.each(['sqlite', 'postgres', 'mysql'] as const)(
  '%s tables that the user wrote',
  (dialect) => {
    if (dialect === 'mysql' && !hasUrl(dialect)) return it.skip('needs a server');
    let app: App;
    afterAll(() => app.remove());

    it('own rows and are pointed at, and their files only gain lines', async () => {
      app = await createApp(dialect);
      const flags = { format: false };
      await app.must('init', { database: dialect, install: false }, flags);
      for (const [path, text] of Object.entries(FILES[dialect])) app.write(path, text);
      await app.node([`${repository}/node_modules/drizzle-kit/bin.cjs`, 'generate']);
      // drizzle-kit writes a serial in a way that MariaDB refuses.
      for (const file of readdirSync(`${app.root}/drizzle`).filter((name) => name.endsWith('.sql')))
        app.write(
          `drizzle/${file}`,
          app.read(`drizzle/${file}`).replace('serial AUTO_INCREMENT', 'serial'),
        );

      const fields = ['title,category:belongsTo,reviewers:belongsToMany:User'];
      await app.must('make:resource', { name: 'Post', fields, scope: 'user' }, flags);

      for (const [path, text] of Object.entries(FILES[dialect]))
        expect(app.read(path).replace("export * from '../models/post.js';\n", '').trim()).toBe(
          text.trim(),
        );
      expect(['user', 'category'].filter((name) => app.exists(`src/models/${name}.ts`))).toEqual(
        [],
      );
      expect(app.read('src/transformers/user.ts')).not.toContain('passwordHash');
      await app.typecheck();
      await app.test('post');
    });
  },
);
