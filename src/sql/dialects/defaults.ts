import { code, imported, literal, type Code } from '../../core/code.js';
import type { MigrationSql } from '../../core/schema-change.js';
import type { SnapshotColumn } from '../../core/snapshot.js';
import type { ColumnDefault, Storage, TableColumn } from '../../core/table.js';
import { APP_COLUMNS, quoted, sqlTypeOf, type Syntax } from './syntax.js';

/** One default in the three places where it is written. */
export interface DefaultForms {
  /** The argument of `.default()` in the model. */
  code: Code;
  /** What drizzle-kit records for that model. */
  recorded: NonNullable<SnapshotColumn['default']>;
  /** What follows DEFAULT in a migration. */
  sql: string;
}

const NOW_NAMES = { datetime: 'now', date: 'today', time: 'timeOfDay' };

function isTemporal(kind: string): kind is keyof typeof NOW_NAMES {
  return kind in NOW_NAMES;
}

function valueSql(value: ColumnDefault, { kind }: Storage, syntax: Syntax): string {
  if (value.kind === 'expression') return syntax.expression(value.sql);
  if (value.kind === 'now') return isTemporal(kind) ? syntax.now[kind] : 'CURRENT_TIMESTAMP';

  const data = value.value;
  if (data === null) return 'NULL';
  if (kind === 'json' || typeof data === 'object') return syntax.string(JSON.stringify(data));
  if (kind === 'datetime') return syntax.moment(new Date(String(data)));
  return typeof data === 'string' || kind === 'morphKey'
    ? syntax.string(String(data))
    : String(data);
}

export function namesAndValues(syntax: Syntax): Pick<MigrationSql, 'quote' | 'value'> {
  return {
    quote: (name) => syntax.quote(name),
    value: (value, storage) => valueSql(value, storage, syntax),
  };
}

export function sqlCode(sql: string): Code {
  const text = /[`\\\r\n]|\$\{/.test(sql) ? `sql.raw(${literal(sql)})` : `sql\`${sql}\``;
  return code(text, { 'drizzle-orm': ['sql'] });
}

export function nowCode({ kind }: Storage): Code {
  return isTemporal(kind) ? imported(NOW_NAMES[kind], APP_COLUMNS) : sqlCode('CURRENT_TIMESTAMP');
}

export function asDefault(sql: string, sqlType: string, syntax: Syntax): string {
  return syntax.literalDefault?.(sql, sqlType) ?? sql;
}

export function defaultOf(column: TableColumn, syntax: Syntax): DefaultForms | undefined {
  const { default: given, storage } = column;
  if (given === undefined || (given.kind === 'value' && given.value === null)) return undefined;

  const plain = valueSql(given, storage, syntax);
  const sql = asDefault(plain, sqlTypeOf(column, syntax), syntax);
  const asSql = { code: sqlCode(sql), recorded: sql, sql };
  if (given.kind === 'now') return { ...asSql, code: nowCode(storage) };
  // drizzle-kit adds the brackets that a default needs for some types only.
  if (given.kind === 'expression' || (storage.exact && sql !== plain)) return asSql;

  const { value } = given;
  const asLiteral = given.code ?? code(literal(value));
  if (typeof value === 'object') {
    return { code: asLiteral, recorded: syntax.recordedJson(JSON.stringify(value)), sql };
  }
  // drizzle-kit would take a JSON string, number or boolean for a plain one.
  if (storage.kind === 'json') return asSql;
  if (storage.kind === 'datetime') {
    const recorded = syntax.recordedMoment(new Date(String(value)));
    return { code: code(`new Date(${literal(value)})`), recorded, sql };
  }
  return { code: asLiteral, recorded: typeof value === 'string' ? quoted(value, "'") : value, sql };
}
