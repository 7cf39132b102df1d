import type { Code } from './code.js';
import type { Driver } from './connection.js';
import type { SchemaReader } from './found-tables.js';
import type { MigrationSql } from './schema-change.js';
import type { Storage, Table, TableColumn } from './table.js';

export type DialectName = 'sqlite' | 'postgres' | 'mysql';

/** What differs between databases, whatever the ORM. */
export interface Database {
  name: DialectName;
  /** For messages: "PostgreSQL". */
  label: string;
  /** The packages that the app needs for this database, with their version ranges. */
  dependencies: Record<string, string>;
  devDependencies: Record<string, string>;
  /** The `DATABASE_URL` of a new app with this name. */
  defaultUrl(appName: string): string;
  /** Whether a `DATABASE_URL` is one of this database. */
  ownsUrl(url: string): boolean;
  /** The packages that can connect to it, the usual one first. */
  drivers(): Promise<Driver[]>;
  /** What reads the tables that exist already. */
  reader(): Promise<SchemaReader>;
  /** Whether a number of this kind is kept as text, and so must be sorted with `asNumber`. */
  keepsNumberAsText(storage: Storage): boolean;
  /** Throws an input error for a table that this database can't hold. */
  checkTable(table: Table): void;
}

/** A database with what the data target adds to it. Stubs and plugins get it as `project.dialect`. */
export interface Dialect extends Database {
  /** The `dialect` of drizzle.config. */
  drizzleName: string;
  /** The module of Drizzle's builders: `drizzle-orm/pg-core`. */
  core: string;
  /** The function that declares a table: `pgTable`. */
  tableBuilder: Code;
  viewBuilder: Code;
  /** The type of one entry in a table's list of indexes and keys. */
  constraintType: Code;
  /** The type of the object that stands for that list in older versions of Drizzle. */
  keyedConstraintsType: Code;
  /** A column's whole expression: `text('title', { length: 80 }).notNull()`. */
  printColumn(column: TableColumn): Code;
  sql: MigrationSql & {
    /** The table of applied migrations, and the errors that mean that there is none yet. */
    log: { table: string; missing: RegExp };
  };
}
