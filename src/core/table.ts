import type { Code } from './code.js';

export type JsonValue =
  string | number | boolean | null | JsonValue[] | { [key: string]: JsonValue };

/** A column's type in one database, and the function that declares it in a model. */
export interface ColumnType {
  /** As the data target spells it, so that it compares equal with what the migrations made. */
  sql: string;
  builder: string;
  /** The builder's module, where it is not the ORM's. */
  from?: string;
  /** The builder's second argument. */
  options?: Record<string, unknown> | string[];
}

/** The type that a column had before it was imported, where that is not the one we would choose. */
export interface ExactType extends ColumnType {
  /** The same type for a key that the database counts up: `serial` for `integer`. */
  counted?: ColumnType;
  /** The database holds it as a type of its own, which is created before its tables. */
  isNamed?: boolean;
  /** It drops the milliseconds of a moment. */
  wholeSeconds?: boolean;
  /** An integer that may have more than 32 bits, as any of SQLite's may. */
  isWide?: boolean;
  /** For a native type: what a request gives it as. One without a form stays out of the API. */
  form?: NativeForm;
  /** For a native type without a form: a value that it takes, for factories. */
  sample?: Code;
}

export type NativeForm =
  'bytes' | 'address' | 'network' | 'ipv4' | 'ipv6' | 'texts' | 'integers' | 'uuids' | 'booleans';

/**
 * How a value is stored, in words that every dialect knows. A kind has the same TypeScript type on
 * every database: `number` for integer and float, `boolean`, `Date` for datetime, `JsonValue` for
 * json, `string | number` for morphKey, and `string` for the rest (bigint, decimal, date and time too).
 */
export type Storage =
  | (PortableStorage & { exact?: ExactType })
  /** A type of one database: bytes, an array, an address, or one that we don't know. */
  | { kind: 'native'; exact: ExactType };

export type PortableStorage =
  | { kind: 'string'; length: number }
  | { kind: 'decimal'; precision: number; scale: number }
  /** Stored as a string column that is long enough for its values. */
  | { kind: 'enum'; values: string[] }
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

/** The SQL that the database works a column's value out with. */
export interface Computation {
  sql: string;
  stored: boolean;
}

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
  computed?: Computation;
  /** What the app stores when a new row has no value. The database knows nothing of it. */
  filler?: Code;
  /** A narrower TypeScript type than its storage has. */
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

export type OnDelete = 'restrict' | 'cascade' | 'set null' | 'set default' | 'no action';

export interface ForeignKey {
  name: string;
  column: string;
  table: string;
  /** The other table's schema, where it is not the default one. */
  schema?: string;
  references: string;
  onDelete: OnDelete;
  onUpdate?: OnDelete;
}

/** What an imported column has that a model can't hold. */
export interface ColumnFacts {
  collation?: string;
  comment?: string;
  /** MySQL sets it to the current moment on every update. */
  onUpdate?: boolean;
  /** The views that keep the database from changing its type. */
  views?: string[];
}

/** One table as plain data. Models are printed from it, and migrations are its differences. */
export interface Table {
  name: string;
  columns: TableColumn[];
  indexes: TableIndex[];
  foreignKeys: ForeignKey[];
  /** A primary key of several columns, as a pivot table has. */
  primaryKey?: { name: string; columns: string[] };
  /** The statements that had made an imported table, where a change may have to make it again. */
  original?: string;
  /** Set for an imported table: the facts of its columns, by their names. */
  imported?: Record<string, ColumnFacts>;
}

/** A table's or a column's change of name, which two lists of tables can't show by themselves. */
export type Rename =
  | { kind: 'table'; from: string; to: string }
  /** `table` is the name that the table has after the change. */
  | { kind: 'column'; table: string; from: string; to: string };
