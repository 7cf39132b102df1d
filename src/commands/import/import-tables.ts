import type { ResourceDefinition } from '../../core/definitions.js';
import { inputError, suggest } from '../../core/errors.js';
import type { FoundTable } from '../../core/found-tables.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { defineTable, resourceOfTable, takeRelations, targetsIn, type Intake } from './define.js';
import { defineHandWritten, usualNameOf } from './adopt.js';
import { belongsToManyField, linkOf, looksLikeJoinTable } from './links.js';
import { freeModelName, modelNameOf, shown } from './names.js';
import { whyUnreadable } from './obstacles.js';
import { remarksOn } from './remarks.js';

/** What became of one table. */
export interface Outcome {
  table: string;
  /** `related`: no routes, as it wasn't asked for. `known`: the project had it already. */
  status: 'resource' | 'related' | 'pivot' | 'model' | 'known' | 'skipped';
  resource?: string;
  reason?: string;
}

/** What other migration tools keep their own records in. */
const BOOKKEEPING =
  /^(_prisma_migrations|(knex|schema|django|typeorm|kysely|_sqlx|pg)_?migrations?(_lock)?|migrations|ar_internal_metadata|alembic_version|flyway_schema_history|sequelizemeta|databasechangelog(lock)?|__efmigrationshistory|goose_db_version|spatial_ref_sys)$/i;

export function findTable(tables: readonly FoundTable[], name: string): FoundTable {
  const found =
    tables.find((table) => table.name === name) ??
    tables.find((table) => table.name.toLowerCase() === name.toLowerCase());
  if (found) return found;
  const names = tables.map((table) => table.name);
  throw inputError(`The database has no table ${JSON.stringify(name)}.`, suggest(name, names));
}

function holderOf({ catalog }: Revision, table: string): ResourceDefinition | undefined {
  const isIt = (name = ''): boolean => name.toLowerCase() === table.toLowerCase();
  return [...catalog.values()].find(
    (definition) =>
      isIt(definition.table) || definition.fields.some(({ pivot }) => isIt(pivot?.table)),
  );
}

/** Declares a join table's relation on the first of its sides that is ours. False if it joins no two resources. */
function takeJoinTable(intake: Intake, table: FoundTable): boolean {
  const links = table.columns
    .flatMap(({ name }) => table.foreignKeys.filter(({ columns }) => columns[0] === name))
    .map((key) => linkOf(table, key, targetsIn(intake)))
    .filter((link) => typeof link !== 'string');
  const near = links.find(({ target }) => !target.existing?.source);
  const far = links.find((link) => link !== near);
  if (!near || !far) return false;
  editable(intake.revision, near.target).fields.push(belongsToManyField(table, near, far));
  return true;
}

export interface Selection {
  /** The database's tables. */
  tables: readonly FoundTable[];
  /** Those that the user named, each with its resource's name if that was given. All, by default. */
  asked: ReadonlyMap<FoundTable, string | undefined> | undefined;
}

/** The tables to take: those asked for, those that they point at, and the join tables between them. */
function choose(
  { revision, tables: byName }: Intake,
  { tables, asked }: Selection,
): Set<FoundTable> {
  const chosen = new Set(asked?.keys() ?? tables.filter(({ name }) => !BOOKKEEPING.test(name)));
  for (const { name, foreignKeys } of chosen) {
    if (holderOf(revision, name) || byName.get(name)?.source) continue;
    for (const parent of tables)
      if (foreignKeys.some(({ table }) => table === parent.name)) chosen.add(parent);
  }
  const isThere = (name: string): boolean =>
    [...chosen].some((table) => table.name === name) ||
    resourceOfTable(revision, name) !== undefined;
  const joins = tables.filter(
    (table) =>
      looksLikeJoinTable(table) &&
      table.foreignKeys.every((key) => isThere(key.table)) &&
      !holderOf(revision, table.name),
  );
  return new Set([...chosen, ...joins]);
}

/** Adds the chosen tables to the revision. `intake` has the user's own model of a table, where there is one. */
export function importTables(intake: Intake, selection: Selection): Outcome[] {
  const { revision } = intake;
  const { asked, tables } = selection;
  const chosen = choose(intake, selection);
  const outcomes = new Map<string, Outcome>();
  const defined = new Map<ResourceDefinition, FoundTable>();
  const report = ({ name }: FoundTable, outcome: Omit<Outcome, 'table'>): void =>
    void outcomes.set(name, { table: name, ...outcome });

  function take(table: FoundTable): void {
    const twin = holderOf(revision, table.name);
    if (twin)
      return report(table, {
        status: 'skipped',
        reason: `only capitals set its name apart from ${shown(twin.table)}`,
      });
    const name = asked?.get(table) ?? freeModelName(modelNameOf(table.name), revision.catalog);
    const definition = defineTable(intake, table, name);
    const reason = definition.existing?.unserved;
    const status =
      reason !== undefined ? 'model' : !asked || asked.has(table) ? 'resource' : 'related';
    defined.set(definition, table);
    report(table, { status, resource: definition.name, reason });
  }

  const pending = [...chosen].filter((table) => {
    const holder = holderOf(revision, table.name);
    const source = intake.tables.get(table.name)?.source;
    const reason = whyUnreadable(table);
    if (source) report(table, { status: 'known', reason: `${source.file} declares it` });
    else if (
      holder &&
      (holder.table === table.name ||
        !tables.some(
          ({ name }) => name === holder.table && name.toLowerCase() === table.name.toLowerCase(),
        ))
    )
      report(table, { status: 'known', resource: holder.name });
    else if (reason !== undefined) report(table, { status: 'skipped', reason });
    return !outcomes.has(table.name);
  });
  const declared = pending
    .flatMap(({ foreignKeys }) =>
      foreignKeys.flatMap(({ table }) => intake.tables.get(table) ?? []),
    )
    .filter(({ source }) => source);
  defineHandWritten(intake, new Map(declared.map((table) => [table, usualNameOf(table)])));

  const joins = pending.filter(
    (table) => looksLikeJoinTable(table) && asked?.get(table) === undefined,
  );
  pending.filter((table) => !joins.includes(table)).forEach(take);
  const remarks = takeRelations(intake, defined);
  const before = new Set(defined.keys());
  for (const table of joins) {
    if (takeJoinTable(intake, table))
      report(table, { status: 'pivot', resource: holderOf(revision, table.name)?.name });
    else take(table);
  }
  remarks.push(
    ...takeRelations(
      intake,
      new Map([...defined].filter(([definition]) => !before.has(definition))),
    ),
  );

  for (const [definition, table] of defined)
    if (definition.existing?.unserved === undefined) remarks.push(...remarksOn(table, definition));
  for (const { name, leftOut } of pending)
    if (leftOut.length > 0)
      remarks.push(
        `${shown(name)}: the database keeps what the model and the baseline leave out: ${leftOut.join(', ')}.`,
      );
  remarks.forEach(revision.notice);
  if (!asked) {
    for (const table of tables.filter((each) => !chosen.has(each)))
      report(table, {
        status: 'skipped',
        reason: "it is another tool's own record; name it in --tables to import it",
      });
  }
  return tables.flatMap(({ name }) => outcomes.get(name) ?? []);
}
