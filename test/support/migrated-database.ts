import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, beforeAll, beforeEach, expect } from 'vitest';
import { join as joinCode, code } from '../../src/core/code.js';
import type { MigrationRequest } from '../../src/core/data-target.js';
import type { DialectName } from '../../src/core/dialect.js';
import type { Snapshot } from '../../src/targets/data/drizzle/migrations/snapshot.js';
import type { Table } from '../../src/core/table.js';
import { dialects } from '../../src/targets/data/drizzle/dialects/index.js';
import { planMigration } from '../../src/targets/data/drizzle/migrations/plan.js';
import { filesIn, layBaseFiles, scratchFolder, writeIn } from './base-files.js';
import { createDatabase, type Row, type TestDatabase } from './databases.js';
import { modelOf } from './tables.js';

const kit = createRequire(import.meta.url)('drizzle-kit/api');

const JUDGES = {
  sqlite: { record: kit.generateSQLiteDrizzleJson, diff: kit.generateSQLiteMigration },
  postgres: { record: kit.generateDrizzleJson, diff: kit.generateMigration },
  mysql: { record: kit.generateMySQLDrizzleJson, diff: kit.generateMySQLMigration },
};

/** How the three databases word each refusal. */
export const DUPLICATE =
  /UNIQUE constraint failed|violates unique constraint|Duplicate entry|could not create unique index/;
export const NO_PARENT =
  /FOREIGN KEY constraint failed|violates foreign key constraint|foreign key constraint fails|points at rows that \w+ lacks/;
export const NO_COLUMN = /no such column|column "\w+" does not exist|Unknown column/;

/** Drizzle's error names only the query, so this adds the database's own words. */
function withCause(error: Error): never {
  if (error.cause instanceof Error) error.message += `\n${error.cause.message}`;
  throw error;
}

async function emptyOut(database: TestDatabase, dialect: DialectName): Promise<TestDatabase> {
  if (dialect !== 'postgres') return database.drop().then(() => createDatabase(dialect));
  await database.query('drop schema if exists drizzle, public cascade');
  await database.query('create schema public');
  return database;
}

/** A migrations folder and a real database, both empty at the start of each test. */
export function useMigratedDatabase(name: DialectName) {
  const dialect = dialects[name];
  let root: string;
  let database: TestDatabase;
  let current: Table[] = [];
  let models: Record<string, never> = {};
  /** Where the last migration leads. If it fails, a later `migrate` may still get there. */
  let pending: [Table[], Record<string, never>] | undefined;

  beforeAll(async () => {
    root = scratchFolder('migrations-');
    layBaseFiles(root, name, ['src/db/columns.ts']);
    database = await createDatabase(name);
  });
  beforeEach(() => startAfresh());
  afterAll(async () => {
    await database.drop();
    rmSync(root, { recursive: true });
  });

  async function startAfresh() {
    database = await emptyOut(database, name);
    forget();
  }

  /** Drops the migrations and leaves the database. */
  function forget() {
    rmSync(join(root, 'drizzle'), { recursive: true, force: true });
    current = [];
    pending = undefined;
  }

  /** Runs the models that are printed for these tables. */
  async function evaluate(tables: Table[]) {
    const source = joinCode(
      tables.map((table) => code`const ${table.name} = ${modelOf(table, dialect)};`),
    );
    const scope: Record<string, unknown> = {};
    for (const [from, names] of Object.entries(source.imports)) {
      const module = await import(from.replace('~', root));
      for (const imported of names) scope[imported] = module[imported];
    }
    const body = `${source.text}\nreturn { ${tables.map((table) => table.name).join(', ')} };`;
    return new Function(...Object.keys(scope), body)(...Object.values(scope));
  }

  function snapshotPath() {
    return `drizzle/meta/${filesIn(root)
      .list('drizzle/meta')
      .findLast((file) => file !== '_journal.json')}`;
  }

  const snapshot = (): Snapshot => JSON.parse(filesIn(root).read(snapshotPath()) ?? '');

  async function migrate() {
    await database.migrate(join(root, 'drizzle')).catch(withCause);
    if (pending) [current, models] = pending;
  }

  function plan(after: Table[], options: Partial<MigrationRequest> = {}) {
    const files = filesIn(root);
    return planMigration(
      { files, folder: 'drizzle', database: dialect.name },
      { before: current, after, renames: [], name: 'step', ...options },
    );
  }

  /** Plans and writes a migration, has drizzle-kit judge its snapshot, and runs it. */
  async function moveTo(
    after: Table[],
    options: Partial<MigrationRequest> & { judge?: false } = {},
  ) {
    const planned = plan(after, options);
    planned?.write(planned.sql);
    const next = await evaluate(after);
    if (options.judge !== false) {
      const recorded = await JUDGES[name].record(next);
      expect(snapshot().tables).toEqual(JSON.parse(JSON.stringify(recorded.tables)));
      expect(await JUDGES[name].diff(snapshot(), recorded)).toEqual([]);
    }
    pending = [after, next];
    await migrate();
    return planned;
  }

  return {
    plan,
    moveTo,
    migrate,
    snapshot,
    forget,
    startAfresh,
    files: () => filesIn(root),
    /** Runs SQL whose names are in double quotes. */
    query: (sql: string) => database.query(name === 'mysql' ? sql.replaceAll('"', '`') : sql),
    insert: async (table: string, ...rows: Row[]) =>
      void (await database.orm
        .insert(models[table]!)
        .values(rows as never)
        .then(undefined, withCause)),
    async rows(table: string) {
      const rows = (await database.orm.select().from(models[table]!)) as Row[];
      return rows.sort((a, b) => Number(a.id) - Number(b.id));
    },
    /** A migration of the user's own, with their change to the snapshot. */
    async byHand(statements: string[], edit?: (snapshot: Snapshot) => void) {
      const sql = statements.join('\n--> statement-breakpoint\n');
      plan(current, { empty: true })?.write(name === 'mysql' ? sql.replaceAll('"', '`') : sql);
      const edited = snapshot();
      edit?.(edited);
      writeIn(root, snapshotPath(), JSON.stringify(edited));
      await migrate();
    },
    /** What the database itself says about its tables, in a stable order. */
    async structure() {
      const found: Row[] = [];
      for (const sql of CATALOGUES[name]) found.push(...(await database.query(sql)));
      return found
        .map((row) => Object.values(row).join(' | '))
        .filter((line) => !line.includes('__drizzle'))
        .sort();
    },
  };
}

const CATALOGUES: Record<DialectName, string[]> = {
  sqlite: [
    `select m.name as a, c.name as b, substr(c.type, 1, 4), c."notnull", c.dflt_value, c.pk from sqlite_master m, pragma_table_info(m.name) c where m.type = 'table' and m.name <> 'sqlite_sequence'`,
    `select m.name, k."table", k."from", k."to", k.on_delete from sqlite_master m, pragma_foreign_key_list(m.name) k`,
    `select m.name as a, i.name as b, i."unique", c.seqno, c.name as c from sqlite_master m, pragma_index_list(m.name) i, pragma_index_info(i.name) c where i.origin = 'c'`,
  ],
  postgres: [
    `select table_name, column_name, data_type, character_maximum_length, numeric_scale, is_nullable, is_identity, regexp_replace(column_default, '::[a-z ]+$', '') from information_schema.columns where table_schema = 'public'`,
    `select conrelid::regclass::text, conname, pg_get_constraintdef(oid) from pg_constraint where contype = 'f'`,
    `select indexdef from pg_indexes where schemaname = 'public' and indexname not like '%pkey'`,
  ],
  mysql: [
    `select table_name, column_name, column_type, is_nullable, column_default, collation_name, extra from information_schema.columns where table_schema = database()`,
    `select table_name, constraint_name, referenced_table_name, delete_rule from information_schema.referential_constraints where constraint_schema = database()`,
    `select table_name, index_name, non_unique, seq_in_index, column_name from information_schema.statistics where table_schema = database()`,
  ],
};
