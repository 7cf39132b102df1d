import type { Code } from './code.js';
import type { Driver } from './connection.js';
import type { SchemaReader } from './found-tables.js';
import type { MigrationSql } from './schema-change.js';
import type { Snapshot, SnapshotFormat } from './snapshot.js';
import type { Storage, Table, TableColumn } from './table.js';

export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** Has drizzle-kit's `api` describe tables, with SQL that makes those that a database lacks. */
export type KitBaseline = (
  api: Record<string, unknown>,
  tables: object,
  casing: string | undefined,
) => Promise<{ snapshot: Snapshot; statements: string[] }>;

/** All that differs between databases when code is generated. */
export interface Dialect {
  name: DialectName;
  /** For messages: "PostgreSQL". */
  label: string;
  /** The `dialect` of drizzle.config. */
  drizzleName: string;
  /** The module of Drizzle's builders: `drizzle-orm/pg-core`. */
  core: string;
  /** The function that declares a table: `pgTable`. */
  tableBuilder: Code;
  viewBuilder: Code;
  /** The type of one entry in a table's list of indexes and keys. */
  constraintType: Code;
  /** The packages that the app needs for this database, with their version ranges. */
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
  /** The `DATABASE_URL` of a new app with this name. */
  defaultUrl(appName: string): string;
  /** Whether a `DATABASE_URL` is one of this database. */
  ownsUrl(url: string): boolean;
  /** The packages that can connect to it, the usual one first. */
  drivers(): Promise<Driver[]>;
  kit(): Promise<{ baselineWithKit: KitBaseline }>;
  /** What reads the tables that exist already. */
  reader(): Promise<SchemaReader>;
  /** A column's whole Drizzle expression: `text('title', { length: 80 }).notNull()`. */
  printColumn(column: TableColumn): Code;
  /** Whether a number of this kind is kept as text, and so must be sorted with `asNumber`. */
  keepsNumberAsText(storage: Storage): boolean;
  /** Throws an input error for a table that this database can't hold. */
  checkTable(table: Table): void;
  snapshot: SnapshotFormat;
  /** The format for an app whose columns.ts spells a default as an earlier release did. */
  earlierSnapshot?(columnsFile: string): SnapshotFormat | undefined;
  sql: MigrationSql;
}
