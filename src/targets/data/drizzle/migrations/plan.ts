import { randomUUID } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import type { Dialect } from '../../../../core/dialect.js';
import type { Files } from '../../../../core/files.js';
import type { Snapshot } from '../../../../core/snapshot.js';
import type { Rename, Table } from '../../../../core/table.js';
import { diffSchema, type SchemaDiff } from '../../../../sql/migrations/diff-schema.js';
import { prefixOf } from './forks.js';
import { readMigrations, type Journal, type JournalEntry } from './journal.js';

export interface MigrationOptions {
  files: Files;
  folder: string;
  dialect: Dialect;
  /** The tables that the run touches. Their foreign keys may point at others. */
  before: Table[];
  after: Table[];
  renames: Rename[];
  name: string;
  /** Plan a migration even when nothing differs. */
  empty?: boolean;
  /** Create the tables only in a database that lacks them. */
  baseline?: boolean;
  /** Also create what `after` has and the snapshot lacks, even where `before` has it too. */
  reconcile?: boolean;
  /** Go ahead with a change that is right only for an empty table. On any other it fails. */
  yes?: boolean;
  /** Tables that are taken for empty without `yes`, unless they are in `withRows`. */
  placeholders?: string[];
  withRows?: string[];
}

export interface MigrationPlan {
  path: string;
  name: string;
  tag: string;
  statements: string[];
  sql: string;
  /** What drops or narrows data, for the user to confirm. */
  losses: string[];
  notices: string[];
  /** The placeholders that it needs to be empty. */
  assumedEmpty: string[];
  /** Writes this SQL, the journal entry, and the snapshot: the planned one, unless one is given. */
  write(sqlText: string, described?: Snapshot): void;
}

const BREAKPOINT = '\n--> statement-breakpoint\n';
const JOURNAL_VERSION = '7';

// A file with no statement is an error to MySQL and to SQLite's drivers.
const PLACEHOLDER = '-- Put your SQL in place of this statement, which does nothing.\nSELECT 1;';
const NO_CHANGE =
  '-- Only the snapshot changes: the database does not record this difference.\nSELECT 1;';

/** Follows the project's numbering, because drizzle-kit takes the last snapshot by its name. */
function nextPrefix(last: JournalEntry | undefined, when: number): string {
  const previous = last ? prefixOf(last.tag) : '';
  const clocks: Record<number, number> = {
    10: Math.floor(when / 1000),
    14: Number(new Date(when).toISOString().replace(/\D/g, '').slice(0, 14)),
  };
  const counted = last ? Math.max(last.idx, Number(previous) || 0) + 1 : 0;
  return String(Math.max(counted, clocks[previous.length] ?? 0)).padStart(4, '0');
}

function nextEntry({ entries }: Journal, name: string, { version }: Snapshot): JournalEntry {
  // Drizzle skips, in silence, a migration that is not dated after the last one it applied.
  const when = Math.max(Date.now(), ...entries.map((entry) => entry.when + 1));
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? ['migration'];
  const slug = [...words.join('_')].slice(0, 60).join('').replace(/_$/, '');
  const last = entries.at(-1);
  return {
    idx: (last?.idx ?? -1) + 1,
    version,
    when,
    tag: `${nextPrefix(last, when)}_${slug}`,
    breakpoints: true,
  };
}

/** Only the snapshot shows what a merge has left out, so the caller can't name that migration. */
function nameOfRepair({ created: [table], altered }: SchemaDiff['change']): string | undefined {
  if (table) return `create_${table.name}`;
  const changed = altered.find(({ from, to }) => !isDeepStrictEqual(from, to));
  return changed && `update_${changed.to.name}`;
}

/** The migration from `before` to `after`, applied to the last snapshot. Nothing is written yet. */
export function planMigration(options: MigrationOptions): MigrationPlan | undefined {
  const { files, folder, dialect } = options;
  const found = readMigrations(files, folder, dialect);
  const snapshot = found.snapshot ?? dialect.snapshot.empty();
  const journal = found.journal ?? {
    version: JOURNAL_VERSION,
    dialect: dialect.drizzleName,
    entries: [],
  };

  const { change, differs, losses, notices, assumedEmpty } = diffSchema(snapshot, options);
  const history = (): { path: string; sql: string }[] =>
    journal.entries
      .map(({ tag }) => `${folder}/${tag}.sql`)
      .map((path) => ({ path, sql: files.read(path) ?? '' }));
  const needed = options.baseline
    ? dialect.sql.baseline({ ...change, history })
    : dialect.sql.statements({ ...change, history });
  if (needed.length === 0 && !differs && !options.empty) return undefined;

  const statements = needed.length > 0 ? needed : [differs ? NO_CHANGE : PLACEHOLDER];
  const name = (options.reconcile && nameOfRepair(change)) || options.name;
  const entry = nextEntry(journal, name, snapshot);
  const path = `${folder}/${entry.tag}.sql`;
  const writeJson = (file: string, value: unknown): void =>
    files.write(`${folder}/meta/${file}`, JSON.stringify(value, null, 2));

  return {
    path,
    name,
    tag: entry.tag,
    statements,
    sql: statements.join(BREAKPOINT),
    losses,
    notices,
    assumedEmpty,
    write(sqlText, described = snapshot) {
      const _meta = { schemas: {}, tables: {}, columns: {} };
      files.write(path, sqlText);
      writeJson(`${prefixOf(entry.tag)}_snapshot.json`, {
        ...described,
        id: randomUUID(),
        prevId: snapshot.id,
        _meta,
      });
      writeJson('_journal.json', { ...journal, entries: [...journal.entries, entry] });
    },
  };
}
