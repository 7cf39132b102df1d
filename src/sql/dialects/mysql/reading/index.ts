import type { Row } from '../../../../core/connection.js';
import { inputError } from '../../../../core/errors.js';
import { isOnlyOn } from '../../../../core/found-tables.js';
import type { FoundForeignKey, FoundTable, SchemaReader } from '../../../../core/found-tables.js';
import type { TableIndex } from '../../../../core/table.js';
import { actionOf, groupBy, mentions, namesIn, readParts, textOf } from '../../reading.js';
import { columnOf, expressionIn, meaningOf, withOddValues } from './columns.js';
import { checksQuery, OTHER_SCHEMAS, PARTS, TABLES } from './queries.js';

type Parts = Record<keyof typeof PARTS | 'checks', Row[]>;

const isPlain = (index: Row[]): boolean => index.every(({ plain }) => Number(plain) === 1);

function foreignKeyOf([name, rows]: [string, Row[]]): FoundForeignKey {
  const [{ target, onDelete, onUpdate } = {}] = rows;
  return {
    name,
    columns: namesIn(rows, 'part'),
    table: textOf(target),
    references: namesIn(rows, 'referenced'),
    onDelete: actionOf(onDelete),
    // RESTRICT is what MariaDB reports for a key that names no action.
    onUpdate: actionOf(onUpdate) === 'restrict' ? undefined : actionOf(onUpdate),
  };
}

function indexesOf(all: Row[], foreignKeys: FoundForeignKey[], leftOut: string[]): TableIndex[] {
  return [...groupBy(all, 'name')].flatMap(([name, rows]) => {
    const index = { name, columns: namesIn(rows, 'part'), unique: Number(rows[0]?.repeats) === 0 };
    // A foreign key brings an index of its own name, and a model can't declare both.
    const twin = index.unique ? undefined : foreignKeys.find((key) => key.name === name);
    if (name === 'PRIMARY' || twin?.columns.join() === index.columns.join()) return [];
    if (!twin && isPlain(rows)) return [index];
    leftOut.push(`the index ${name}`);
    return [];
  });
}

/** MySQL tells the app of a key that its counter chose, but not of one that a trigger did. */
function refusalOf(triggers: Row[], key: string | undefined): FoundTable['refuses'] {
  const trigger = triggers.find(({ precedes, body }) => {
    const assigned = [...textOf(body).matchAll(/(?:\bset|,)\s*new\.`?([^`\s:=]+)`?\s*:?=/gi)];
    const setsKey = assigned.some(([, name]) => name?.toLowerCase() === key?.toLowerCase());
    // One that has a condition mostly fills in a key that is missing, and the client always gives one.
    return Number(precedes) === 1 && setsKey && !/\b(if|ifnull|coalesce)\b/i.test(textOf(body));
  });
  if (!trigger) return undefined;
  const reason = `its trigger ${textOf(trigger.name)} chooses the key, so a new row can't be read back`;
  return { what: 'inserts', reason };
}

function tableOf(table: Row, parts: Parts, odd: Row[], isMariaDb: boolean): FoundTable {
  const isView = table.kind === 'VIEW';
  const key = parts.indexes.filter(({ name }) => textOf(name) === 'PRIMARY');
  const primaryKey = { columns: namesIn(key, 'part') };
  const foreignKeys = [...groupBy(parts.foreignKeys, 'name')].map(foreignKeyOf);
  const leftOut: string[] = [];
  const indexes = indexesOf(parts.indexes, foreignKeys, leftOut);
  const clauses = parts.checks.map(({ clause }) => expressionIn(clause, isMariaDb));
  const isType = clauses.map((clause) => parts.columns.some((row) => meaningOf(clause, row)));
  const otherChecks = parts.checks.filter((_, at) => !isType[at]);
  leftOut.push(...mentions('check', otherChecks), ...mentions('trigger', parts.triggers));
  const columns = parts.columns.map((row) =>
    columnOf(row, {
      isKey: isOnlyOn(primaryKey, textOf(row.name)),
      isForeignKey: parts.foreignKeys.some(({ part }) => part === row.name),
      isMariaDb,
      clauses,
      hasOddValues: odd.includes(row),
      leftOut,
    }),
  );
  const givenKey = columns.find((each) => isOnlyOn(primaryKey, each.name) && !each.suppliedBy);
  return {
    name: textOf(table.name),
    isView,
    columns: isView ? columns.map((column) => ({ ...column, default: undefined })) : columns,
    primaryKey,
    indexes,
    foreignKeys,
    leftOut,
    refuses: refusalOf(parts.triggers, givenKey?.name),
    unreadable: isPlain(key) ? undefined : 'its primary key covers only the start of a column',
  };
}

export const reader: SchemaReader = async (connection, migrationLog) => {
  const [server = {}] = await connection.query('SELECT version() AS version, database() AS name');
  if (server.name === null)
    throw inputError(
      'The database URL names a server, and no database on it.',
      'End it with the name, as in mysql://root@127.0.0.1:3306/shop.',
    );
  const isMariaDb = /mariadb/i.test(textOf(server.version));
  const partsOf = await readParts(connection, { ...PARTS, checks: checksQuery(isMariaDb) });
  const tables: FoundTable[] = [];
  for (const table of await connection.query(TABLES)) {
    const name = textOf(table.name);
    if (name === migrationLog) continue;
    const parts = partsOf(name);
    const odd = table.kind === 'VIEW' ? [] : await withOddValues(connection, name, parts.columns);
    tables.push(tableOf(table, parts, odd, isMariaDb));
  }
  return { tables, otherSchemas: namesIn(await connection.query(OTHER_SCHEMAS)) };
};
