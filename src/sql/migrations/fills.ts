import { literal } from '../../core/code.js';
import type { ChangedColumn } from '../../core/schema-change.js';
import { isText } from '../../core/storage.js';
import type { ColumnDefault, Table, TableColumn } from '../../core/table.js';
import { isSet } from '../dialects/syntax.js';
import { isUnique, type Retyped } from './conversions.js';
import { narrow, oldName, refuseUnlessEmpty, type Review } from './review.js';

// What existing rows get, where a change leaves them without a valid value.

const NULL: ColumnDefault = { kind: 'value', value: null };

function describe(value: ColumnDefault): string {
  if (value.kind === 'value') return literal(value.value);
  return value.kind === 'now' ? 'the time of the migration' : value.sql;
}

/** One value that is right for any number of rows, or why there is none. */
function sharedValue(model: Table, column: TableColumn): ColumnDefault | string {
  const isReference = model.foreignKeys.some((key) => key.column === column.name);
  if (isReference && !isSet(column.default)) return 'it must point at a row';
  if (isUnique(model, column)) return 'it is unique';
  if (isSet(column.default)) return column.default;
  return isSet(column.zero) ? column.zero : 'it has no default';
}

const FILL_IT = 'fill it through the API or in a migration of your own (stubsmith make:migration)';

/** SQL for what existing rows get in a new column, where its default doesn't see to that. */
export function fillAdded(model: Table, column: TableColumn, review: Review): string | undefined {
  if (column.nullable && !isSet(column.default)) return undefined;
  const place = `${model.name}.${column.name}`;
  const value = sharedValue(model, column);
  if (typeof value === 'string') {
    refuseUnlessEmpty(review, model.name, column.name, {
      reason: `Existing rows can't be given a value for ${place}, because ${value}.`,
      wayOut: `Add it as optional (with ?) and without a default, ${FILL_IT}, then make it required.`,
      rows: 'rows',
    });
    return undefined;
  }
  if (value === column.default) return undefined;
  review.notices.push(
    `Existing rows get ${describe(value)} for ${place}, which is required and has no default.`,
  );
  return review.sql.value(value, column.storage);
}

/** SQL for what the nulls of a column become when it turns required. */
export function fillNulls(model: Table, column: TableColumn, review: Review): string | undefined {
  const place = `${model.name}.${column.name}`;
  const value = sharedValue(model, column);
  if (typeof value === 'string') {
    refuseUnlessEmpty(review, model.name, column.name, {
      reason: `The nulls in ${place} can't be given a value, because ${value}.`,
      wayOut: `First ${FILL_IT}.`,
      rows: `nulls in ${column.name}`,
      condition: `${oldName(review, model.name, column.name)} IS NULL`,
    });
    return undefined;
  }
  // A placeholder's column was optional only until someone defined it, so this is no loss.
  const report = review.placeholders?.includes(model.name) ? review.notices : review.losses;
  report.push(`${place} becomes required: its nulls become ${describe(value)}.`);
  return review.sql.value(value, column.storage);
}

/**
 * What happens to the values that an enum doesn't have. Where it was an enum before, only the
 * removed ones are touched, because rows may hold others that the user added by hand.
 */
export function replaceStrays(
  { model, old, column }: Retyped,
  review: Review,
): ChangedColumn['strays'] {
  const { storage } = column;
  if (storage.kind !== 'enum') return undefined;
  const removed =
    old.storage.kind === 'enum'
      ? old.storage.values.filter((value) => !storage.values.includes(value))
      : undefined;
  if (removed?.length === 0) return undefined;

  const { sql } = review;
  const place = `${model.name}.${column.name}`;
  const list = (removed ?? storage.values).map((value) =>
    sql.value({ kind: 'value', value }, storage),
  );
  const test = `${removed ? 'IN' : 'NOT IN'} (${list.join(', ')})`;
  const strays = removed?.map(literal).join(' or ') ?? 'a value outside the enum';
  const shared = sharedValue(model, column);
  const value = column.nullable && shared !== column.default ? NULL : shared;
  if (typeof value === 'string') {
    const reference = oldName(review, model.name, column.name);
    refuseUnlessEmpty(review, model.name, column.name, {
      reason: `Rows with ${strays} in ${place} can't be given another value, because ${value}.`,
      wayOut: 'Change those rows first.',
      rows: isText(old.storage) ? `such values in ${column.name}` : `values in ${column.name}`,
      condition: `${reference} ${isText(old.storage) ? test : 'IS NOT NULL'}`,
    });
    return undefined;
  }
  narrow(review, model.name, `Rows with ${strays} in ${place} get ${describe(value)} instead.`);
  return { test, replacement: sql.value(value, storage) };
}
