import { migrationsFolder } from '../../core/conventions.js';
import { messageOf, StubsmithError } from '../../core/errors.js';
import type { Change } from '../../core/files.js';
import { parseJson } from '../../core/text.js';
import { connect } from '../../pipeline/connect.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import type { Journal, JournalEntry } from '../../targets/data/drizzle/migrations/journal.js';

/** The migrations that a run added to the journal. */
export function migrationsOf(project: Project, changes: readonly Change[]): JournalEntry[] {
  const path = `${migrationsFolder(project.conventions)}/meta/_journal.json`;
  const change = changes.find((each) => each.path === path);
  const entriesOf = (text: string | undefined): JournalEntry[] =>
    text === undefined ? [] : (parseJson(path, text) as Journal).entries;
  const earlier = new Set(entriesOf(change?.before).map(({ tag }) => tag));
  return entriesOf(change?.after).filter(({ tag }) => !earlier.has(tag));
}

/** Drizzle's log knows a migration by its date in the journal. */
async function appliedDates(project: Project): Promise<Set<number>> {
  const connection = await connect(project);
  try {
    const rows = await connection.query(`select created_at from ${project.dialect.sql.log.table}`);
    return new Set(rows.map((row) => Number(row.created_at)));
  } finally {
    await connection.close();
  }
}

/** The first of these migrations that the project's database has run. If it can't be asked, warns. */
export async function findApplied(
  { project, report }: Workspace,
  entries: readonly JournalEntry[],
): Promise<JournalEntry | undefined> {
  if (entries.length === 0) return undefined;
  try {
    const dates = await appliedDates(project);
    return entries.find(({ when }) => dates.has(when));
  } catch (error) {
    const reason = messageOf(error);
    const hasNoFile = error instanceof StubsmithError && error.code === 'no-database';
    if (hasNoFile || project.dialect.sql.log.missing.test(reason)) return undefined;
    report.notice(
      `Warning: the database could not be reached, so it is not known whether ${entries[0]?.tag} was applied. ` +
        `If it was, the database keeps a change that the migrations no longer have. (${reason})`,
    );
    return undefined;
  }
}
