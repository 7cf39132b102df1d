import type { ColumnType, Computation, PortableStorage, TableColumn } from '../../core/table.js';

/** The generated app's own column builders. */
export const APP_COLUMNS = '~/src/db/columns.ts';

/** Its builders for the types that only imported tables have. */
export const IMPORTED_COLUMNS = '~/src/db/imported-columns.ts';

/** The words and spellings of one database, from which the shared code prints models and SQL. */
export interface Syntax {
  core: string;
  typeOf(storage: PortableStorage): ColumnType;
  /** The type of a 64-bit key that the database counts up. */
  bigIncrements: string;
  /** The calls that make a column of this SQL type a key that the database counts up. */
  increments(sqlType: string): string;
  /** The same SQL as `now`, `today` and `timeOfDay` in the app's columns.ts. */
  now: Record<'datetime' | 'date' | 'time', string>;
  quote(name: string): string;
  string(text: string): string;
  moment(date: Date): string;
  /** Makes any expression fit after DEFAULT. */
  expression(sql: string): string;
  /** Makes a literal fit after DEFAULT for a column of this SQL type. */
  literalDefault?(sql: string, sqlType: string): string;
  /** The options of `generatedAlwaysAs`, and what drizzle-kit records for them. */
  computation(computed: Computation): { options?: object; recorded: { as: string; type: string } };
  /** How drizzle-kit records `.default(date)` and `.default(object)`, right or not. */
  recordedMoment(date: Date): string;
  recordedJson(json: string): string;
}

/** The part of a column that decides its type. */
export type Typed = Pick<TableColumn, 'storage' | 'primary'>;

export function typeOf({ storage, primary }: Typed, syntax: Syntax): ColumnType {
  if (storage.kind === 'native') return storage.exact;
  if (storage.exact) return (primary === 'increments' && storage.exact.counted) || storage.exact;
  return primary === 'increments' && storage.kind === 'bigint'
    ? { sql: syntax.bigIncrements, builder: 'bigIncrements', from: APP_COLUMNS }
    : syntax.typeOf(storage);
}

export function sqlTypeOf(column: Typed, syntax: Syntax): string {
  return typeOf(column, syntax).sql;
}

export function quoted(text: string, mark: string): string {
  return `${mark}${text.replaceAll(mark, mark + mark)}${mark}`;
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
