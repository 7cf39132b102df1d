import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';

/** Whether the project has tables of its own and no migration that makes them. */
export function lacksBaseline(project: Project): boolean {
  const { conventions, records, data } = project;
  return Boolean(conventions.schema) && records.size === 0 && data.baseline.isMissing(project);
}

/** Without it, tests would lack those tables, and the ORM's tools would try to create them again. */
export async function writeBaseline({ report, project }: Workspace): Promise<void> {
  const path = await project.data.baseline.write(project);
  if (path === undefined) return;
  report.notice(
    `Your tables had no migration, so ${path} makes them. It passes over those that a database has already.`,
  );
}
