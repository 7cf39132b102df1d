import type { Row } from '../../../../core/connection.js';
import type { FoundColumn, FoundTable } from '../../../../core/found-tables.js';
import { textOf } from '../../reading.js';

/** MySQL tells the app of a key that its counter chose, but not of one that a trigger did. */
export function refusalOf(
  triggers: Row[],
  columns: FoundColumn[],
  keyed: string[],
): FoundTable['refuses'] {
  const key = columns.find(({ name, suppliedBy }) => String(keyed) === name && !suppliedBy);
  const setsKey = ({ body }: Row): boolean =>
    [...textOf(body).matchAll(/(?:\bset|,)\s*new\.`?([^`\s:=]+)`?\s*:?=/gi)].some(
      ([, name]) => name?.toLowerCase() === key?.name.toLowerCase(),
    );
  // One that has a condition mostly fills in a key that is missing, and the client always gives one.
  const trigger = triggers.find(
    (each) =>
      Number(each.precedes) === 1 &&
      setsKey(each) &&
      !/\b(if|ifnull|coalesce)\b/i.test(textOf(each.body)),
  );
  return (
    trigger && {
      what: 'inserts',
      reason: `its trigger ${textOf(trigger.name)} chooses the key, so a new row can't be read back`,
    }
  );
}
