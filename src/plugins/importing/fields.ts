import { code, imported, literal, type Code } from '../../core/code.js';
import type { FieldDefinition } from '../../core/definitions.js';
import type { ExistingColumn } from '../../core/existing-tables.js';
import type { FoundColumn, FoundTable } from '../../core/found-tables.js';
import { namesOf } from '../../core/names.js';
import { typeFor } from '../../core/resources/columns.js';
import { isSecret, shown } from './names.js';
import { isUnique, keyColumnOf } from './obstacles.js';

const STAMPS: [RegExp, ExistingColumn['stamp']][] = [
  [/^(created|inserted)_(at|on)$/, 'created'],
  [/^(updated|modified)_(at|on)$/, 'updated'],
];

function stampOf(column: FoundColumn, key: string): ExistingColumn['stamp'] {
  if (column.storage.kind !== 'datetime' || column.computed) return undefined;
  if (column.touched) return 'updated';
  return STAMPS.find(([pattern]) => pattern.test(namesOf(key).snake))?.[1];
}

function primaryOf(column: FoundColumn, table: FoundTable): ExistingColumn['primary'] {
  if (keyColumnOf(table) !== column) return undefined;
  if (column.suppliedBy === 'counter') return 'increments';
  return column.storage.kind === 'uuid' && !column.suppliedBy && !table.source ? 'uuid' : 'given';
}

/** In the user's own table, a factory gives values only to the columns that can't do without. */
function factsOfDeclared(column: FoundColumn, table: FoundTable): ExistingColumn {
  const { nullable, suppliedBy, narrowed, bigInt, storage, empty, name } = column;
  const supplied = nullable || suppliedBy !== undefined;
  const unknown = (): Code =>
    code`given.${column.key ?? name} ?? ${imported('mustBeGiven', '~/src/db/must-be-given.ts')}(${literal(`${table.name}.${name}`)})`;
  const filler = supplied
    ? undefined
    : (empty ?? (storage.kind === 'native' ? unknown() : undefined));
  return { supplied: supplied || undefined, filler, narrowed, bigInt };
}

function factsOfImported(column: FoundColumn, table: FoundTable, key: string): ExistingColumn {
  const { storage, nullable, computed, suppliedBy, empty } = column;
  const stamp = keyColumnOf(table) === column ? undefined : stampOf(column, key);
  const isOpaque = storage.kind === 'native';
  const isFilled = column.default !== undefined || computed !== undefined || table.isView;
  const supplied =
    Boolean(isOpaque || computed || stamp || suppliedBy) || primaryOf(column, table) === 'uuid';
  const needed = stamp ? code('new Date()') : isOpaque && !nullable ? empty : undefined;
  return {
    computed,
    stamp,
    supplied: supplied || undefined,
    filler: column.filler ?? (isFilled ? undefined : needed),
  };
}

/** A column as a field of its own, which a foreign key may then make a relation of. */
export function fieldOfColumn(
  column: FoundColumn,
  table: FoundTable,
  key: string,
): FieldDefinition {
  const { name, storage, nullable, min, max } = column;
  const primary = primaryOf(column, table);
  const facts = table.source ? factsOfDeclared(column, table) : factsOfImported(column, table, key);
  const isIndexed = table.indexes.some(
    ({ unique, columns }) => !unique && columns.length === 1 && columns[0] === name,
  );
  const hasUniqueIndex = table.indexes.some(
    ({ unique, columns }) => unique && columns.length === 1 && columns[0] === name,
  );
  const isUniqueField = primary === 'given' ? isUnique(table, name) : hasUniqueIndex;
  return {
    key,
    column: name,
    ...typeFor(storage),
    ...(nullable && !primary && { nullable }),
    ...(isUniqueField && { unique: true }),
    ...(isIndexed && { index: true }),
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...((storage.kind === 'native' || isSecret(column)) && { hidden: true }),
    ...(facts.supplied && { readonly: true }),
    existing: { storage, default: column.default, primary, ...facts },
  };
}

/** What a user should know of how a served table's columns came in. */
export function remarksOn(table: FoundTable, fields: FieldDefinition[]): string[] {
  const list = (wanted: FieldDefinition[]): string =>
    wanted.map(({ column }) => shown(column)).join(', ');
  const opaque = fields.filter(({ existing }) => existing?.storage?.kind === 'native');
  const filled = opaque.filter(({ existing }) => existing?.filler);
  const secret = fields.filter((field) => field.hidden && !opaque.includes(field));
  const name = shown(table.name);
  return [
    secret.length > 0 &&
      `${name}: hidden as secrets: ${list(secret)}. What a request sends for them is stored as it is, not hashed.`,
    opaque.length > 0 && `${name}: in the model, but not in the API: ${list(opaque)}.`,
    filled.length > 0 &&
      `${name}: no request can set the required ${list(filled)}, so the model gives a new row an empty value.`,
  ].filter((remark) => remark !== false);
}
