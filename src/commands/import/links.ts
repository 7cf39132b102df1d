import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import type { FoundColumn, FoundForeignKey, FoundTable } from '../../core/found-tables.js';
import { keyOf, namesOf, singularOf } from '../../core/names.js';
import type { Column } from '../../core/resource.js';
import { constraintName } from '../../core/resources/identifiers.js';
import { baseName } from '../../core/resources/lookup.js';
import { isText } from '../../core/storage.js';
import type { ForeignKey, Storage, Table } from '../../core/table.js';
import { keyKeeper, propertyOf, relationKeys, shown } from './names.js';

/** The resource of a table, with its key; or why a relation can't point at that table. */
export type FindTarget = (
  table: string,
) => { definition: ResourceDefinition; key: Column } | string;

/** A foreign key that can be a relation. */
export interface Link {
  column: FoundColumn;
  /** The column's storage, read as the key that it holds is. */
  storage: Storage;
  target: ResourceDefinition;
  foreignKey: ForeignKey;
}

function holdsSame(a: Storage, b: Storage): boolean {
  const isWords = (storage: Storage): boolean =>
    (isText(storage) && storage.kind !== 'enum') || storage.kind === 'uuid';
  return a.kind === b.kind || (isWords(a) && isWords(b));
}

/** The link that a foreign key makes, or why it makes none. */
export function linkOf(
  table: FoundTable,
  found: FoundForeignKey,
  findTarget: FindTarget,
): Link | string {
  const column = table.columns.find(({ name }) => name === found.columns[0]);
  if (!column || found.columns.length > 1) return 'it has several columns';
  if (column.computed) return 'its column is computed';
  const target = findTarget(found.table);
  if (typeof target === 'string') return target;

  const { definition, key } = target;
  const [referenced = key.column] = found.references;
  if (referenced !== key.column)
    return `it points at ${shown(referenced)}, which is not the key of ${shown(found.table)}`;
  const storage = [column.storage, column.otherwise].find(
    (candidate) => candidate && holdsSame(candidate, key.storage),
  );
  if (!storage) return `its type is not that of the key of ${shown(found.table)}`;
  const { onDelete, onUpdate } = found;
  const foreignKey = {
    name: found.name ?? constraintName(table.name, [column.name], 'fk'),
    column: column.name,
    table: definition.table,
    references: key.column,
    onDelete,
    ...(onUpdate !== undefined && onUpdate !== 'no action' && { onUpdate }),
  };
  return { column, storage, target: definition, foreignKey };
}

/** Turns the field of a foreign key's column into the relation. */
export function belongsToField(
  field: FieldDefinition,
  { storage, target, foreignKey }: Link,
  takeKey: (...candidates: string[]) => string,
): FieldDefinition {
  const { key: property, column, nullable, unique, index, hidden, existing } = field;
  const { name, onDelete, onUpdate } = foreignKey;
  // A key that is shared with the parent comes from the parent, not from a counter.
  const primary = existing?.primary && 'given';
  return {
    key: takeKey(...relationKeys(property, baseName(target.name))),
    column,
    type: 'belongsTo',
    target: target.name,
    nullable,
    unique: primary ? true : unique,
    index,
    hidden,
    existing: {
      storage,
      default: existing?.default,
      primary,
      bigInt: existing?.bigInt,
      foreignKey: { key: property, name, onDelete, onUpdate },
    },
  };
}

/** Whether a table holds nothing but two foreign keys, which name a pair of rows. */
export function looksLikeJoinTable({
  columns,
  foreignKeys,
  primaryKey,
  source,
  hasRowSecurity,
  refuses,
}: FoundTable): boolean {
  const linked = foreignKeys.map((key) => key.columns.join());
  const keys = columns.map(({ name }) => keyOf(name));
  return (
    !source &&
    // A pivot has no policy of its own, and is written by the routes of its two sides.
    !hasRowSecurity &&
    !refuses &&
    columns.length === 2 &&
    foreignKeys.length === 2 &&
    primaryKey.columns.length !== 1 &&
    keys[0] !== keys[1] &&
    columns.every(({ name }, at) => linked.includes(name) && propertyOf(name) === keys[at])
  );
}

function pivotTable({ name, primaryKey, indexes }: FoundTable, links: Link[]): Table {
  const { columns: keyed } = primaryKey;
  return {
    name,
    columns: links.map(({ column, storage }) => ({
      key: keyOf(column.name),
      name: column.name,
      storage,
      nullable: column.nullable,
    })),
    indexes,
    foreignKeys: links.map(({ foreignKey }) => foreignKey),
    ...(keyed.length > 0 && {
      primaryKey: { name: primaryKey.name ?? constraintName(name, [], 'pk'), columns: keyed },
    }),
  };
}

/** Every key that a definition uses, in its rows and in its requests. */
function keysOf({ fields }: ResourceDefinition): string[] {
  return fields.flatMap(({ key, existing }) => [key, existing?.foreignKey?.key ?? key]);
}

/** The many-to-many relation of a join table, as the model that `near` points at declares it. */
export function belongsToManyField(table: FoundTable, near: Link, far: Link): FieldDefinition {
  const model = baseName(far.target.name);
  // Prisma calls its columns A and B, which say nothing of their roles.
  const [role = model] =
    far.column.name.length > 1 ? relationKeys(propertyOf(far.column.name), model) : [];
  const taken = keysOf(near.target);
  const candidates = [
    namesOf(role).pluralCamel,
    propertyOf(table.name),
    `linked${namesOf(model).pluralPascal}`,
  ]
    .map(keyOf)
    .filter((key) => !taken.includes(`${keyOf(singularOf(key).snake)}Ids`));
  const links = table.columns.map((column) => (column === near.column ? near : far));
  return {
    key: keyKeeper(taken)(...candidates, 'links'),
    column: table.name,
    type: 'belongsToMany',
    target: far.target.name,
    pivot: {
      table: table.name,
      from: near.column.name,
      to: far.column.name,
      existing: pivotTable(table, links),
    },
  };
}
