import type { ResourceDefinition } from '../../core/definitions.js';
import type { FoundTable } from '../../core/found-tables.js';
import type { Revision } from '../../core/resources/declare.js';
import { withoutPrefix } from '../../core/resources/identifiers.js';
import { defineHandWritten, usualNameOf } from './adopt.js';
import { defineTable, resourceOfTable, type Defined, type Intake, type Outcome } from './define.js';
import { looksLikeJoinTable, takeJoinTable } from './join-tables.js';
import { takeRelations } from './links.js';
import { freeModelName, modelNameOf, shown } from './names.js';
import { remarkOnLeftOut, remarksOn } from './remarks.js';

/** What other migration tools keep their own records in. */
const BOOKKEEPING =
  /^(_prisma_migrations|(knex|schema|django|typeorm|kysely|_sqlx|pg)_?migrations?(_lock)?|migrations|ar_internal_metadata|alembic_version|flyway_schema_history|sequelizemeta|databasechangelog(lock)?|__efmigrationshistory|goose_db_version|spatial_ref_sys)$/i;

/** The tables that the user named, each with its resource's name if that was given. */
export type Asked = ReadonlyMap<FoundTable, string | undefined>;

/** The resource that has a table of this name, in any capitals, as its own or as a pivot. */
function holderOf({ catalog }: Revision, table: string): ResourceDefinition | undefined {
  const isIt = (name = ''): boolean => name.toLowerCase() === table.toLowerCase();
  return [...catalog.values()].find(
    (definition) =>
      isIt(definition.table) || definition.fields.some(({ pivot }) => isIt(pivot?.table)),
  );
}

/** The tables to take: those asked for, those that they point at, and the join tables between them. */
function choose(intake: Intake, tables: FoundTable[], asked?: Asked): Set<FoundTable> {
  const { revision } = intake;
  const chosen = new Set(asked?.keys() ?? tables.filter(({ name }) => !BOOKKEEPING.test(name)));
  for (const { name, foreignKeys } of chosen) {
    if (holderOf(revision, name) || intake.tables.get(name)?.source) continue;
    for (const parent of tables)
      if (foreignKeys.some(({ table }) => table === parent.name)) chosen.add(parent);
  }
  const names = [...chosen].map(({ name }) => name);
  const joins = tables.filter(
    (table) =>
      looksLikeJoinTable(table) &&
      table.foreignKeys.every(
        (key) => names.includes(key.table) || resourceOfTable(revision, key.table),
      ) &&
      !holderOf(revision, table.name),
  );
  return new Set([...chosen, ...joins]);
}

/** The outcome of a table that needs no model or can have none. */
function passOver(intake: Intake, table: FoundTable, all: FoundTable[]): Outcome | undefined {
  const { name, unreadable: reason } = table;
  const source = intake.tables.get(name)?.source;
  if (source) return { table: name, status: 'known', reason: `${source.file} declares it` };
  const holder = holderOf(intake.revision, name);
  const twins = all.filter(
    (other) => other !== table && other.name.toLowerCase() === name.toLowerCase(),
  );
  if (holder && !twins.some((twin) => twin.name === holder.table))
    return { table: name, status: 'known', resource: holder.name };
  return reason === undefined ? undefined : { table: name, status: 'skipped', reason };
}

/** Adds the chosen tables to the revision. `intake` has the user's own model of a table, where there is one. */
export function importTables(intake: Intake, tables: FoundTable[], asked?: Asked): Outcome[] {
  const { revision } = intake;
  const chosen = [...choose(intake, tables, asked)];
  const outcomes = new Map(chosen.map((table) => [table, passOver(intake, table, tables)]));
  const pending = chosen.filter((table) => !outcomes.get(table));
  const declared = pending
    .flatMap(({ foreignKeys }) => foreignKeys)
    .flatMap(({ table }) => intake.tables.get(table) ?? [])
    .filter(({ source }) => source);
  defineHandWritten(intake, new Map(declared.map((table) => [table, usualNameOf(table)])));

  const defined: Defined[] = [];
  function take(table: FoundTable): Outcome {
    const twin = holderOf(revision, table.name);
    if (twin) {
      const reason = `only capitals set its name apart from ${shown(twin.table)}`;
      return { table: table.name, status: 'skipped', reason };
    }
    const usual = modelNameOf(withoutPrefix(table.name, revision.tablePrefix));
    const name = asked?.get(table) ?? freeModelName(usual, revision.catalog);
    const definition = defineTable(intake, table, name);
    const reason = definition.existing?.unserved;
    const status =
      reason !== undefined ? 'model' : !asked || asked.has(table) ? 'resource' : 'related';
    defined.push([definition, table]);
    return { table: table.name, status, resource: definition.name, reason };
  }
  function takeAsPivot(table: FoundTable): Outcome {
    if (!takeJoinTable(intake, table)) return take(table);
    return { table: table.name, status: 'pivot', resource: holderOf(revision, table.name)?.name };
  }

  // Join tables come last, because their relations are declared on the resources that they join.
  const joins = pending.filter((table) => looksLikeJoinTable(table) && !asked?.get(table));
  for (const table of pending) if (!joins.includes(table)) outcomes.set(table, take(table));
  const remarks = takeRelations(intake, defined);
  const related = defined.length;
  for (const table of joins) outcomes.set(table, takeAsPivot(table));
  remarks.push(...takeRelations(intake, defined.slice(related)));
  [...remarks, ...defined.flatMap(remarksOn), ...pending.flatMap(remarkOnLeftOut)].forEach(
    revision.notice,
  );

  const reason = "it is another tool's own record; name it in --tables to import it";
  return tables.flatMap(
    (table) =>
      outcomes.get(table) ?? (asked ? [] : { table: table.name, status: 'skipped', reason }),
  );
}
