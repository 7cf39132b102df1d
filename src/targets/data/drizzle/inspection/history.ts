import { migrationsFolder } from '../../../../core/conventions.js';
import { failure, messageOf } from '../../../../core/errors.js';
import type { InspectedProject, MigrationHistory } from '../../../../core/schema-inspection.js';
import { dialects, flavors } from '../dialects/index.js';
import { readMigrations, type JournalEntry } from '../migrations/journal.js';

/** Drizzle runs only the migrations that are dated after the last one that it ran. */
function refuseBackdated(entries: readonly JournalEntry[], folder: string): void {
  const last = entries.at(-1);
  const later = last && entries.find((entry) => entry !== last && entry.when >= last.when);
  if (!last || !later) return;
  throw failure(
    'backdated-migration',
    `${last.tag} is not dated after ${later.tag}, so a database that has run that one passes over it.`,
    `If no database has run it, give it a "when" above ${later.when} in ${folder}/meta/_journal.json.`,
  );
}

function logTableOf({ conventions: { database, migrationLog } }: InspectedProject): string {
  const { log, quote } = dialects[database].sql;
  const [usualTable = '', usualSchema] = log.table.split('.').reverse();
  const table = quote(migrationLog?.table ?? usualTable);
  return usualSchema ? `${quote(migrationLog?.schema ?? usualSchema)}.${table}` : table;
}

export function readHistory(project: InspectedProject): MigrationHistory {
  const { tree, conventions } = project;
  const folder = migrationsFolder(conventions);
  const { journal, snapshot } = readMigrations(tree, folder, flavors[conventions.database]);
  const { entries } = journal;
  refuseBackdated(entries, folder);
  return {
    isEmpty: entries.length === 0,
    tables: Object.values(snapshot.tables)
      .filter(({ schema }) => !schema || schema === 'public')
      .map(({ name, columns }) => ({ name, columns: Object.keys(columns) })),
    sql: entries.map(({ tag }) => tree.read(`${folder}/${tag}.sql`)).join('\n'),
    async unapplied(connection) {
      const rows = await connection
        .query(`select created_at from ${logTableOf(project)}`)
        .catch((error: unknown) => {
          if (dialects[conventions.database].sql.log.missing.test(messageOf(error))) return [];
          throw error;
        });
      if (rows.length === 0) return undefined;
      const dates = rows.map((row) => Number(row.created_at));
      const latest = Math.max(...dates);
      const missing = entries.filter(({ when }) => !dates.includes(when));
      return {
        pending: missing.filter(({ when }) => when > latest).map(({ tag }) => tag),
        skipped: missing.filter(({ when }) => when < latest).map(({ tag }) => tag),
      };
    },
  };
}
