import type { Dialect } from '../../../../core/dialect.js';
import type { NewTable } from '../../../../core/schema-change.js';
import type { SqlColumn } from '../../../../core/sql-table.js';
import type { ColumnType, Storage } from '../../../../core/table.js';
import { APP_COLUMNS, type SqlDialect } from '../../../../sql/dialects/syntax.js';
import type { Snapshot, SnapshotTable } from '../migrations/snapshot.js';

export type Builder = Omit<ColumnType, 'sql'>;

/** A column builder from the generated app's columns.ts. */
export const appBuilder = (builder: string): Builder => ({ builder, from: APP_COLUMNS });

/** What Drizzle and drizzle-kit do in their own way for one database. */
export interface Flavor {
  database: SqlDialect;
  drizzleName: string;
  /** The `pg` in `pgTable` and `drizzle-orm/pg-core`. */
  prefix: string;
  constraintType: string;
  log: Dialect['sql']['log'];

  /** For the kinds of storage whose builder is not simply named after the SQL type. */
  builders: Partial<Record<Storage['kind'], Builder>>;
  /** The calls that make a column of this SQL type a key that the database counts up. */
  increments(sqlType: string): string;
  /** Makes a literal fit after DEFAULT for a column of this SQL type. */
  asDefault?(sql: string, sqlType: string): string;
  /** The database stores every computed column, so `generatedAlwaysAs` takes no mode. */
  alwaysStores?: boolean;

  /** With the keys in drizzle-kit's order. */
  emptySnapshot: Snapshot;
  emptyTable: SnapshotTable;
  /** How drizzle-kit records `.default(date)` and `.default(object)`, right or not. */
  recordMoment(date: Date): string;
  recordJson(json: string): string;
  /** What it records for `now`, where the app's columns.ts spells that unlike our SQL. */
  recordedNow?: Partial<Record<Storage['kind'], string>>;
  /** What it records of a column besides what every database has. */
  recordColumn(column: SqlColumn, table: string): object;
  /** The same for an index of these columns. */
  recordIndex?(columns: string[]): object;
  /** The parts of a snapshot that change because of the named types of a new table. */
  recordTypes?(snapshot: Snapshot, table: NewTable): object;
  /** It puts brackets round the SQL of a computed column. */
  bracketsComputed?: boolean;
  /** It records a one-column primary key among the composite ones, as `<table>_<column>`. */
  namesSingleKey?: boolean;

  /** The database's name in drizzle-kit's API, and the arguments that precede the casing there. */
  kit: { name: string; beforeCasing: undefined[] };
  /** Makes drizzle-kit's statements pass over what a database has already. */
  ifMissing: (statements: string[]) => string[];
}
