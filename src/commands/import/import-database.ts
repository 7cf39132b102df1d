import { inputError } from '../../core/errors.js';
import type { FoundTable } from '../../core/found-tables.js';
import { parseName } from '../../core/names.js';
import type { Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import { connect, databaseUrl, isOwnDatabase } from '../../pipeline/connect.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { scriptCommand } from '../../pipeline/write/package-json.js';
import { requireBaseApp } from '../init/base-app.js';
import { makeResources } from '../make/make.js';
import type { MakeRequest } from '../make/request.js';
import { settleAccess } from './access.js';
import { handWrittenTables } from './adopt.js';
import { resourceOfTable } from './define.js';
import { findTable, importTables, type Outcome } from './import-tables.js';
import { declareNamedTypes } from './named-types.js';
import { shown } from './names.js';

/** What the imported resources are made with. */
type Generators = Pick<MakeRequest, 'template' | 'only' | 'skip' | 'options' | 'route' | 'access'>;

async function readDatabase(
  workspace: Workspace,
  url: string | undefined,
): Promise<{ tables: FoundTable[]; otherSchemas: string[] }> {
  const { project } = workspace;
  const { dialects } = project.data;
  const given = project.base ? undefined : databaseUrl(project, url);
  const database = Object.values(dialects).find(
    (each) => given !== undefined && each.ownsUrl(given),
  )?.name;
  await requireBaseApp(workspace, database && { database });
  const reader = await project.dialect.reader();
  const connection = await connect(project, url);
  try {
    const tables = await reader.readTables(connection);
    return { tables, otherSchemas: (await reader.otherSchemas?.(connection)) ?? [] };
  } finally {
    await connection.close();
  }
}

function requestsFor(
  revision: Revision,
  outcomes: Outcome[],
  generators: Generators,
): MakeRequest[] {
  const { catalog } = revision;
  return outcomes.flatMap(({ table, status, resource: name = '' }): MakeRequest[] => {
    const definition = catalog.get(name);
    const { existing, placeholder } = definition ?? {};
    if (
      status === 'resource' ||
      (status === 'known' && placeholder && existing && definition?.table === table)
    )
      return [{ ...generators, name }];
    if (!definition || (status !== 'model' && status !== 'related')) return [];
    if (status === 'related') definition.placeholder = true;
    return [{ name, only: existing?.isView ? ['model'] : ['model', 'migration'] }];
  });
}

function notePassedOver({ report }: Workspace, schemas: string[]): void {
  if (schemas.length > 0)
    report.notice(
      `The tables of other schemas are not imported: ${schemas.map(shown).join(', ')}.`,
    );
}

function explain({ report }: Workspace, outcomes: Outcome[]): void {
  for (const { table, status, resource, reason } of outcomes) {
    if (status === 'model')
      report.notice(`${shown(table)} has the model ${resource} and no routes, because ${reason}.`);
    if (status === 'skipped') report.notice(`${shown(table)} was left out, because ${reason}.`);
  }
  const related = outcomes
    .filter(({ status }) => status === 'related')
    .map(({ table }) => shown(table));
  if (related.length > 0) {
    report.notice(
      `Imported without routes, because other tables point at them: ${related.join(', ')}. To serve one, name it in import:database --tables.`,
    );
  }
}

async function importChosen(
  workspace: Workspace,
  revision: Revision,
  tables: FoundTable[],
  asked: ReadonlyMap<FoundTable, string | undefined> | undefined,
  generators: Generators,
): Promise<Outcome[]> {
  const { project } = workspace;
  const declared = (await handWrittenTables(project, revision)).filter(
    ({ source }) => !source?.schema,
  );
  const byName = new Map([...tables, ...declared].map((table) => [table.name, table]));
  const intake = { revision: revision, types: project.registry.types, tables: byName };
  const outcomes = importTables(intake, { tables, asked });
  // One that was only pointed at before, and is again, stays without routes.
  const meant = outcomes.filter(
    ({ table, status }) => status !== 'known' || !asked || asked.has(findTable(tables, table)),
  );
  const { access, ...made } = generators;
  const requests = requestsFor(revision, meant, made);
  settleAccess(workspace, revision, { tables: byName, outcomes, routed: requests, asked: access });
  const created = outcomes.filter(({ status }) => status !== 'known' && status !== 'skipped');
  explain(workspace, outcomes);
  await declareNamedTypes(
    workspace,
    created.map(({ table }) => findTable(tables, table)),
  );

  const name = `baseline_${created.length === 1 || asked?.size === 1 ? ([...(asked?.keys() ?? [])][0]?.name ?? created[0]?.table) : 'tables'}`;
  if (requests.length + created.length > 0)
    await makeResources(workspace, revision, requests, { migration: { baseline: true, name } });
  const isServed = (outcome: Outcome): boolean =>
    outcome.status === 'known' && requests.some((request) => request.name === outcome.resource);
  return outcomes.map((outcome) =>
    isServed(outcome) ? { ...outcome, status: 'resource' } : outcome,
  );
}

export async function importDatabase(
  workspace: Workspace,
  revision: Revision,
  { url, tables: names, ...generators }: Generators & { url?: string; tables?: readonly string[] },
): Promise<Outcome[]> {
  const { report, project } = workspace;
  const { tables, otherSchemas } = await readDatabase(workspace, url);
  notePassedOver(workspace, otherSchemas);
  const asked = names?.length
    ? new Map(names.map((name) => [findTable(tables, name), undefined]))
    : undefined;
  const outcomes = await importChosen(workspace, revision, tables, asked, generators);
  if (outcomes.every(({ status }) => status === 'known' || status === 'skipped')) {
    report.notice(
      tables.length === 0 ? 'The database has no tables.' : 'There is nothing new to import.',
    );
    return outcomes;
  }
  if (!isOwnDatabase(project, url))
    report.notice(
      'The app reads DATABASE_URL. To serve this database, set that in .env to what you gave --url.',
    );
  for (const script of ['test', 'dev']) report.nextSteps.add(scriptCommand(project, script));
  return outcomes;
}

/** Makes the resource of `make:resource --table`. */
export async function importResource(
  workspace: Workspace,
  revision: Revision,
  tableName: string,
  request: MakeRequest,
): Promise<void> {
  const {
    name,
    fields,
    table: renamed,
    id,
    template,
    only,
    skip,
    options,
    route,
    access,
  } = request;
  const clash = fields ? '--fields' : renamed !== undefined ? '--table-name' : id && '--id';
  if (clash) {
    throw inputError(
      `--table reads the name, the key and the fields from the database, so it can't go with ${clash}.`,
      'Import the table first, and then change it, as with make:field.',
    );
  }
  const { fullName } = parseName(name);
  const { tables, otherSchemas } = await readDatabase(workspace, undefined);
  notePassedOver(workspace, otherSchemas);
  const table = findTable(tables, tableName);
  const [named, holder] = [
    findExactly(revision.catalog, fullName),
    resourceOfTable(revision, table.name),
  ];
  if (named !== holder) {
    throw holder
      ? inputError(
          `The table ${shown(table.name)} belongs to ${holder.name} already.`,
          `Use that name: stubsmith make:resource ${holder.name}`,
        )
      : inputError(
          `${fullName} exists already, with the table ${shown(named?.table ?? '')}.`,
          'Choose another name.',
        );
  }
  const outcomes = await importChosen(workspace, revision, tables, new Map([[table, fullName]]), {
    template,
    only,
    skip,
    options,
    route,
    // Routes that exist get it further down, as in any other change.
    access: holder && !holder.placeholder ? undefined : access,
  });
  const { status, reason = 'it is the pivot of a relation' } =
    outcomes.find((each) => each.table === table.name) ?? {};
  if (status === 'skipped' || (status === 'known' && !holder))
    throw inputError(
      `The table ${shown(table.name)} can't be imported, because ${reason}.`,
      'Name another table.',
    );
  const isServed = resourceOfTable(revision, table.name)?.existing?.unserved === undefined;
  // An owner or soft deletes may need a column, which is a migration of its own after the baseline.
  if (isServed && (holder || request.scope || request.softDeletes !== undefined))
    await makeResources(workspace, revision, [request]);
}
