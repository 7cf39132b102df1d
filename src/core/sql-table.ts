import type { Computation, TableColumn } from './table.js';

// A table as the database has it, with all that the user added. A `Table` is only our part of one.

export interface SqlPart {
  name: string;
  /** What the data target read this from. It is passed along unread, so that nothing in it is lost. */
  origin?: object;
}

export interface SqlColumn extends SqlPart {
  type: string;
  /** The type is an enum that the database holds by name. */
  isNamedType: boolean;
  primaryKey: boolean;
  notNull: boolean;
  /** A clause makes the database count it up. A type such as `bigserial` counts without one. */
  autoIncrement: boolean;
  /** As SQL. */
  default: string | undefined;
  computed?: Computation;
  /** MySQL sets it to the current moment on every update. Absent where that is not known. */
  onUpdate?: boolean;
  /** The column of ours that this describes. */
  declared?: TableColumn;
}

export interface SqlKey extends SqlPart {
  columns: string[];
}

/** Its `columns` may also be expressions. */
export interface SqlIndex extends SqlKey {
  unique: boolean;
  where?: string;
  /** It stands for a UNIQUE constraint of an imported table. Only our own tables can tell. */
  constraint?: boolean;
}

export interface SqlForeignKey extends SqlKey {
  table: string;
  target: string;
  targetSchema?: string;
  targetColumns: string[];
  onDelete?: string;
  onUpdate?: string;
}

export interface SqlTable extends SqlPart {
  /** Absent for the default schema. */
  schema?: string;
  columns: SqlColumn[];
  indexes: SqlIndex[];
  foreignKeys: SqlForeignKey[];
  /** A primary key that is not declared on its column. */
  primaryKey: SqlKey | undefined;
  uniqueKeys: SqlKey[];
  checks: (SqlPart & { sql: string })[];
}

export function named<T extends SqlPart>(parts: readonly T[], name: string): T | undefined {
  return parts.find((part) => part.name === name);
}

export function namesOf(parts: readonly SqlPart[]): string[] {
  return parts.map(({ name }) => name);
}

export function primaryColumns({ primaryKey, columns }: SqlTable): string[] {
  return primaryKey?.columns ?? namesOf(columns.filter((column) => column.primaryKey));
}

/** Whether a foreign key points at the table of the default schema that has this name. */
export function pointsAt(
  { target, targetSchema = 'public' }: SqlForeignKey,
  table: string,
): boolean {
  return target === table && targetSchema === 'public';
}
