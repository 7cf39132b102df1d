import { code, imported, join, literal, type Code } from '../../../../core/code.js';
import type { Storage, TableColumn } from '../../../../core/table.js';
import {
  APP_COLUMNS,
  defaultSql,
  exactTypeOf,
  quoted,
  sqlTypeOf,
} from '../../../../sql/dialects/syntax.js';
import { appBuilder, type Builder, type Flavor } from '../dialects/flavor.js';
import type { RecordedDefault } from '../migrations/snapshot.js';

const NOW_NAMES: Record<string, string> = { datetime: 'now', date: 'today', time: 'timeOfDay' };

export const coreOf = ({ prefix }: Flavor): string => `drizzle-orm/${prefix}-core`;

function sqlCode(sql: string): Code {
  const text = /[`\\\r\n]|\$\{/.test(sql) ? `sql.raw(${literal(sql)})` : `sql\`${sql}\``;
  return code(text, { 'drizzle-orm': ['sql'] });
}

function nowCode({ kind }: Storage): Code {
  const name = NOW_NAMES[kind];
  return name ? imported(name, APP_COLUMNS) : sqlCode('CURRENT_TIMESTAMP');
}

/** The argument of `.default()` in a model, and what drizzle-kit records for it. */
export function defaultOf(
  column: TableColumn,
  flavor: Flavor,
): { code: Code; recorded: RecordedDefault } | undefined {
  const { default: given, storage } = column;
  const plain = defaultSql(column, flavor.database.sql);
  if (!given || plain === undefined) return undefined;

  const sql = flavor.asDefault?.(plain, sqlTypeOf(column, flavor.database.sql)) ?? plain;
  const asSql = { code: sqlCode(sql), recorded: sql };
  if (given.kind === 'now')
    return { code: nowCode(storage), recorded: flavor.recordedNow?.[storage.kind] ?? sql };
  // drizzle-kit adds the brackets that a default needs for some types only.
  if (given.kind === 'expression' || (storage.exact && sql !== plain)) return asSql;

  const { value } = given;
  const asLiteral = given.code ?? code(literal(value));
  if (typeof value === 'object')
    return { code: asLiteral, recorded: flavor.recordJson(JSON.stringify(value)) };
  // drizzle-kit would take a JSON string, number or boolean for a plain one.
  if (storage.kind === 'json') return asSql;
  if (storage.kind === 'datetime') {
    const recorded = flavor.recordMoment(new Date(String(value)));
    return { code: code(`new Date(${literal(value)})`), recorded };
  }
  return { code: asLiteral, recorded: typeof value === 'string' ? quoted(value, "'") : value };
}

/** drizzle-kit before 0.28.1 doesn't escape a quote in a default, so the model gives it as SQL. */
export function withQuotedDefault(column: TableColumn): TableColumn {
  const given = column.default;
  if (given?.kind !== 'value' || typeof given.value !== 'string' || !given.value.includes("'"))
    return column;
  return { ...column, default: { ...given, code: sqlCode(quoted(given.value, "'")) } };
}

/** `varchar(80)` is declared as `varchar(name, { length: 80 })`, and most types likewise. */
function namedAfter(sqlType: string): Builder {
  const [builder = '', ...sizes] = sqlType.match(/\w+/g) ?? [];
  const [size, scale] = sizes.map(Number);
  if (size === undefined) return { builder };
  return { builder, options: scale === undefined ? { length: size } : { precision: size, scale } };
}

function builderCall(column: TableColumn, flavor: Flavor): Code {
  const { name, storage, primary, narrowedType } = column;
  const isBigKey = primary === 'increments' && storage.kind === 'bigint';
  const { builder, from, options } =
    exactTypeOf(column) ??
    (isBigKey ? appBuilder('bigIncrements') : flavor.builders[storage.kind]) ??
    namedAfter(sqlTypeOf(column, flavor.database.sql));
  const listsValues = storage.kind === 'enum' && !storage.exact && !narrowedType;
  const all = listsValues ? { ...options, enum: storage.values } : options;
  return code`${imported(builder, from ?? coreOf(flavor))}(${join([literal(name), all && literal(all)], ', ')})`;
}

function keyCalls(column: TableColumn, flavor: Flavor): Code | string | false {
  if (column.primary === undefined) return !column.nullable && '.notNull()';
  if (column.primary === 'uuid')
    return code`.primaryKey().$defaultFn(() => ${imported('randomUUID', 'node:crypto')}())`;
  const counts = column.primary === 'increments' && column.storage.kind !== 'bigint';
  return counts ? flavor.increments(sqlTypeOf(column, flavor.database.sql)) : '.primaryKey()';
}

export function printColumn(column: TableColumn, flavor: Flavor): Code {
  const { storage, narrowedType, computed, touched, filler } = column;
  const initial = defaultOf(column, flavor);
  const mode = flavor.alwaysStores
    ? ''
    : `, { mode: '${computed?.stored ? 'stored' : 'virtual'}' }`;
  const calls = [
    builderCall(column, flavor),
    narrowedType && code`.$type<${narrowedType}>()`,
    keyCalls(column, flavor),
    initial && code`.default(${initial.code})`,
    computed && code`.generatedAlwaysAs(${sqlCode(computed.sql)}${mode})`,
    filler && code`.$defaultFn(() => ${filler})`,
    touched &&
      code`.$onUpdate(() => ${storage.kind === 'datetime' ? 'new Date()' : nowCode(storage)})`,
  ];
  return join(calls, '');
}
