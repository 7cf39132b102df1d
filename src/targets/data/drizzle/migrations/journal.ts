import type { WrittenMigration } from '../../../../core/data-target.js';
import { failure, messageOf, StubsmithError } from '../../../../core/errors.js';
import type { Change, Files } from '../../../../core/files.js';
import { isObject } from '../../../../core/shapes.js';
import { parseJson } from '../../../../core/text.js';
import type { Flavor } from '../dialects/flavor.js';
import { checkForks, checkMarkers, prefixOf } from './forks.js';
import type { Snapshot } from './snapshot.js';

export interface JournalEntry {
  idx: number;
  when: number;
  tag: string;
}

export interface Journal {
  version: string;
  dialect: string;
  entries: JournalEntry[];
}

/** A migrations folder with its last snapshot. That and the journal are empty in a new project. */
export interface Migrations {
  files: Files;
  folder: string;
  journal: Journal;
  snapshot: Snapshot;
}

const journalPath = (folder: string): string => `${folder}/meta/_journal.json`;

function damaged(path: string, reason: string): StubsmithError {
  return failure('damaged-migrations', `${path} ${reason}.`, 'Restore it from version control.');
}

function newLayout(folder: string): StubsmithError {
  return failure(
    'unsupported-drizzle',
    `${folder} has the migration format of Drizzle 1.0, which Stubsmith can't write.`,
    'Stubsmith works with drizzle-orm 0.45 and drizzle-kit 0.31.',
  );
}

function readJson(files: Files, path: string): unknown {
  const text = files.read(path)?.replace(/^\uFEFF/, '');
  if (text === undefined) return undefined;
  try {
    return JSON.parse(text);
  } catch (error) {
    checkMarkers(path, text);
    throw damaged(path, `is not valid JSON (${messageOf(error)})`);
  }
}

function isEntry(value: unknown): boolean {
  return (
    isObject(value) &&
    Number.isInteger(value.idx) &&
    Number.isFinite(value.when) &&
    typeof value.tag === 'string'
  );
}

function readJournal(files: Files, path: string): Journal | undefined {
  const journal = readJson(files, path);
  if (journal === undefined) return undefined;
  if (!isObject(journal) || !Array.isArray(journal.entries) || !journal.entries.every(isEntry)) {
    throw damaged(
      path,
      "is not a journal of Drizzle's: it needs entries, each with idx, when and tag",
    );
  }
  return journal as unknown as Journal;
}

function isTable(value: unknown): boolean {
  return (
    isObject(value) &&
    [value.columns, value.indexes, value.foreignKeys, value.compositePrimaryKeys].every(isObject)
  );
}

function readSnapshot(files: Files, path: string, folder: string): Snapshot {
  const snapshot = readJson(files, path);
  if (isObject(snapshot) && 'ddl' in snapshot) throw newLayout(folder);
  const tables =
    isObject(snapshot) && typeof snapshot.id === 'string' ? snapshot.tables : undefined;
  if (!isObject(tables) || !Object.values(tables).every(isTable)) {
    throw damaged(path, "is not a snapshot of Drizzle's: it needs an id and tables");
  }
  return snapshot as Snapshot;
}

/** Refuses a folder that a new migration can't safely follow. */
function readFolder(files: Files, folder: string): Partial<Migrations> {
  const names = files.list(folder);
  const hasOwnFolder = (name: string): boolean =>
    name.endsWith('/') && files.exists(`${folder}/${name}migration.sql`);
  if (names.some(hasOwnFolder)) throw newLayout(folder);

  const journal = readJournal(files, journalPath(folder));
  const snapshots = files
    .list(`${folder}/meta`)
    .filter((name) => /^[^_].*_snapshot\.json$/.test(name));
  if (!journal && snapshots.length > 0) throw damaged(journalPath(folder), 'is missing');

  const entries = journal?.entries ?? [];
  checkForks({ files, folder, entries, snapshots });
  const present = new Set(names);
  const lost = entries.find(({ tag }) => !present.has(`${tag}.sql`));
  if (lost) throw damaged(`${folder}/${lost.tag}.sql`, 'is in the journal, but missing');

  const last = entries.at(-1);
  const path = last && `${folder}/meta/${prefixOf(last.tag)}_snapshot.json`;
  if (path && !files.exists(path)) throw damaged(path, 'is missing');
  return { journal, snapshot: path ? readSnapshot(files, path, folder) : undefined };
}

/** Also refuses a folder that is for another database, or for another version of drizzle-kit. */
export function readMigrations(files: Files, folder: string, flavor: Flavor): Migrations {
  const { drizzleName: dialect, emptySnapshot, database } = flavor;
  const emptyJournal = { version: '7', dialect, entries: [] };
  const { journal = emptyJournal, snapshot = emptySnapshot } = readFolder(files, folder);
  const found = snapshot.dialect ?? journal.dialect;
  if (found !== dialect) {
    throw failure(
      'other-dialect',
      `The migrations in ${folder} are for ${found}, but the project's database is ${database.label}.`,
      `Correct the project's database setting, or move ${folder} away to start afresh.`,
    );
  }
  if (snapshot.version === emptySnapshot.version) return { files, folder, journal, snapshot };
  if (Number(snapshot.version) > Number(emptySnapshot.version)) throw newLayout(folder);
  const message = `The snapshots in ${folder} have an older format.`;
  throw failure('old-migrations', message, 'Run npx drizzle-kit up.');
}

/** Other faults of the folder can wait until a migration is to be written. */
export function refuseFork(files: Files, folder: string): void {
  try {
    readFolder(files, folder);
  } catch (error) {
    if (error instanceof StubsmithError && error.code === 'forked-migrations') throw error;
  }
}

export function addedMigrations(changes: readonly Change[], folder: string): WrittenMigration[] {
  const path = journalPath(folder);
  const change = changes.find((each) => each.path === path);
  const entriesOf = (text: string | undefined): JournalEntry[] =>
    text === undefined ? [] : (parseJson(path, text) as Journal).entries;
  const earlier = new Set(entriesOf(change?.before).map(({ tag }) => tag));
  const added = entriesOf(change?.after).filter(({ tag }) => !earlier.has(tag));
  return added.map(({ tag, when }) => ({
    tag,
    // Drizzle's log knows a migration by its date in the journal.
    async isApplied(connection, { sql }) {
      const rows = await connection.query(`select created_at from ${sql.log.table}`);
      return rows.some((row) => Number(row.created_at) === when);
    },
  }));
}
