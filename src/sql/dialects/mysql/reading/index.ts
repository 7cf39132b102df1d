import type { Connection, Row } from '../../../../core/connection.js';
import { inputError } from '../../../../core/errors.js';
import type { FoundForeignKey, FoundTable, SchemaReader } from '../../../../core/found-tables.js';
import type { ColumnType, TableIndex } from '../../../../core/table.js';
import { actionOf, groupBy, MIGRATION_LOG, spelledLikeBuilder, textOf } from '../../reading.js';
import { APP_COLUMNS } from '../../syntax.js';
import { columnOf, expressionIn, meaningOf } from './columns.js';
import { columnsWithOddValues } from './odd-values.js';
import { refusalOf } from './triggers.js';
import { UNSIGNED_BIGINT } from './types.js';

const TABLES = `
  SELECT table_name AS owner, table_type AS kind FROM information_schema.tables
  WHERE table_schema = database() AND table_type <> 'SEQUENCE' ORDER BY table_name`;
const COLUMNS = `
  SELECT table_name AS owner, column_name AS name, column_type AS type, is_nullable AS nullable,
    column_default AS initial, extra AS extra, generation_expression AS expression,
    collation_name AS collated, column_comment AS remark
  FROM information_schema.columns WHERE table_schema = database() ORDER BY ordinal_position`;
const INDEXES = `
  SELECT table_name AS owner, index_name AS name, column_name AS part, non_unique AS repeats,
    column_name IS NOT NULL AND sub_part IS NULL AND index_type = 'BTREE' AS plain
  FROM information_schema.statistics WHERE table_schema = database() ORDER BY index_name, seq_in_index`;
const FOREIGN_KEYS = `
  SELECT used.table_name AS owner, used.constraint_name AS name, used.column_name AS part,
    IF(used.referenced_table_schema = database(), used.referenced_table_name,
      concat(used.referenced_table_schema, '.', used.referenced_table_name)) AS target,
    used.referenced_column_name AS referenced, rules.delete_rule AS onDelete, rules.update_rule AS onUpdate
  FROM information_schema.key_column_usage AS used
  JOIN information_schema.referential_constraints AS rules
    ON rules.constraint_schema = database() AND rules.table_name = used.table_name AND rules.constraint_name = used.constraint_name
  WHERE used.table_schema = database() AND used.referenced_table_name IS NOT NULL
  ORDER BY used.constraint_name, used.ordinal_position`;
const TRIGGERS = `
  SELECT event_object_table AS owner, trigger_name AS name, action_statement AS body,
    action_timing = 'BEFORE' AND event_manipulation = 'INSERT' AS precedes
  FROM information_schema.triggers
  WHERE trigger_schema = database() ORDER BY trigger_name`;

/** A server holds the databases of strangers too, so only those that a table points into count. */
const OTHER_SCHEMAS = `
  SELECT DISTINCT referenced_table_schema AS name FROM information_schema.key_column_usage
  WHERE table_schema = database() AND referenced_table_schema <> database() ORDER BY 1`;

/** A check's name is unique in its table for MariaDB, and in its database for MySQL. */
const checksQuery = (isMariaDb: boolean): string => `
  SELECT table_name AS owner, constraint_name AS name, check_clause AS clause
  FROM information_schema.check_constraints
  ${isMariaDb ? '' : 'JOIN information_schema.table_constraints USING (constraint_schema, constraint_name)'}
  WHERE constraint_schema = database() ORDER BY constraint_name`;

type Parts = Record<'columns' | 'indexes' | 'foreignKeys' | 'checks' | 'triggers', Row[]>;

function foreignKeyOf([name, parts]: [string, Row[]]): FoundForeignKey {
  // RESTRICT is what MariaDB reports for a key that names no action.
  const onUpdate = actionOf(parts[0]?.onUpdate);
  return {
    name,
    columns: parts.map(({ part }) => textOf(part)),
    table: textOf(parts[0]?.target),
    references: parts.map(({ referenced }) => textOf(referenced)),
    onDelete: actionOf(parts[0]?.onDelete),
    onUpdate: onUpdate === 'restrict' ? undefined : onUpdate,
  };
}

function tableOf(
  name: string,
  isView: boolean,
  parts: Parts,
  server: { isMariaDb: boolean; odd: string[] },
): FoundTable {
  const { isMariaDb, odd } = server;
  const all = [...groupBy(parts.indexes, 'name')].map(([index, rows]) => ({
    isPlain: rows.every(({ plain }) => Number(plain) === 1),
    index: {
      name: index,
      columns: rows.map(({ part }) => textOf(part)),
      unique: Number(rows[0]?.repeats) === 0,
    },
  }));
  const key = all.find(({ index }) => index.name === 'PRIMARY');
  const keyed = key?.index.columns ?? [];
  const foreignKeys = [...groupBy(parts.foreignKeys, 'name')].map(foreignKeyOf);
  // A foreign key brings an index of its own name, and drizzle-kit refuses a model that has both.
  const others = all.flatMap((each) => {
    const { name: indexName, columns: indexed, unique } = each.index;
    const twin = unique ? undefined : foreignKeys.find((other) => other.name === indexName);
    if (each === key || String(twin?.columns) === String(indexed)) return [];
    return [twin ? { ...each, isPlain: false } : each];
  });
  const clauseOf = ({ clause }: Row): string => expressionIn(textOf(clause), isMariaDb);
  const isMeant = (check: Row): boolean =>
    parts.columns.some((column) => meaningOf(clauseOf(check), textOf(column.name)));
  const leftOut = [
    ...others.filter(({ isPlain }) => !isPlain).map(({ index }) => `the index ${index.name}`),
    ...parts.checks
      .filter((check) => !isMeant(check))
      .map((check) => `the check ${textOf(check.name)}`),
    ...parts.triggers.map((trigger) => `the trigger ${textOf(trigger.name)}`),
  ];
  const columns = parts.columns.map((row) => {
    const isKey = keyed.length === 1 && keyed[0] === row.name;
    return columnOf(row, {
      isKey,
      isForeignKey: parts.foreignKeys.some(({ part }) => part === row.name),
      isMariaDb,
      checks: parts.checks.map(clauseOf),
      hasOddValues: odd.includes(textOf(row.name)),
      leftOut,
    });
  });
  return {
    name,
    isView,
    columns: isView ? columns.map((column) => ({ ...column, default: undefined })) : columns,
    primaryKey: { columns: keyed },
    indexes: others.filter(({ isPlain }) => isPlain).map(({ index }): TableIndex => index),
    foreignKeys,
    leftOut,
    refuses: refusalOf(parts.triggers, columns, keyed),
    unreadable:
      key && !key.isPlain ? 'its primary key covers only the start of a column' : undefined,
  };
}

async function readTables(connection: Connection): Promise<FoundTable[]> {
  const [{ version, name } = {}] = await connection.query(
    'SELECT version() AS version, database() AS name',
  );
  if (name === null)
    throw inputError(
      'The database URL names a server, and no database on it.',
      'End it with the name, as in mysql://root@127.0.0.1:3306/shop.',
    );
  const isMariaDb = /mariadb/i.test(textOf(version));
  const read = async (sql: string): Promise<Map<string, Row[]>> =>
    groupBy(await connection.query(sql), 'owner');
  const [columns, indexes, foreignKeys, triggers] = [
    await read(COLUMNS),
    await read(INDEXES),
    await read(FOREIGN_KEYS),
    await read(TRIGGERS),
  ];
  const checks = await read(checksQuery(isMariaDb));

  const tables: FoundTable[] = [];
  for (const { owner, kind } of await connection.query(TABLES)) {
    const [table, isView] = [textOf(owner), kind === 'VIEW'];
    if (table === MIGRATION_LOG) continue;
    const own = (all: Map<string, Row[]>): Row[] => all.get(table) ?? [];
    const parts = {
      columns: own(columns),
      indexes: own(indexes),
      foreignKeys: own(foreignKeys),
      checks: own(checks),
      triggers: own(triggers),
    };
    const odd = isView ? [] : await columnsWithOddValues(connection, table, parts.columns);
    tables.push(tableOf(table, isView, parts, { isMariaDb, odd }));
  }
  return tables;
}

function typeOfBuilder(builder: string, options: Record<string, unknown>): ColumnType {
  if (builder === 'serial') return spelledLikeBuilder('bigint', { mode: 'number', unsigned: true });
  if (options.mode !== 'bigint') return spelledLikeBuilder(builder, options);
  return options.unsigned
    ? UNSIGNED_BIGINT
    : { sql: 'bigint', builder: 'bigintString', from: APP_COLUMNS };
}

export const reader: SchemaReader = {
  readTables,
  otherSchemas: async (connection) =>
    (await connection.query(OTHER_SCHEMAS)).map(({ name }) => textOf(name)),
  typeOfBuilder,
  integerKeysCount: false,
  datesAreText: false,
};
