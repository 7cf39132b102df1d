import type { Database } from '../../core/dialect.js';
import type { MigrationSql } from '../../core/schema-change.js';
import type {
  ColumnDefault,
  ColumnType,
  PortableStorage,
  Storage,
  TableColumn,
} from '../../core/table.js';

/** The generated app's own column builders. */
export const APP_COLUMNS = '~/src/db/columns.ts';

/** Its builders for the types that only imported tables have. */
export const IMPORTED_COLUMNS = '~/src/db/imported-columns.ts';

/** How one database spells types, names and values. */
export interface Syntax {
  typeOf(storage: PortableStorage): string;
  /** The type of a 64-bit key that the database counts up. */
  bigIncrements: string;
  /** Whether a counted key needs a clause such as AUTOINCREMENT, or counts by its type. */
  countsByClause(storage: Storage, sqlType: string): boolean;
  /** The same SQL as `now`, `today` and `timeOfDay` in the app's columns.ts. */
  now: Partial<Record<Storage['kind'], string>>;
  quote: (name: string) => string;
  string: (text: string) => string;
  moment: (date: Date) => string;
  /** Makes any expression fit after DEFAULT. */
  expression(sql: string): string;
}

export type Sql = Syntax & MigrationSql;

export interface SqlDialect extends Database {
  sql: Sql;
}

/** The type that an imported column had, where that is not the one we would choose. */
export function exactTypeOf({ storage, primary }: TableColumn): ColumnType | undefined {
  const counts = primary === 'increments' && storage.kind !== 'native';
  return (counts && storage.exact?.counted) || storage.exact;
}

export function sqlTypeOf(column: TableColumn, syntax: Syntax): string {
  const { storage, primary } = column;
  if (storage.kind === 'native') return storage.exact.sql;
  const isBigKey = primary === 'increments' && storage.kind === 'bigint';
  return exactTypeOf(column)?.sql ?? (isBigKey ? syntax.bigIncrements : syntax.typeOf(storage));
}

export function valueSql(value: ColumnDefault, { kind }: Storage, syntax: Syntax): string {
  if (value.kind === 'expression') return syntax.expression(value.sql);
  if (value.kind === 'now') return syntax.now[kind] ?? 'CURRENT_TIMESTAMP';

  const data = value.value;
  if (data === null) return 'NULL';
  if (kind === 'json' || typeof data === 'object') return syntax.string(JSON.stringify(data));
  if (kind === 'datetime') return syntax.moment(new Date(String(data)));
  const isString = typeof data === 'string' || kind === 'morphKey';
  return isString ? syntax.string(String(data)) : String(data);
}

/** Whether there is a value, and it is not null. */
export function isSet(value: ColumnDefault | undefined): value is ColumnDefault {
  return value !== undefined && !(value.kind === 'value' && value.value === null);
}

export function defaultSql(column: TableColumn, syntax: Syntax): string | undefined {
  return isSet(column.default) ? valueSql(column.default, column.storage, syntax) : undefined;
}

export function quoted(text: string, mark: string): string {
  return `${mark}${text.replaceAll(mark, mark + mark)}${mark}`;
}

// Git may change a line break, and a migrator may split a file at an arrow, even inside a string.
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '-->': '--\\>' };

export function withBackslashes(text: string): string {
  return text.replace(/[\\\n\r]|-->/g, (match) => ESCAPES[match] ?? match);
}

/** Puts an expression in brackets, unless it has them or is a literal. */
export function bracketed(sql: string): string {
  let outline = sql.trim().replace(/'(?:[^']|'')*'/g, "''");
  if (/^(x?''|[-+]?[\d.]+|null|true|false|current_(timestamp|date|time)(\(\d?\))?)$/i.test(outline))
    return sql;
  while (/\([^()]*\)/.test(outline)) outline = outline.replace(/\([^()]*\)/, '\0');
  return outline === '\0' ? sql : `(${sql})`;
}

/** A name for a new app's database: `@acme/my-shop` gives `my_shop`. */
export function databaseName(appName: string): string {
  const words = appName
    .replace(/^@[^/]*\//, '')
    .toLowerCase()
    .match(/[a-z0-9]+/g);
  return words?.join('_').slice(0, 50) ?? 'app';
}
