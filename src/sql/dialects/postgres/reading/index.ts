import type { Row } from '../../../../core/connection.js';
import { isOnlyOn } from '../../../../core/found-tables.js';
import type { FoundForeignKey, FoundTable, SchemaReader } from '../../../../core/found-tables.js';
import { keyOf } from '../../../../core/names.js';
import type { OnDelete, TableIndex } from '../../../../core/table.js';
import { keepsRowsOut, mentions, namesIn, readParts, textOf } from '../../reading.js';
import { columnOf, listedBy, listIn, type Surroundings } from './columns.js';
import { otherSchemasQuery, PARTS, TABLES } from './queries.js';

const ACTIONS: Record<string, OnDelete> = {
  r: 'restrict',
  c: 'cascade',
  n: 'set null',
  d: 'set default',
};

type Parts = Record<keyof typeof PARTS, Row[]>;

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

function indexOf({ name, columns, isUnique, isConstraint }: Row): TableIndex {
  const index = { name: textOf(name), columns: listIn(columns), unique: isUnique === true };
  return isConstraint ? { ...index, constraint: true } : index;
}

function refusalOf({ rules, triggers }: Parts): FoundTable['refuses'] {
  const [rule, trigger] = [rules, triggers].map((rows) => rows.find(({ diverts }) => diverts));
  if (!rule) return trigger && keepsRowsOut(trigger);
  const reason = `its rule ${textOf(rule.name)} does something else in place of a write`;
  return { what: 'writes', reason };
}

function tableOf(table: Row, parts: Parts, enumBuilder: Surroundings['enumBuilder']): FoundTable {
  const ofKind = (...kinds: string[]): Row[] =>
    parts.constraints.filter(({ kind }) => kinds.includes(textOf(kind)));
  const [key] = ofKind('p');
  const primaryKey = { name: key && textOf(key.name), columns: listIn(key?.columns) };
  const lists = ofKind('c').filter(listedBy);
  const otherChecks = ofKind('c', 'x').filter((check) => !lists.includes(check));
  const otherIndexes = parts.indexes.filter(({ isPlain }) => !isPlain);
  const leftOut = [
    ...mentions('constraint', otherChecks),
    ...mentions('index', otherIndexes),
    ...mentions('trigger', parts.triggers),
    ...mentions('rule', parts.rules),
    ...(table.kind === 'p' ? ['its partitions'] : []),
  ];
  const hasTriggers = parts.triggers.length > 0;
  const columns = parts.columns.map((row) => {
    const list = lists.find((check) => listIn(check.columns)[0] === row.name);
    const isKey = isOnlyOn(primaryKey, textOf(row.name));
    return columnOf(row, {
      isKey,
      listed: list && listedBy(list),
      enumBuilder,
      hasTriggers,
      leftOut,
    });
  });
  const isView = table.kind === 'v' || table.kind === 'm';
  return {
    name: textOf(table.name),
    isView,
    columns,
    primaryKey,
    indexes: isView ? [] : parts.indexes.filter(({ isPlain }) => isPlain).map(indexOf),
    foreignKeys: ofKind('f').map(foreignKeyOf),
    leftOut: isView ? [] : leftOut,
    refuses: refusalOf(parts),
    hasRowSecurity: table.secured === true,
    unreadable: table.kind === 'f' ? 'it is a foreign table' : undefined,
  };
}

/** `order_status` gives `orderStatusEnum`, and two names that would give the same are numbered. */
function enumBuilders(): Surroundings['enumBuilder'] {
  const builders = new Map<string, string>();
  return (type) => {
    const words = type.replace(/[^\p{L}0-9]+/gu, ' ').replace(/ enum$/i, '');
    const stem = keyOf(`${words} enum`).replace(/^enum$/, 'namedEnum');
    const alike = [...builders.values()].filter((other) => other.replace(/\d+$/, '') === stem);
    const builder =
      builders.get(type) ?? (alike.length === 0 ? stem : `${stem}${alike.length + 1}`);
    builders.set(type, builder);
    return builder;
  };
}

export const reader: SchemaReader = async (connection, migrationLog) => {
  const rows = (await connection.query(TABLES)).filter(({ name }) => name !== migrationLog);
  const partsOf = await readParts(connection, PARTS);
  const enumBuilder = enumBuilders();
  return {
    tables: rows.map((table) => tableOf(table, partsOf(textOf(table.name)), enumBuilder)),
    otherSchemas: namesIn(await connection.query(otherSchemasQuery(migrationLog))),
  };
};
