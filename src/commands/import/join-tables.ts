import type { FoundTable } from '../../core/found-tables.js';
import { keyOf, namesOf, singularOf } from '../../core/names.js';
import { editable } from '../../core/resources/declare.js';
import { constraintName } from '../../core/resources/identifiers.js';
import { baseName } from '../../core/resources/lookup.js';
import type { Table } from '../../core/table.js';
import type { Intake } from './define.js';
import { linkOf, type Link } from './links.js';
import { keyKeeper, propertyOf, relationKeys } from './names.js';

/** Whether a table holds nothing but two foreign keys, which name a pair of rows. */
export function looksLikeJoinTable(table: FoundTable): boolean {
  const { columns, foreignKeys, primaryKey } = table;
  // A pivot has no policy of its own, and is written by the routes of its two sides.
  if (table.source || table.hasRowSecurity || table.refuses) return false;
  if (columns.length !== 2 || foreignKeys.length !== 2 || primaryKey.columns.length === 1)
    return false;
  const linked = foreignKeys.map((key) => key.columns.join());
  const keys = columns.map(({ name }) => keyOf(name));
  const isLink = columns.every(
    ({ name }, at) => linked.includes(name) && propertyOf(name) === keys[at],
  );
  return isLink && keys[0] !== keys[1];
}

function pivotTable({ name, primaryKey, indexes }: FoundTable, links: Link[]): Table {
  const columns = links.map(({ column: { name, nullable }, storage }) => ({
    key: keyOf(name),
    name,
    storage,
    nullable,
  }));
  const table = { name, columns, indexes, foreignKeys: links.map(({ foreignKey }) => foreignKey) };
  const { name: keyName = constraintName(name, [], 'pk'), columns: keyed } = primaryKey;
  return keyed.length > 0 ? { ...table, primaryKey: { name: keyName, columns: keyed } } : table;
}

/** What the model that `near` points at calls the rows that `far` points at. */
function relationKey(table: FoundTable, near: Link, far: Link): string {
  const model = baseName(far.target.name);
  // Prisma calls its columns A and B, which say nothing of their roles.
  const [role = model] =
    far.column.name.length > 1 ? relationKeys(propertyOf(far.column.name), model) : [];
  const taken = near.target.fields.flatMap(({ key, existing }) => [
    key,
    existing?.foreignKey?.key ?? key,
  ]);
  const linked = `linked${namesOf(model).pluralPascal}`;
  const candidates = [namesOf(role).pluralCamel, propertyOf(table.name), linked]
    .map(keyOf)
    .filter((key) => !taken.includes(`${keyOf(singularOf(key).snake)}Ids`));
  return keyKeeper(taken)(...candidates, 'links');
}

/** Declares a join table's relation on the first of its sides that is ours. False if it joins no two resources. */
export function takeJoinTable(intake: Intake, table: FoundTable): boolean {
  const links = table.columns
    .flatMap(({ name }) => table.foreignKeys.filter(({ columns }) => columns[0] === name))
    .map((key) => linkOf(intake, table, key))
    .filter((link) => typeof link !== 'string');
  const near = links.find(({ target }) => !target.existing?.source);
  const far = links.find((link) => link !== near);
  if (!near || !far) return false;
  const [from, to] = [near.column.name, far.column.name];
  editable(intake.revision, near.target).fields.push({
    key: relationKey(table, near, far),
    column: table.name,
    type: 'belongsToMany',
    target: far.target.name,
    pivot: { table: table.name, from, to, existing: pivotTable(table, links) },
  });
  return true;
}
