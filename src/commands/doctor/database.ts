import type { Connection } from '../../core/connection.js';
import { StubsmithError } from '../../core/errors.js';
import type { FoundTable } from '../../core/found-tables.js';
import type { MigrationHistory } from '../../core/schema-inspection.js';
import { commandToMigrate } from '../../pipeline/base/migrating.js';
import { connect } from '../../pipeline/connect.js';
import type { Project } from '../../pipeline/project.js';
import { createView } from '../../pipeline/view.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { Skipped, type Check, type Outcome } from './findings.js';
import { historyOf } from './migrations.js';

function differences(project: Project, history: MigrationHistory, found: FoundTable[]): string[] {
  // An import leaves out the columns that a model can't have.
  const imported = [...project.records.values()].flatMap(({ resource }) =>
    resource.existing && !resource.existing.source ? resource.table : [],
  );
  return history.tables.flatMap(({ name, columns }) => {
    const table = found.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!table) return `it lacks the table ${name}`;
    if (table.unreadable) return [];
    const actual = table.columns.map((column) => column.name);
    const isMade = (column: string): boolean =>
      columns.includes(column) || imported.includes(name) || history.sql.includes(column);
    return [
      ...columns.filter((each) => !actual.includes(each)).map((each) => `it lacks ${name}.${each}`),
      ...actual.filter((each) => !isMade(each)).map((each) => `it also has ${name}.${each}`),
    ];
  });
}

async function compare(
  workspace: Workspace,
  history: MigrationHistory,
  connection: Connection,
): Promise<Outcome> {
  const { project } = workspace;
  const read = await project.dialect.reader();
  const { tables } = await read(connection, (await project.data.existing()).migrationLog);
  const migrate = (): Promise<string> =>
    commandToMigrate(workspace, createView(project), history.sql);
  // Like a SQLite file that is not there, it is no part of the project yet.
  if (tables.length === 0) return new Skipped(`it is empty until you run ${await migrate()}`);
  const changes = differences(project, history, tables);
  const unapplied = await history.unapplied(connection);
  const { pending = [], skipped = [] } = unapplied ?? {};
  // A database with the right tables and no log was made without migrations, which is no fault.
  if (pending.length > 0 || (!unapplied && changes.length > 0)) {
    const which = unapplied ? pending.join(', ') : `any migration, and ${changes[0]}`;
    const message = `The database has not run ${which}.`;
    return [{ kind: 'pending-migration', message, cure: `Run ${await migrate()}` }];
  }
  if (changes.length === 0) return [];
  return [
    {
      kind: 'database-drift',
      message: `The database differs from the migrations: ${changes.join('; ')}.`,
      cure:
        skipped.length > 0
          ? `It has passed over ${skipped.join(', ')}, which is dated before one that it ran. Run that SQL by hand.`
          : 'Take back what was changed in the database by hand, and make that change with a migration.',
    },
  ];
}

export const checkDatabase: Check = async (examination) => {
  const { project } = examination;
  const history = await historyOf(project);
  if (history instanceof Skipped) return history;
  if (history.isEmpty) return new Skipped('there is no migration yet');
  let connection: Connection | undefined;
  try {
    connection = await connect(project);
    return await compare(examination, history, connection);
  } catch (error) {
    if (!(error instanceof StubsmithError)) throw error;
    return new Skipped(`it is not at hand (${error.message.replace(/\.$/, '')})`);
  } finally {
    await connection?.close();
  }
};
