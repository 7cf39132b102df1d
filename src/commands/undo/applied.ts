import { migrationsFolder } from '../../core/conventions.js';
import type { WrittenMigration } from '../../core/data-target.js';
import { messageOf, StubsmithError } from '../../core/errors.js';
import type { Change } from '../../core/files.js';
import { connect } from '../../pipeline/connect.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';

export function migrationsOf(project: Project, changes: readonly Change[]): WrittenMigration[] {
  return project.data.addedMigrations(changes, migrationsFolder(project.conventions));
}

/** The first of these migrations that the project's database has run. If it can't be asked, warns. */
export async function findApplied(
  { project, report }: Workspace,
  migrations: readonly WrittenMigration[],
): Promise<WrittenMigration | undefined> {
  if (migrations.length === 0) return undefined;
  try {
    const connection = await connect(project);
    try {
      for (const migration of migrations) {
        if (await migration.isApplied(connection, project.dialect)) return migration;
      }
    } finally {
      await connection.close();
    }
  } catch (error) {
    const reason = messageOf(error);
    const hasNoFile = error instanceof StubsmithError && error.code === 'no-database';
    if (hasNoFile || project.dialect.sql.log.missing.test(reason)) return undefined;
    report.notice(
      `Warning: the database could not be reached, so it is not known whether ${migrations[0]?.tag} was applied. ` +
        `If it was, the database keeps a change that the migrations no longer have. (${reason})`,
    );
  }
  return undefined;
}
