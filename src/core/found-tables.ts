import type { Code } from './code.js';
import type { Connection } from './connection.js';
import type { ExistingTable, TableSource } from './existing-tables.js';
import type {
  ColumnDefault,
  ColumnFacts,
  ColumnType,
  Computation,
  OnDelete,
  Storage,
  TableIndex,
} from './table.js';

// Tables that were there before us, as read from a database or from the user's own models.

/** How a column's values are read, and the range that its type allows them. */
export interface Reading {
  storage: Storage;
  min?: string;
  max?: string;
}

export interface FoundColumn extends Reading {
  name: string;
  /** Its property, where a model has settled that. */
  key?: string;
  nullable: boolean;
  default?: ColumnDefault;
  computed?: Computation;
  /** `counter` for a sequence or an auto-increment; `default` where a new key can be read back. */
  suppliedBy?: 'counter' | 'default';
  /** The database sets it to the current moment on every update. */
  touched?: boolean;
  /** It holds MySQL's date 0000-00-00, or gets that by default. */
  hasZeroDates?: boolean;
  /** For a binary or unknown type: the emptiest value that it takes. */
  empty?: Code;
  /** For such a type: a value that differs each time, which a unique column needs. */
  varied?: Code;
  narrowed?: boolean;
  bigInt?: boolean;
  facts?: ColumnFacts;
  /** What the app stores in place of a default of another form, or for a trigger to replace. */
  filler?: Code;
  /** An integer read as a string, or the other way round, to match the key that it points at. */
  otherwise?: Storage;
}

export interface FoundForeignKey {
  name?: string;
  columns: string[];
  table: string;
  /** Empty where it points at the primary key without naming it. */
  references: string[];
  onDelete: OnDelete;
  onUpdate?: OnDelete;
}

export interface FoundTable {
  name: string;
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

/** What one database knows of tables that exist already. */
export interface SchemaReader {
  /** Every table and view, in the order of their names. It changes nothing. */
  readTables(connection: Connection): Promise<FoundTable[]>;
  /** The other schemas that have tables, which `readTables` passes over. */
  otherSchemas?(connection: Connection): Promise<string[]>;
  /** The type of a column that points at a key which the user declared with this builder. */
  typeOfBuilder(builder: string, options: Record<string, unknown>): ColumnType;
  /** Whether an integer key is counted up without being asked to. */
  integerKeysCount: boolean;
  /** Whether Drizzle's `date` gives text where no mode is set. */
  datesAreText: boolean;
  /** What declares an enum, where the database holds those by name. */
  enumBuilder?: string;
}
