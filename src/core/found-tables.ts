import type { Code } from './code.js';
import type { Connection } from './connection.js';
import type { ExistingColumn, ExistingTable, TableSource } from './existing-tables.js';
import type { ColumnFacts, OnDelete, Storage, TableIndex } from './table.js';

// Tables that were there before us, as read from a database or from the user's own models.

/** What a column's type says of its values. */
export interface FoundType extends Pick<ExistingColumn, 'bigInt'> {
  storage: Storage;
  min?: string;
  max?: string;
  /** For a binary or unknown type: the emptiest value that it takes. */
  empty?: Code;
  /** The same, where only SQL can spell that value. */
  emptySql?: string;
  /** For such a type: a value that differs each time, which a unique column needs. */
  varied?: Code;
  /** An integer read as a string, or the other way round, to match the key that it points at. */
  otherwise?: Storage;
}

export interface FoundColumn
  extends FoundType, Pick<ExistingColumn, 'default' | 'computed' | 'narrowed'> {
  name: string;
  /** Its property, where a model has settled that. */
  key?: string;
  nullable: boolean;
  /** `counter` for a sequence or an auto-increment; `default` where a new key can be read back. */
  suppliedBy?: 'counter' | 'default';
  /** The database sets it to the current moment on every update. */
  touched?: boolean;
  /** It holds MySQL's date 0000-00-00, or gets that by default. */
  hasZeroDates?: boolean;
  facts?: ColumnFacts;
  /** What the app stores in place of a default of another form, or for a trigger to replace. */
  filler?: Code;
}

export interface FoundForeignKey {
  name?: string;
  columns: string[];
  table: string;
  /** That table's schema, where it is not the default one. */
  schema?: string;
  /** Empty where it points at the primary key without naming it. */
  references: string[];
  onDelete: OnDelete;
  onUpdate?: OnDelete;
}

export interface FoundTable {
  name: string;
  /** What the user's code calls it, the most telling name first. */
  aliases?: string[];
  isView: boolean;
  columns: FoundColumn[];
  primaryKey: { name?: string; columns: string[] };
  indexes: TableIndex[];
  foreignKeys: FoundForeignKey[];
  /** What the database has and the model won't: "the trigger audit_orders". */
  leftOut: string[];
  /** Why it can't be served, where its columns and keys don't show that. */
  unserved?: string;
  /** Why it can't even have a model. */
  unreadable?: string;
  /** The writes that a rule or a trigger keeps from working, and why. */
  refuses?: { what: NonNullable<ExistingTable['refuses']>; reason: string };
  hasRowSecurity?: boolean;
  source?: TableSource;
  /** The statements that made it, where a change may have to make it again. */
  original?: string;
}

/**
 * Reads a database's tables and views, in the order of their names, without the one that records
 * the app's migrations. It also names the other schemas whose tables it passed over.
 */
export type SchemaReader = (
  connection: Connection,
  migrationLog: string,
) => Promise<{ tables: FoundTable[]; otherSchemas: string[] }>;

/** Sets apart the tables of one name in two schemas, such as auth.users and users. */
export const qualifiedName = (table: string, schema: string | undefined): string =>
  schema === undefined ? table : `${schema}.${table}`;

/** Whether a key or an index is on this column alone. */
export function isOnlyOn({ columns }: { columns: string[] }, column: string): boolean {
  return columns.length === 1 && columns[0] === column;
}

export function keyColumnOf({ primaryKey, columns }: FoundTable): FoundColumn | undefined {
  return columns.find(({ name }) => isOnlyOn(primaryKey, name));
}
