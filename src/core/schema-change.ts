import type {
  SnapshotColumn,
  SnapshotForeignKey,
  SnapshotIndex,
  SnapshotTable,
} from './snapshot.js';
import type { ColumnDefault, Rename, Storage, Table } from './table.js';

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
  column: SnapshotColumn;
  /** SQL for what existing rows get, where that is not the column's default. */
  fill?: string;
}

/** The steps apply in the order of the properties. */
export interface ChangedColumn {
  from: SnapshotColumn;
  to: SnapshotColumn;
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

/** What happens to a table that exists. Its own and its columns' renames have been applied. */
export interface TableChange {
  /** Our part of the table, before and after. */
  previous: Table | undefined;
  model: Table;
  /** The whole table, with what the user added. */
  from: SnapshotTable;
  to: SnapshotTable;
  columns: { added: AddedColumn[]; dropped: SnapshotColumn[]; changed: ChangedColumn[] };
  indexes: NamedChanges<SnapshotIndex>;
  foreignKeys: NamedChanges<SnapshotForeignKey>;
  renamedPrimaryKey?: { from: string; to: string };
}

/** One migration, in terms that every database knows. */
export interface SchemaChange {
  /** These run first, so they use the names from before the renames. */
  checks: DataCheck[];
  renames: Rename[];
  created: Table[];
  altered: TableChange[];
  dropped: SnapshotTable[];
  /** Every table of the project, after the change. */
  tables: SnapshotTable[];
  /** The earlier migrations, oldest first. */
  history(): { path: string; sql: string }[];
}

/** How one database's migrations are written. */
export interface MigrationSql {
  quote(name: string): string;
  /** A value for a column of this storage. */
  value(value: ColumnDefault, storage: Storage): string;
  /** Whether a migration that fails is undone. Where it isn't, more is checked beforehand. */
  rollsBack: boolean;
  /** Drizzle's list of applied migrations, and the errors that mean that there is none yet. */
  log: { table: string; missing: RegExp };
  /** The condition for a value of `column` that can't be converted, where there may be one. */
  unfit(column: string, conversion: Conversion): string | undefined;
  statements(change: SchemaChange): string[];
  /** Creates the tables that are missing, and changes nothing where they exist. */
  baseline(change: SchemaChange): string[];
}
