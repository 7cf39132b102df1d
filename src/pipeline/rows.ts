import { connect } from './connect.js';
import type { Project } from './project.js';

/** Those of the tables that have rows in the project's database, as far as it can be read. */
export async function tablesWithRows(
  project: Project,
  tables: readonly string[],
): Promise<string[]> {
  const connection = await connect(project).catch(() => undefined);
  if (!connection) return [];
  const found: string[] = [];
  for (const table of tables) {
    const query = `select 1 from ${project.dialect.sql.quote(table)} limit 1`;
    // A table that is not migrated yet has none.
    const rows = await connection.query(query).catch(() => []);
    if (rows.length > 0) found.push(table);
  }
  await connection.close();
  return found;
}
