import type { Connection, Row } from '../../../../core/connection.js';
import type { FoundForeignKey, FoundTable, SchemaReader } from '../../../../core/found-tables.js';
import { keyOf } from '../../../../core/names.js';
import type { ColumnType, OnDelete, TableIndex } from '../../../../core/table.js';
import { groupBy, MIGRATION_LOG, spelledLikeBuilder, textOf } from '../../reading.js';
import { APP_COLUMNS } from '../../syntax.js';
import { columnOf, listedBy, listIn, type Place } from './columns.js';
import {
  COLUMNS,
  CONSTRAINTS,
  INDEXES,
  OTHER_SCHEMAS,
  RULES,
  TABLES,
  TRIGGERS,
} from './queries.js';
import { BIG_NUMBER, named } from './types.js';

const ACTIONS: Record<string, OnDelete> = {
  r: 'restrict',
  c: 'cascade',
  n: 'set null',
  d: 'set default',
};

type Parts = Record<'columns' | 'constraints' | 'indexes' | 'triggers' | 'rules', Row[]>;

function foreignKeyOf(row: Row): FoundForeignKey {
  return {
    name: textOf(row.name),
    columns: listIn(row.columns),
    table: textOf(row.target),
    references: listIn(row.references),
    onDelete: ACTIONS[textOf(row.onDelete)] ?? 'no action',
    onUpdate: ACTIONS[textOf(row.onUpdate)],
  };
}

function indexOf(row: Row): TableIndex {
  const index = {
    name: textOf(row.name),
    columns: listIn(row.columns),
    unique: row.isUnique === true,
  };
  return row.isConstraint ? { ...index, constraint: true } : index;
}

function refusalOf({ rules, triggers }: Parts): FoundTable['refuses'] {
  const [rule, trigger] = [rules, triggers].map((rows) => rows.find(({ diverts }) => diverts));
  if (rule)
    return {
      what: 'writes',
      reason: `its rule ${textOf(rule.name)} does something else in place of a write`,
    };
  return (
    trigger && {
      what: 'inserts',
      reason: `its trigger ${textOf(trigger.name)} keeps new rows out of the table`,
    }
  );
}

function tableOf(row: Row, parts: Parts, enumBuilder: Place['enumBuilder']): FoundTable {
  const ofKind = (...kinds: string[]): Row[] =>
    parts.constraints.filter(({ kind }) => kinds.includes(textOf(kind)));
  const [key] = ofKind('p');
  const keyed = listIn(key?.columns);
  const lists = ofKind('c').filter(({ definition }) => listedBy(textOf(definition)));
  const leftOut = [
    ...ofKind('c', 'x')
      .filter((each) => !lists.includes(each))
      .map(({ name }) => `the constraint ${textOf(name)}`),
    ...parts.indexes
      .filter(({ isPlain }) => !isPlain)
      .map(({ name }) => `the index ${textOf(name)}`),
    ...parts.triggers.map(({ name }) => `the trigger ${textOf(name)}`),
    ...parts.rules.map(({ name }) => `the rule ${textOf(name)}`),
    ...(row.kind === 'p' ? ['its partitions'] : []),
  ];
  const columns = parts.columns.map((column) => {
    const list = lists.find((check) => listIn(check.columns)[0] === column.name);
    const isKey = keyed.length === 1 && keyed[0] === column.name;
    return columnOf(column, {
      isKey,
      listed: list && listedBy(textOf(list.definition)),
      enumBuilder,
      hasTriggers: parts.triggers.length > 0,
      leftOut,
    });
  });
  const isView = row.kind === 'v' || row.kind === 'm';
  return {
    name: textOf(row.table),
    isView,
    columns,
    primaryKey: { name: key && textOf(key.name), columns: keyed },
    indexes: isView ? [] : parts.indexes.filter(({ isPlain }) => isPlain).map(indexOf),
    foreignKeys: ofKind('f').map(foreignKeyOf),
    leftOut: isView ? [] : leftOut,
    refuses: refusalOf(parts),
    hasRowSecurity: row.secured === true,
    unreadable: row.kind === 'f' ? 'it is a foreign table' : undefined,
  };
}

/** `order_status` gives `orderStatusEnum`, and two names that would give the same are numbered. */
function enumBuilders(): Place['enumBuilder'] {
  const builders = new Map<string, string>();
  return (type) => {
    const stem = keyOf(
      `${type.replace(/[^\p{L}0-9]+/gu, ' ').replace(/ enum$/i, '')} enum`,
    ).replace(/^enum$/, 'namedEnum');
    const alike = [...builders.values()].filter(
      (other) => other.replace(/\d+$/, '') === stem,
    ).length;
    const builder = builders.get(type) ?? (alike === 0 ? stem : `${stem}${alike + 1}`);
    builders.set(type, builder);
    return builder;
  };
}

async function readTables(connection: Connection): Promise<FoundTable[]> {
  const read = async (sql: string): Promise<Map<string, Row[]>> =>
    groupBy(await connection.query(sql), 'table');
  const tables = await connection.query(TABLES);
  const [columns, constraints, indexes, triggers, rules] = [
    await read(COLUMNS),
    await read(CONSTRAINTS),
    await read(INDEXES),
    await read(TRIGGERS),
    await read(RULES),
  ];
  const enumBuilder = enumBuilders();
  return tables
    .filter(({ table }) => table !== MIGRATION_LOG)
    .map((row) => {
      const own = (all: Map<string, Row[]>): Row[] => all.get(textOf(row.table)) ?? [];
      const parts = {
        columns: own(columns),
        constraints: own(constraints),
        indexes: own(indexes),
        triggers: own(triggers),
        rules: own(rules),
      };
      return tableOf(row, parts, enumBuilder);
    });
}

function typeOfBuilder(builder: string, options: Record<string, unknown>): ColumnType {
  const { mode, precision, scale } = options;
  if (builder === 'bigint' || builder === 'bigserial')
    return mode === 'number'
      ? BIG_NUMBER
      : { sql: 'bigint', builder: 'bigintString', from: APP_COLUMNS };
  if (builder.endsWith('serial')) return named(builder === 'serial' ? 'integer' : 'smallint');
  if (builder !== 'numeric' && builder !== 'decimal') return spelledLikeBuilder(builder, options);
  const { sql, ...type } = spelledLikeBuilder('numeric', { precision, scale });
  return { ...type, sql: sql.replace(',', ', '), options };
}

export const reader: SchemaReader = {
  readTables,
  otherSchemas: async (connection) =>
    (await connection.query(OTHER_SCHEMAS)).map(({ name }) => textOf(name)),
  typeOfBuilder,
  enumBuilder: 'pgEnum',
  integerKeysCount: false,
  datesAreText: true,
};
