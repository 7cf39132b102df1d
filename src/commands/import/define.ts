import type { ResourceDefinition } from '../../core/definitions.js';
import type { FieldTypes } from '../../core/fields/types.js';
import type { FoundTable } from '../../core/found-tables.js';
import { keyColumn } from '../../core/resources/columns.js';
import { newDefinition, type Revision } from '../../core/resources/declare.js';
import { constraintName } from '../../core/resources/identifiers.js';
import { credentialsOf } from './credentials.js';
import { deletionColumnOf } from './deletion.js';
import { fieldOfColumn } from './fields.js';
import { belongsToField, linkOf, type FindTarget, type Link } from './links.js';
import { keyKeeper, propertyOf, shown } from './names.js';
import { whyUnserved } from './obstacles.js';

/** The tables that were found, and the revision that they become resources of. */
export interface Intake {
  revision: Revision;
  types: FieldTypes;
  tables: ReadonlyMap<string, FoundTable>;
}

export function resourceOfTable(
  { catalog }: Revision,
  table: string,
): ResourceDefinition | undefined {
  return [...catalog.values()].find((definition) => definition.table === table);
}

export function targetsIn({ revision, types }: Intake): FindTarget {
  return (table) => {
    const definition = resourceOfTable(revision, table);
    if (!definition) return `${shown(table)} has no model`;
    if (definition.existing?.unserved !== undefined) return `${shown(table)} can't be served`;
    return { definition, key: keyColumn({ definition, types }) };
  };
}

/** Gives a definition the columns and keys of its table. Foreign keys are plain fields so far. */
export function takeColumns(
  intake: Intake,
  definition: ResourceDefinition,
  table: FoundTable,
): void {
  const { name, columns, indexes, primaryKey, isView, source, original } = table;
  const unserved = whyUnserved(table, intake.tables);
  const credentials = credentialsOf(table, intake.tables);
  const deletion = unserved === undefined && !source ? deletionColumnOf(table) : undefined;
  const takeKey = keyKeeper(deletion ? ['deletedAt'] : []);
  definition.table = name;
  definition.softDeletes = deletion !== undefined;
  definition.fields = columns.map((column) => {
    const key =
      column === deletion ? 'deletedAt' : (column.key ?? takeKey(propertyOf(column.name)));
    return fieldOfColumn(column, table, key, credentials.includes(column.name));
  });
  const facts = columns.flatMap((column) =>
    column.facts ? [[column.name, column.facts] as const] : [],
  );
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
  };
}

/** Adds a table's resource to the revision. `takeRelations` follows, once all the tables are there. */
export function defineTable(intake: Intake, table: FoundTable, name: string): ResourceDefinition {
  const { revision } = intake;
  const definition = newDefinition(revision, name, table.name, table.source?.exportName);
  // The config's default scope would add a column, and its default id means nothing here.
  Object.assign(definition, { scope: 'none', id: 'increments' });
  takeColumns(intake, definition, table);
  revision.catalog.set(definition.name, definition);
  return definition;
}

/** Makes relations of the foreign keys, and says which of them stay plain columns. */
export function takeRelations(
  intake: Intake,
  found: ReadonlyMap<ResourceDefinition, FoundTable>,
): string[] {
  const findTarget = targetsIn(intake);
  const remarks: string[] = [];
  // All are looked up first, since a key that becomes a relation may be read in another way.
  const linksOf = (table: FoundTable): Link[] =>
    table.foreignKeys.flatMap((key) => {
      const link = linkOf(table, key, findTarget);
      if (typeof link !== 'string') return [link];
      const columns = key.columns.map(shown).join(', ');
      remarks.push(
        `${shown(table.name)}: the foreign key on ${columns} is no relation and is not in the model, because ${link}.`,
      );
      return [];
    });
  const all = [...found].map(([definition, table]) => ({ definition, links: linksOf(table) }));
  for (const { definition, links } of all) {
    const takeKey = keyKeeper(definition.fields.map(({ key }) => key));
    definition.fields = definition.fields.map((field) => {
      const link = links.find(({ column }) => column.name === field.column);
      return link ? belongsToField(field, link, takeKey) : field;
    });
  }
  return remarks;
}
