import type { Table } from './table.js';

// The parts of a drizzle-kit 0.31 snapshot that migrations read. All other parts pass through.

export interface SnapshotColumn {
  name: string;
  type: string;
  /** Set where the type is an enum that the database holds by name. */
  typeSchema?: string;
  primaryKey: boolean;
  notNull: boolean;
  autoincrement?: boolean;
  identity?: { name: string; [option: string]: unknown };
  generated?: { as: string; type: string };
  onUpdate?: boolean;
  /** As drizzle-kit spells it, which is not always valid SQL. */
  default?: string | number | boolean;
}

export interface SnapshotIndex {
  name: string;
  columns: (string | { expression: string; [option: string]: unknown })[];
  isUnique: boolean;
  where?: string;
}

export interface SnapshotForeignKey {
  name: string;
  tableFrom: string;
  tableTo: string;
  schemaTo?: string;
  columnsFrom: string[];
  columnsTo: string[];
  onDelete?: string;
  onUpdate?: string;
}

export interface SnapshotKey {
  name: string;
  columns: string[];
}

export interface SnapshotCheck {
  name: string;
  value: string;
}

export interface SnapshotTable {
  name: string;
  schema?: string;
  columns: Record<string, SnapshotColumn>;
  indexes: Record<string, SnapshotIndex>;
  foreignKeys: Record<string, SnapshotForeignKey>;
  compositePrimaryKeys: Record<string, SnapshotKey>;
  uniqueConstraints?: Record<string, SnapshotKey>;
  checkConstraints?: Record<string, SnapshotCheck>;
  /** MySQL's spelling of `checkConstraints`. */
  checkConstraint?: Record<string, SnapshotCheck>;
}

export interface Snapshot {
  id: string;
  prevId: string;
  version: string;
  dialect: string;
  tables: Record<string, SnapshotTable>;
  [part: string]: unknown;
}

/** How drizzle-kit records one database's tables. */
export interface SnapshotFormat {
  /** The snapshot of a project with no tables. */
  empty(): Snapshot;
  /** A table's key in `tables`. */
  keyOf(tableName: string): string;
  /** What drizzle-kit records for the model that is printed from this table. */
  table(table: Table): SnapshotTable;
  /** Records the named types that a new table uses. */
  addTypes?(snapshot: Snapshot, table: Table): void;
  /** Updates the names that drizzle-kit derives from a table's and its columns' names. */
  deriveNames?(table: SnapshotTable, previous: SnapshotTable): void;
}

/** The `prevId` of a project's first snapshot. */
export const ORIGIN_ID = '00000000-0000-0000-0000-000000000000';

export function byName<T extends { name: string }>(items: readonly T[]): Record<string, T> {
  return Object.fromEntries(items.map((item) => [item.name, item]));
}

/** Looks a name up without finding what every object inherits, such as `constructor`. */
export function entry<T>(record: Record<string, T>, name: string): T | undefined {
  return Object.hasOwn(record, name) ? record[name] : undefined;
}

export function indexedColumns(index: SnapshotIndex): string[] {
  return index.columns.map((column) => (typeof column === 'string' ? column : column.expression));
}

export function checksOf(table: SnapshotTable): SnapshotCheck[] {
  return Object.values(table.checkConstraints ?? table.checkConstraint ?? {});
}

export function primaryColumns(table: SnapshotTable): string[] {
  const [key] = Object.values(table.compositePrimaryKeys);
  const flagged = Object.values(table.columns).filter((column) => column.primaryKey);
  return key?.columns ?? flagged.map((column) => column.name);
}

/** Whether a foreign key points at a table of the default schema with this name. */
export function pointsAt(key: SnapshotForeignKey, tableName: string): boolean {
  return key.tableTo === tableName && (key.schemaTo ?? 'public') === 'public';
}
