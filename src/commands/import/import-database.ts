import { inputError } from '../../core/errors.js';
import type { FoundTable } from '../../core/found-tables.js';
import { parseName } from '../../core/names.js';
import { findExactly } from '../../core/resources/lookup.js';
import { requireBaseApp } from '../init/base-app.js';
import { makeResources, type MakeRequest } from '../make/make.js';
import { scriptCommand } from '../../pipeline/package-json.js';
import type { Run } from '../../pipeline/run.js';
import { settleAccess } from './access.js';
import { connect, databaseUrl, isOwnDatabase } from '../../pipeline/connect.js';
import { resourceOfTable } from './define.js';
import { handWrittenTables } from './adopt.js';
import { findTable, importTables, type Outcome } from './import-tables.js';
import { declareNamedTypes } from './named-types.js';
import { shown } from './names.js';

/** What the imported resources are made with. */
type Generators = Pick<MakeRequest, 'template' | 'only' | 'skip' | 'options' | 'route' | 'access'>;

async function readDatabase(
  run: Run,
  url: string | undefined,
): Promise<{ tables: FoundTable[]; otherSchemas: string[] }> {
  const { dialects } = run.databases;
  const given = run.base ? undefined : databaseUrl(run, url);
  const database = Object.values(dialects).find(
    (each) => given !== undefined && each.ownsUrl(given),
  )?.name;
  await requireBaseApp(run, database && { database });
  const reader = await run.dialect.reader();
  const connection = await connect(run, url);
  try {
    const tables = await reader.readTables(connection);
    return { tables, otherSchemas: (await reader.otherSchemas?.(connection)) ?? [] };
  } finally {
    await connection.close();
  }
}

function requestsFor(run: Run, outcomes: Outcome[], generators: Generators): MakeRequest[] {
  const { catalog } = run.revision;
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

function notePassedOver(run: Run, schemas: string[]): void {
  if (schemas.length > 0)
    run.notice(`The tables of other schemas are not imported: ${schemas.map(shown).join(', ')}.`);
}

function explain(run: Run, outcomes: Outcome[]): void {
  for (const { table, status, resource, reason } of outcomes) {
    if (status === 'model')
      run.notice(`${shown(table)} has the model ${resource} and no routes, because ${reason}.`);
    if (status === 'skipped') run.notice(`${shown(table)} was left out, because ${reason}.`);
  }
  const related = outcomes
    .filter(({ status }) => status === 'related')
    .map(({ table }) => shown(table));
  if (related.length > 0) {
    run.notice(
      `Imported without routes, because other tables point at them: ${related.join(', ')}. To serve one, name it in import:database --tables.`,
    );
  }
}

async function importChosen(
  run: Run,
  tables: FoundTable[],
  asked: ReadonlyMap<FoundTable, string | undefined> | undefined,
  generators: Generators,
): Promise<Outcome[]> {
  const declared = (await handWrittenTables(run)).filter(({ source }) => !source?.schema);
  const byName = new Map([...tables, ...declared].map((table) => [table.name, table]));
  const intake = { revision: run.revision, types: run.project.registry.types, tables: byName };
  const outcomes = importTables(intake, { tables, asked });
  // One that was only pointed at before, and is again, stays without routes.
  const meant = outcomes.filter(
    ({ table, status }) => status !== 'known' || !asked || asked.has(findTable(tables, table)),
  );
  const { access, ...made } = generators;
  const requests = requestsFor(run, meant, made);
  settleAccess(run, { tables: byName, outcomes, routed: requests, asked: access });
  const created = outcomes.filter(({ status }) => status !== 'known' && status !== 'skipped');
  explain(run, outcomes);
  await declareNamedTypes(
    run,
    created.map(({ table }) => findTable(tables, table)),
  );

  const name = `baseline_${created.length === 1 || asked?.size === 1 ? ([...(asked?.keys() ?? [])][0]?.name ?? created[0]?.table) : 'tables'}`;
  if (requests.length + created.length > 0)
    await makeResources(run, requests, { migration: { baseline: true, name } });
  const isServed = (outcome: Outcome): boolean =>
    outcome.status === 'known' && requests.some((request) => request.name === outcome.resource);
  return outcomes.map((outcome) =>
    isServed(outcome) ? { ...outcome, status: 'resource' } : outcome,
  );
}

export async function importDatabase(
  run: Run,
  { url, tables: names, ...generators }: Generators & { url?: string; tables?: readonly string[] },
): Promise<Outcome[]> {
  const { tables, otherSchemas } = await readDatabase(run, url);
  notePassedOver(run, otherSchemas);
  const asked = names?.length
    ? new Map(names.map((name) => [findTable(tables, name), undefined]))
    : undefined;
  const outcomes = await importChosen(run, tables, asked, generators);
  if (outcomes.every(({ status }) => status === 'known' || status === 'skipped')) {
    run.notice(
      tables.length === 0 ? 'The database has no tables.' : 'There is nothing new to import.',
    );
    return outcomes;
  }
  if (!isOwnDatabase(run, url))
    run.notice(
      'The app reads DATABASE_URL. To serve this database, set that in .env to what you gave --url.',
    );
  for (const script of ['test', 'dev']) run.nextSteps.add(scriptCommand(run, script));
  return outcomes;
}

/** Makes the resource of `make:resource --table`. */
export async function importResource(
  run: Run,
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
  const { tables, otherSchemas } = await readDatabase(run, undefined);
  notePassedOver(run, otherSchemas);
  const table = findTable(tables, tableName);
  const [named, holder] = [
    findExactly(run.revision.catalog, fullName),
    resourceOfTable(run.revision, table.name),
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
  const outcomes = await importChosen(run, tables, new Map([[table, fullName]]), {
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
  const isServed = resourceOfTable(run.revision, table.name)?.existing?.unserved === undefined;
  // An owner or soft deletes may need a column, which is a migration of its own after the baseline.
  if (isServed && (holder || request.scope || request.softDeletes !== undefined))
    await makeResources(run, [request]);
}
