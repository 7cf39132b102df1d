import type { Code } from './code.js';

export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/**
 * How a value is stored, in words that every dialect knows. A kind has the same TypeScript type on
 * every database: `number` for integer and float, `boolean`, `Date` for datetime, `JsonValue` for
 * json, `string | number` for morphKey, and `string` for the rest (bigint, decimal, date and time too).
 */
export type Storage =
  | { kind: 'string'; length: number }
  | { kind: 'decimal'; precision: number; scale: number }
  /** Stored as a string column that is long enough for its values. */
  | { kind: 'enum'; values: string[] }
  /** A type of one database. `builder` is the Drizzle call, such as `inet('address')`. */
  | { kind: 'native'; sqlType: string; builder: Code }
  | { kind: PlainStorageKind };

export type PlainStorageKind =
  | 'text'
  | 'integer'
  | 'bigint'
  | 'float'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'json'
  | 'uuid'
  /** The id in a polymorphic relation, which may be a number or a UUID. */
  | 'morphKey';

export type ColumnDefault =
  /** In the form that the API uses: a datetime is ISO 8601 text, a decimal is a string. */
  | { kind: 'value'; value: JsonValue; code?: Code }
  /** The current moment, day or time of day, in UTC. */
  | { kind: 'now' }
  | { kind: 'expression'; sql: string };

export interface TableColumn {
  /** The property in code. */
  key: string;
  /** The name in the database. */
  name: string;
  storage: Storage;
  nullable: boolean;
  /** Set on a one-column primary key: who provides its value. */
  primary?: 'increments' | 'uuid' | 'given';
  default?: ColumnDefault;
  /** Set to the current moment by every update. */
  touched?: boolean;
  /** A narrower TypeScript type, for Drizzle's `$type`. */
  narrowedType?: Code;
  /** What existing rows get when this column becomes required and has no default. */
  zero?: ColumnDefault;
}

export interface TableIndex {
  name: string;
  columns: string[];
  unique: boolean;
  /** Set where an imported table has this as a UNIQUE constraint, not as an index of its own. */
  constraint?: boolean;
}

export type OnDelete = 'restrict' | 'cascade' | 'set null' | 'no action';

export interface ForeignKey {
  name: string;
  column: string;
  table: string;
  references: string;
  onDelete: OnDelete;
}

/** One table as plain data. Models are printed from it, and migrations are its differences. */
export interface Table {
  name: string;
  columns: TableColumn[];
  indexes: TableIndex[];
  foreignKeys: ForeignKey[];
  /** A primary key of several columns, as a pivot table has. */
  primaryKey?: { name: string; columns: string[] };
}

/** A table's or a column's change of name, which two lists of tables can't show by themselves. */
export type Rename =
  | { kind: 'table'; from: string; to: string }
  /** `table` is the name that the table has after the change. */
  | { kind: 'column'; table: string; from: string; to: string };
