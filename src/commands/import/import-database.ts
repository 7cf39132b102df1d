import { inputError, suggest } from '../../core/errors.js';
import type { FoundTable } from '../../core/found-tables.js';
import { parseName } from '../../core/names.js';
import type { Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import { connect, databaseUrl, isOwnDatabase } from '../../pipeline/connect.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { scriptCommand } from '../../pipeline/write/package-json.js';
import { requireBaseApp } from '../init/base-app.js';
import { makeResources } from '../make/make.js';
import type { MakeRequest } from '../make/request.js';
import { settleAccess } from './access.js';
import { handWrittenTables } from './adopt.js';
import { resourceOfTable, type Outcome } from './define.js';
import { declareEnums } from './enums.js';
import { importTables, type Asked } from './import-tables.js';
import { shown } from './names.js';
import { whyUnreadable } from './obstacles.js';
import { remarksOnOutcomes } from './remarks.js';

/** What the imported resources are made with. */
type Generators = Pick<MakeRequest, 'template' | 'only' | 'skip' | 'options' | 'route' | 'access'>;

async function readDatabase(workspace: Workspace, url?: string): Promise<FoundTable[]> {
  const { project, report } = workspace;
  // In a folder without an app, the URL says which database the new one gets.
  const given = project.base ? undefined : databaseUrl(project, url);
  const dialect = Object.values(project.data.dialects).find((each) => given && each.ownsUrl(given));
  await requireBaseApp(workspace, dialect && { database: dialect.name });
  const [read, existing] = [await project.dialect.reader(), await project.data.existing()];
  const connection = await connect(project, url);
  const { tables, otherSchemas } = await read(connection, existing.migrationLog).finally(() =>
    connection.close(),
  );
  const passedOver = otherSchemas.map(shown).join(', ');
  if (passedOver) report.notice(`The tables of other schemas are not imported: ${passedOver}.`);
  for (const table of tables) {
    table.unreadable ??= whyUnreadable(table) ?? existing.whyUndeclarable(table);
    for (const column of table.columns)
      if (column.emptySql) column.empty = existing.sqlValue(column.emptySql);
  }
  return tables;
}

function findTable(tables: FoundTable[], name: string): FoundTable {
  const found =
    tables.find((table) => table.name === name) ??
    tables.find((table) => table.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const names = tables.map((table) => table.name);
  throw inputError(`The database has no table ${JSON.stringify(name)}.`, suggest(name, names));
}

const isNew = ({ status }: Outcome): boolean => status !== 'known' && status !== 'skipped';

async function importChosen(
  workspace: Workspace,
  revision: Revision,
  tables: FoundTable[],
  asked: Asked | undefined,
  { access, ...generators }: Generators,
): Promise<Outcome[]> {
  const { project, report } = workspace;
  const declared = (await handWrittenTables(project, revision)).filter(
    (one) => !one.source?.schema,
  );
  const byName = new Map([...tables, ...declared].map((table) => [table.name, table]));
  const intake = { revision, types: project.registry.types, tables: byName };
  const outcomes = importTables(intake, tables, asked);
  const created = outcomes.filter(isNew).map(({ table }) => findTable(tables, table));

  const requests: MakeRequest[] = [];
  for (const outcome of outcomes) {
    const definition = resourceOfTable(revision, outcome.table);
    if (!definition?.existing || definition.name !== outcome.resource) continue;
    const { name, existing, placeholder } = definition;
    // A table that was only pointed at before gets its routes now, unless that is so again.
    if (placeholder && (!asked || asked.has(findTable(tables, outcome.table))))
      outcome.status = 'resource';
    if (outcome.status === 'related') definition.placeholder = true;
    if (outcome.status === 'resource') requests.push({ ...generators, name });
    else if (isNew(outcome))
      requests.push({ name, only: existing.isView ? ['model'] : ['model', 'migration'] });
  }
  settleAccess(report, intake, outcomes, access);
  remarksOnOutcomes(outcomes).forEach(report.notice);
  await declareEnums(workspace, created);

  const [first] = asked?.keys() ?? created;
  const name = `baseline_${created.length === 1 || asked?.size === 1 ? first?.name : 'tables'}`;
  if (requests.length + created.length > 0)
    await makeResources(workspace, revision, requests, { migration: { baseline: true, name } });
  return outcomes;
}

export async function importDatabase(
  workspace: Workspace,
  { url, tables: names, ...generators }: Generators & { url?: string; tables?: readonly string[] },
): Promise<Outcome[]> {
  const { report, project } = workspace;
  const revision = startRevision(workspace);
  const tables = await readDatabase(workspace, url);
  const named = (names ?? []).map((name) => [findTable(tables, name), undefined] as const);
  const asked = named.length > 0 ? new Map(named) : undefined;
  const outcomes = await importChosen(workspace, revision, tables, asked, generators);
  if (!outcomes.some(isNew)) {
    report.notice(
      tables.length === 0 ? 'The database has no tables.' : 'There is nothing new to import.',
    );
    return outcomes;
  }
  const { databaseVariable } = project.conventions;
  if (databaseVariable && !isOwnDatabase(project, url))
    report.notice(
      `The app reads ${databaseVariable}. To serve this database, set that in .env to what you gave --url.`,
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
  const { fields, id, template, only, skip, options, route } = request;
  const clash = fields ? '--fields' : request.table !== undefined ? '--table-name' : id && '--id';
  if (clash) {
    throw inputError(
      `--table reads the name, the key and the fields from the database, so it can't go with ${clash}.`,
      'Import the table first, and then change it, as with make:field.',
    );
  }
  const { fullName } = parseName(request.name);
  const tables = await readDatabase(workspace);
  const table = findTable(tables, tableName);
  const named = findExactly(revision.catalog, fullName);
  const holder = resourceOfTable(revision, table.name);
  if (holder && holder !== named)
    throw inputError(
      `The table ${shown(table.name)} belongs to ${holder.name} already.`,
      `Use that name: stubsmith make:resource ${holder.name}`,
    );
  if (named && !holder)
    throw inputError(
      `${fullName} exists already, with the table ${shown(named.table)}.`,
      'Choose another name.',
    );
  // Routes that exist get their access further down, as in any other change.
  const access = holder && !holder.placeholder ? undefined : request.access;
  const generators = { template, only, skip, options, route, access };
  const asked = new Map([[table, fullName]]);
  const outcomes = await importChosen(workspace, revision, tables, asked, generators);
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
