import type { ResourceDefinition } from '../../core/definitions.js';
import type { FieldTypes } from '../../core/fields/hooks.js';
import type { FoundTable } from '../../core/found-tables.js';
import { newDefinition, type Revision } from '../../core/resources/declare.js';
import { constraintName } from '../../core/resources/identifiers.js';
import { signInTableOf } from '../../core/sign-in.js';
import { credentialsOf } from './credentials.js';
import { deletionColumnOf } from './deletion.js';
import { fieldOfColumn } from './fields.js';
import { keyKeeper, propertyOf } from './names.js';
import { whyUnserved } from './obstacles.js';
import { hidePersonalFields, holdsPeople } from './people.js';

/** The tables that were found, and the revision that they become resources of. */
export interface Intake {
  revision: Revision;
  types: FieldTypes;
  /** By their qualified names. */
  tables: ReadonlyMap<string, FoundTable>;
}

/** What became of one table. */
export interface Outcome {
  table: string;
  /** `related`: no routes, as it wasn't asked for. `known`: the project had it already. */
  status: 'resource' | 'related' | 'pivot' | 'model' | 'known' | 'skipped';
  resource?: string;
  reason?: string;
}

/** A resource with the table that it was made from. */
export type Defined = [ResourceDefinition, FoundTable];

export function resourceOfTable(
  revision: Revision,
  name: string,
  schema?: string,
): ResourceDefinition | undefined {
  return [...revision.catalog.values()].find(
    ({ table, existing }) => table === name && existing?.source?.schema === schema,
  );
}

/** Gives a definition the columns and keys of its table. Foreign keys are plain fields so far. */
export function takeColumns(intake: Intake, [definition, table]: Defined): void {
  const { name, columns, indexes, primaryKey, isView, source, original } = table;
  const unserved = whyUnserved(table, intake.tables);
  const credentials = credentialsOf(table, intake.tables);
  const deletion = unserved === undefined && !source ? deletionColumnOf(table) : undefined;
  const takeKey = keyKeeper(deletion ? ['deletedAt'] : []);
  const signIn = source && signInTableOf(intake.revision.signIn, name);
  // A table that is read again shows what it showed before.
  const { aliases, isPersonal } = definition.existing ?? {
    isPersonal: source && (signIn === 'users' || holdsPeople(table)),
  };
  definition.table = name;
  definition.softDeletes = deletion !== undefined;
  definition.fields = columns.map((column) => {
    const key =
      column === deletion ? 'deletedAt' : (column.key ?? takeKey(propertyOf(column.name)));
    return fieldOfColumn(column, table, key, credentials.includes(column));
  });
  const facts = columns.flatMap(({ name, facts }) => (facts ? [[name, facts] as const] : []));
  definition.existing = {
    indexes,
    ...(primaryKey.columns.length > 1 && {
      primaryKey: { ...primaryKey, name: primaryKey.name ?? constraintName(name, [], 'pk') },
    }),
    ...(unserved !== undefined && { unserved }),
    ...(isView && { isView }),
    ...(table.refuses && { refuses: table.refuses.what }),
    ...(source ? { source } : { facts: Object.fromEntries(facts) }),
    ...(original !== undefined && { original }),
    ...(signIn && { signIn }),
    ...(aliases && { aliases }),
  };
  if (isPersonal) hidePersonalFields(definition);
}

/** Adds a table's resource to the revision. `takeRelations` follows, once all the tables are there. */
export function defineTable(intake: Intake, table: FoundTable, name: string): ResourceDefinition {
  const { revision } = intake;
  const definition = newDefinition(revision, name, table.name, table.source?.exportName);
  // The config's default scope would add a column, and its default id means nothing here.
  Object.assign(definition, { scope: 'none', id: 'increments' });
  takeColumns(intake, [definition, table]);
  revision.catalog.set(definition.name, definition);
  return definition;
}
