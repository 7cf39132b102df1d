import type { SqlColumn, SqlForeignKey, SqlIndex, SqlTable } from './sql-table.js';
import type { ColumnDefault, Rename, Storage, Table } from './table.js';

/** What a project's migrations have made so far, as its data target reads them. */
export interface MigratedSchema {
  tables: SqlTable[];
  /** The migration files, oldest first, as plain SQL. */
  history: () => { path: string; sql: string }[];
  /** For messages: what the user runs to migrate a model that they edited by hand. */
  generateCommand: string;
}

/** A migration stops, before it changes anything, when `query` finds a row. */
export interface DataCheck {
  problem: string;
  query: string;
}

export interface Conversion {
  from: Storage;
  to: Storage;
}

export interface AddedColumn {
  column: SqlColumn;
  /** SQL for what existing rows get, where that is not the column's default. */
  fill?: string;
}

/** The steps apply in the order of the properties. */
export interface ChangedColumn {
  from: SqlColumn;
  to: SqlColumn;
  /** Absent where the type stays, or where a check has shown that there are no values. */
  conversion?: Conversion;
  /** For an enum: the SQL that picks the values it can't keep, as in `IN ('a')`, and what they become. */
  strays?: { test: string; replacement: string };
  /** SQL for what nulls become. */
  fill?: string;
}

export interface NamedChanges<T> {
  added: T[];
  dropped: T[];
  renamed: { from: T; to: T }[];
}

export interface NewTable {
  model: Table;
  to: SqlTable;
}

/** What happens to a table that exists. Its own and its columns' renames have been applied. */
export interface TableChange {
  model: Table;
  /** Our part of the table. */
  before: SqlTable;
  after: SqlTable;
  /** The whole table, with what the user added. */
  from: SqlTable;
  to: SqlTable;
  columns: { added: AddedColumn[]; dropped: SqlColumn[]; changed: ChangedColumn[] };
  indexes: NamedChanges<SqlIndex>;
  foreignKeys: NamedChanges<SqlForeignKey>;
}

/** One migration, in terms that every database knows. Its `tables` are those after the change. */
export interface SchemaChange extends MigratedSchema {
  /** These run first, so they use the names from before the renames. */
  checks: DataCheck[];
  renames: Rename[];
  created: NewTable[];
  altered: TableChange[];
  dropped: SqlTable[];
}

/** How one database's migrations are written. */
export interface MigrationSql {
  quote: (name: string) => string;
  /** A value for a column of this storage. */
  value(value: ColumnDefault, storage: Storage): string;
  /** Whether a migration that fails is undone. Where it isn't, more is checked beforehand. */
  rollsBack: boolean;
  /** The condition for a value of `column` that can't be converted, where there may be one. */
  unfit(column: string, conversion: Conversion): string | undefined;
  statements(change: SchemaChange): string[];
  /** Creates the tables that are missing, and changes nothing where they exist. */
  baseline(change: SchemaChange): string[];
}
