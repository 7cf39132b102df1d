import type { Dialect } from '../../../../core/dialect.js';
import { failure, messageOf, StubsmithError } from '../../../../core/errors.js';
import type { Files } from '../../../../core/files.js';
import type { Snapshot } from '../../../../core/snapshot.js';
import { checkForks, checkMarkers, prefixOf } from './forks.js';

export interface JournalEntry {
  idx: number;
  version: string;
  when: number;
  tag: string;
  breakpoints: boolean;
}

export interface Journal {
  version: string;
  dialect: string;
  entries: JournalEntry[];
}

/** A migrations folder as drizzle-kit would find it. Both parts are absent in a new project. */
export interface MigrationState {
  journal?: Journal;
  snapshot?: Snapshot;
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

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
    isRecord(value) &&
    Number.isInteger(value.idx) &&
    Number.isFinite(value.when) &&
    typeof value.tag === 'string'
  );
}

function readJournal(files: Files, path: string): Journal | undefined {
  const journal = readJson(files, path);
  if (journal === undefined) return undefined;
  if (!isRecord(journal) || !Array.isArray(journal.entries) || !journal.entries.every(isEntry)) {
    throw damaged(
      path,
      "is not a journal of Drizzle's: it needs entries, each with idx, when and tag",
    );
  }
  return journal as unknown as Journal;
}

function isTable(value: unknown): boolean {
  return (
    isRecord(value) &&
    [value.columns, value.indexes, value.foreignKeys, value.compositePrimaryKeys].every(isRecord)
  );
}

function readSnapshot(files: Files, path: string, folder: string): Snapshot {
  const snapshot = readJson(files, path);
  if (isRecord(snapshot) && 'ddl' in snapshot) throw newLayout(folder);
  const tables =
    isRecord(snapshot) && typeof snapshot.id === 'string' ? snapshot.tables : undefined;
  if (!isRecord(tables) || !Object.values(tables).every(isTable)) {
    throw damaged(path, "is not a snapshot of Drizzle's: it needs an id and tables");
  }
  return snapshot as Snapshot;
}

function checkDialect(
  { journal, snapshot }: MigrationState,
  folder: string,
  dialect: Dialect,
): void {
  const found =
    snapshot?.dialect ?? (journal?.entries.length ? journal.dialect : dialect.drizzleName);
  const { dialect: expected, version } = dialect.snapshot.empty();
  if (found !== expected) {
    throw failure(
      'other-dialect',
      `The migrations in ${folder} are for ${found}, but the project's database is ${dialect.label}.`,
      `Correct the project's database setting, or move ${folder} away to start afresh.`,
    );
  }
  if (snapshot && snapshot.version !== version) {
    throw Number(snapshot.version) > Number(version)
      ? newLayout(folder)
      : failure(
          'old-migrations',
          `The snapshots in ${folder} have an older format.`,
          'Run npx drizzle-kit up.',
        );
  }
}

/** Reads a migrations folder, and refuses one that a new migration can't safely follow. */
export function readMigrations(files: Files, folder: string, dialect?: Dialect): MigrationState {
  const names = files.list(folder);
  const hasOwnFolder = (name: string): boolean =>
    name.endsWith('/') && files.exists(`${folder}/${name}migration.sql`);
  if (names.some(hasOwnFolder)) throw newLayout(folder);

  const journalPath = `${folder}/meta/_journal.json`;
  const journal = readJournal(files, journalPath);
  const snapshots = files
    .list(`${folder}/meta`)
    .filter((name) => /^[^_].*_snapshot\.json$/.test(name));
  if (!journal && snapshots.length > 0) throw damaged(journalPath, 'is missing');

  const entries = journal?.entries ?? [];
  checkForks({ files, folder, entries, snapshots });
  const present = new Set(names);
  const lost = entries.find(({ tag }) => !present.has(`${tag}.sql`));
  if (lost) throw damaged(`${folder}/${lost.tag}.sql`, 'is in the journal, but missing');

  const last = entries.at(-1);
  const path = last && `${folder}/meta/${prefixOf(last.tag)}_snapshot.json`;
  if (path && !files.exists(path)) throw damaged(path, 'is missing');
  const state = { journal, snapshot: path ? readSnapshot(files, path, folder) : undefined };
  if (dialect) checkDialect(state, folder, dialect);
  return state;
}

export function checkJournal(files: Files, folder: string, dialect?: Dialect): void {
  readMigrations(files, folder, dialect);
}

/** Other faults of the folder can wait until a migration is to be written. */
export function refuseFork(files: Files, folder: string): void {
  try {
    readMigrations(files, folder);
  } catch (error) {
    if (error instanceof StubsmithError && error.code === 'forked-migrations') throw error;
  }
}
