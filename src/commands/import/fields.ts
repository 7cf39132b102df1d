import { code, imported, literal } from '../../core/code.js';
import type { FieldDefinition } from '../../core/definitions.js';
import type { ExistingColumn } from '../../core/existing-tables.js';
import {
  isOnlyOn,
  keyColumnOf,
  type FoundColumn,
  type FoundTable,
} from '../../core/found-tables.js';
import { namesOf } from '../../core/names.js';
import { typeFor } from '../../core/resources/columns.js';
import type { Storage } from '../../core/table.js';

function stampOf(column: FoundColumn, key: string): ExistingColumn['stamp'] {
  if (column.storage.kind !== 'datetime' || column.computed) return undefined;
  const { snake } = namesOf(key);
  // Other programs or the database keep the moment of a change, so the app only starts it off.
  if (column.touched || /^(updated|modified)_(at|on)$/.test(snake)) return 'kept';
  return /^(created|inserted)_(at|on)$/.test(snake) ? 'created' : undefined;
}

/** A key that is a foreign key too comes from its parent, even one that has no model. */
function isSharedKey(column: FoundColumn, table: FoundTable): boolean {
  const isLinked = table.foreignKeys.some(({ columns }) => columns.includes(column.name));
  return isLinked && !table.source && keyColumnOf(table) === column;
}

/** Arrays and addresses are served. Bytes are only taken in, and only where a new row needs them. */
function isTakenIn({ storage, nullable, default: initial }: FoundColumn): boolean {
  const { form } = storage.exact ?? {};
  if (storage.kind !== 'native') return true;
  return form === 'bytes' ? !nullable && initial === undefined : form !== undefined;
}

function primaryOf(column: FoundColumn, table: FoundTable): ExistingColumn['primary'] {
  if (keyColumnOf(table) !== column) return undefined;
  if (isSharedKey(column, table)) return 'given';
  if (column.suppliedBy === 'counter') return 'increments';
  return column.storage.kind === 'uuid' && !column.suppliedBy && !table.source ? 'uuid' : 'given';
}

/** In the user's own table, a factory gives values only to the columns that can't do without. */
function factsOfDeclared(column: FoundColumn, table: FoundTable): ExistingColumn {
  const { nullable, suppliedBy, narrowed, bigInt, storage, empty, name } = column;
  if (nullable || suppliedBy) return { supplied: true, narrowed, bigInt };
  const mustBeGiven = imported('mustBeGiven', '~/src/db/must-be-given.ts');
  const given = code`given.${column.key ?? name} ?? ${mustBeGiven}(${literal(`${table.name}.${name}`)})`;
  return { filler: empty ?? (storage.kind === 'native' ? given : undefined), narrowed, bigInt };
}

function factsOfImported(column: FoundColumn, table: FoundTable, key: string): ExistingColumn {
  const { nullable, computed, suppliedBy, filler } = column;
  const stamp = keyColumnOf(table) === column ? undefined : stampOf(column, key);
  const isFilled = column.default !== undefined || computed !== undefined || table.isView;
  const supplied =
    Boolean(computed || stamp || (suppliedBy && !isSharedKey(column, table))) ||
    (!isTakenIn(column) && (nullable || isFilled || filler !== undefined)) ||
    primaryOf(column, table) === 'uuid';
  return {
    computed,
    stamp,
    supplied: supplied || undefined,
    filler: filler ?? (stamp && !isFilled ? code('new Date()') : undefined),
  };
}

/** A factory needs a value for a column that no request can fill. */
function withSample({ storage, empty, varied }: FoundColumn, isUnique: boolean): Storage {
  if (storage.kind !== 'native' || storage.exact.form || !empty) return storage;
  const text = code`${imported('faker', '@faker-js/faker')}.string.alphanumeric(12)`;
  const sample = isUnique ? (varied ?? (empty.text === "''" ? text : empty)) : empty;
  return { ...storage, exact: { ...storage.exact, sample } };
}

/** A column as a field of its own, which a foreign key may then make a relation of. */
export function fieldOfColumn(
  column: FoundColumn,
  table: FoundTable,
  key: string,
  isCredential: boolean,
): FieldDefinition {
  const { name, nullable, min, max } = column;
  const primary = primaryOf(column, table);
  const facts = table.source ? factsOfDeclared(column, table) : factsOfImported(column, table, key);
  const indexes = table.indexes.filter((index) => isOnlyOn(index, name));
  const isUnique = primary === 'given' || indexes.some(({ unique }) => unique);
  const storage = facts.supplied || table.source ? column.storage : withSample(column, isUnique);
  const isServed = storage.kind !== 'native' || (storage.exact.form ?? 'bytes') !== 'bytes';
  const isLocked = !table.source && !primary && (isCredential || !isTakenIn(column));
  return {
    key,
    column: name,
    ...typeFor(storage),
    ...(nullable && !primary && { nullable }),
    ...(isUnique && { unique: true }),
    ...(indexes.some(({ unique }) => !unique) && { index: true }),
    ...(min !== undefined && { min }),
    ...(max !== undefined && { max }),
    ...((!isServed || isCredential) && { hidden: true }),
    ...((facts.supplied || isLocked) && { readonly: true }),
    existing: {
      storage,
      default: column.default,
      primary,
      ...facts,
      credential: isCredential || undefined,
    },
  };
}
