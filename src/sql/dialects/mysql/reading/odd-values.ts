import type { Connection, Row } from '../../../../core/connection.js';
import { textOf } from '../../reading.js';
import { syntax } from '../syntax.js';

/** How many rows of a table are looked at. */
const SAMPLE = 100_000;

/** For a type, the test of a value that our type for it can't hold: the date 0000-00-00, a flag that is 3. */
const ODD_VALUES: [RegExp, (column: string) => string][] = [
  [/^(datetime|timestamp)/, (column) => `cast(${column} AS char) LIKE '%-00%'`],
  [/^tinyint\(1\)/, (column) => `${column} NOT IN (0, 1)`],
];

export async function columnsWithOddValues(
  connection: Connection,
  table: string,
  columns: Row[],
): Promise<string[]> {
  const suspects = columns.flatMap(({ name, type }) =>
    ODD_VALUES.filter(([pattern]) => pattern.test(textOf(type))).map(([, test]) => ({
      name: textOf(name),
      test,
    })),
  );
  const names = suspects.map(({ name }) => name);
  if (names.length === 0) return [];
  const quoted = names.map((name) => syntax.quote(name));
  const tests = suspects.map(
    ({ name, test }, at) => `max(${test(syntax.quote(name))}) AS odd${at}`,
  );
  const [found = {}] = await connection.query(
    `SELECT ${tests.join(', ')} FROM (SELECT ${quoted.join(', ')} FROM ${syntax.quote(table)} LIMIT ${SAMPLE}) AS sample`,
  );
  return names.filter((_, at) => Number(found[`odd${at}`]) === 1);
}
