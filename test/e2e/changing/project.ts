import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import type { InputValue, RunFlags } from '../../../src/core/command.js';
import type { DialectName } from '../../../src/core/dialect.js';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import type { ResourceRecord } from '../../../src/project/records.js';
import { createApp } from '../../support/app.js';
import type { Row } from '../../support/databases.js';

export type Command = [name: string, inputs?: Record<string, InputValue>, flags?: RunFlags];

/** What a command is meant to do to the data. A name is `table` or `table.column`. */
export interface Effects {
  renames?: Record<string, string>;
  losses?: string[];
}

type Rows = Map<string, Row[]>;

function expectKept(before: Rows, after: Rows, { renames = {}, losses = [] }: Effects) {
  for (const [table, rows] of before) {
    if (losses.includes(table)) continue;
    const columns = Object.keys(rows[0] ?? {}).filter(
      (column) => !losses.includes(`${table}.${column}`),
    );
    const renamed = columns.map((column) => renames[`${table}.${column}`] ?? column);
    // A number may come back as text from a wider column.
    const valuesOf = (all: Row[] | undefined, names: string[]) =>
      all
        ?.map((row) =>
          JSON.stringify(
            names.map((name) => (typeof row[name] === 'number' ? `${row[name]}` : row[name])),
          ),
        )
        .sort();
    expect(valuesOf(after.get(renames[table] ?? table), renamed), `the rows of ${table}`).toEqual(
      valuesOf(rows, columns),
    );
  }
}

function pathsIn(root: string, folder = ''): string[] {
  const all = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  return all
    .map((path) => join(folder, path).replaceAll('\\', '/'))
    .filter((path) => !/^(\.stubsmith\/local|node_modules|\.git)\//.test(path))
    .filter((path) => statSync(join(root, path)).isFile())
    .sort();
}

/** The bytes of every file that the user would commit. */
export const filesIn = (root: string) =>
  Object.fromEntries(pathsIn(root).map((path) => [path, readFileSync(join(root, path), 'latin1')]));

/** A real app with a database, whose rows are compared across every change. */
export async function createLiveApp(database: DialectName) {
  const app = await createApp(database);
  const db = app.db!;
  await app.must('init', { database, install: false });

  const paths = (folder = '') => pathsIn(app.root, folder);
  const records = (): ResourceRecord[] =>
    app.exists('.stubsmith/resources')
      ? paths('.stubsmith/resources').map((path) => JSON.parse(app.read(path)))
      : [];

  async function rows(): Promise<Rows> {
    const found: Rows = new Map();
    for (const { name } of records().flatMap(({ tables }) => tables))
      found.set(name, await db.query(`select * from ${dialects[database].sql.quote(name)}`));
    return found;
  }

  const live = {
    ...app,
    db,
    paths,
    records,
    rows,
    files: () => filesIn(app.root),
    applyMigrations: () => db.migrate(join(app.root, 'drizzle')),
    seed: () => app.script('src/db/seed.ts'),

    /** Runs a command and migrates. Every row stays but for `effects`, and a failure writes nothing. */
    async attempt(command: Command, effects: Effects = {}) {
      const [rowsBefore, filesBefore] = [await rows(), live.files()];
      const result = await app.run(...command);
      if (!result.ok) expect(live.files()).toEqual(filesBefore);
      else {
        await live.applyMigrations();
        expectKept(rowsBefore, await rows(), effects);
      }
      return result;
    },
    async change(command: Command, effects?: Effects) {
      const result = await live.attempt(command, effects);
      expect(result.error, JSON.stringify(command)).toBeUndefined();
      return result;
    },
    /** What a user does after editing a model by hand. */
    async generateWithDrizzleKit() {
      const { output } = await app.node([
        join(app.root, '../node_modules/drizzle-kit/bin.cjs'),
        'generate',
      ]);
      expect(output).toContain('Your SQL migration file');
      await live.applyMigrations();
    },
  };
  return live;
}

export type LiveApp = Awaited<ReturnType<typeof createLiveApp>>;
