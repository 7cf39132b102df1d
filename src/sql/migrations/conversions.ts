import type { Conversion } from '../../core/schema-change.js';
import { digitsOf, isNumber, isText, lengthOf, mayOverflow } from '../../core/storage.js';
import type { Storage, Table, TableColumn } from '../../core/table.js';
import { narrow, oldName, refuseUnlessEmpty, stopAt, type Review } from './review.js';

/** A column of `model` whose storage was that of `old`. */
export interface Retyped {
  model: Table;
  old: TableColumn;
  column: TableColumn;
}

export function isUnique({ indexes }: Table, { name }: TableColumn): boolean {
  return indexes.some(({ unique, columns }) => unique && columns.includes(name));
}

/** The digits that a float always keeps. */
const FLOAT_DIGITS = 15;

function describe(storage: Storage): string {
  if (storage.kind === 'string') return `string(${storage.length})`;
  if (storage.kind === 'decimal') return `decimal(${storage.precision},${storage.scale})`;
  return storage.exact?.sql ?? storage.kind;
}

function isConvertible({ from, to }: Conversion): boolean {
  if (from.kind === 'native' || to.kind === 'native') return false;
  // An imported column may keep its moments or decimals in a form that we don't.
  if (from.exact && !isText(from) && from.kind !== 'integer') return false;
  if (isText(from) || isText(to)) return true;
  if (from.kind === 'datetime') return to.kind === 'date' || to.kind === 'time';
  if (from.kind === 'date') return to.kind === 'datetime';
  return [from, to].every((storage) => isNumber(storage) || storage.kind === 'boolean');
}

/** What becomes of the values, where not all of them come through as they are. */
function lossOf({ from, to }: Conversion): string | undefined {
  if (to.kind === 'enum' || to.kind === 'json') return undefined;
  if (isText(to))
    return lengthOf(from) > lengthOf(to)
      ? `longer values are cut to ${lengthOf(to)} characters`
      : undefined;
  if (isText(from)) return 'the migration stops at a value that is not one';
  if (from.kind === 'datetime') return `only the ${to.kind} is kept, in UTC`;
  if (to.kind === 'boolean') return 'every number but 0 becomes true';
  if (from.kind === 'boolean' || from.kind === 'date') return undefined;

  const [source, target] = [digitsOf(from), digitsOf(to)];
  if (!target) {
    return source && source.whole + source.scale > FLOAT_DIGITS
      ? `values keep about ${FLOAT_DIGITS} digits`
      : undefined;
  }
  const effects = [
    (source?.scale ?? Infinity) > target.scale && 'values are rounded',
    mayOverflow(from, to) && 'the migration stops at a value that is too large',
  ];
  return effects.filter(Boolean).join(', and ') || undefined;
}

/** Says what a change of type means for the values. Undefined when there may be none to convert. */
export function reviewConversion(
  { model, old, column }: Retyped,
  review: Review,
): Conversion | undefined {
  const conversion = { from: old.storage, to: column.storage };
  const place = `${model.name}.${column.name}`;
  const [from, to] = [describe(old.storage), describe(column.storage)];
  const reference = oldName(review, model.name, column.name);
  const loss = lossOf(conversion);
  const isKey =
    column.primary !== undefined || model.foreignKeys.some((key) => key.column === column.name);
  const altersKeys = isKey && loss !== undefined;

  if (!isConvertible(conversion) || altersKeys || old.primary !== column.primary) {
    refuseUnlessEmpty(review, model.name, column.name, {
      reason: `The values of ${place} can't be converted from ${from} to ${to}.`,
      wayOut: column.primary
        ? 'Make a resource with the new key, and copy the rows in a migration of your own (stubsmith make:migration).'
        : 'Add a field of the new type, fill it in a migration of your own (stubsmith make:migration), and remove the old one.',
      rows: old.nullable ? `values in ${column.name}` : 'rows',
      condition: old.nullable ? `${reference} IS NOT NULL` : undefined,
    });
    return undefined;
  }
  const stopWhere = (condition: string): void =>
    stopAt(review, model.name, condition, `${place} has a value that is no ${to}`);
  // Cut short, two unique values could become one.
  const mustNotCut =
    loss && isUnique(model, column) && isText(old.storage) && isText(column.storage);
  if (mustNotCut) stopWhere(`substr(${reference}, ${lengthOf(column.storage) + 1}) <> ''`);
  const effect = mustNotCut ? 'the migration stops at a longer value' : loss;
  if (effect) narrow(review, model.name, `${place} changes from ${from} to ${to}: ${effect}.`);
  const unfit = review.sql.unfit(reference, conversion);
  if (unfit) stopWhere(`${reference} IS NOT NULL AND (${unfit})`);
  return conversion;
}
