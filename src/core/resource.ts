import type { Code } from './code.js';
import type { Access, ExportedEnum, IdKind, PivotDefinition, Scope } from './definitions.js';
import type { Names, QualifiedName } from './names.js';
import type { DERIVED_SYMBOLS } from './resources/derived-symbols.js';
import type { ColumnDefault, Computation, OnDelete, Storage, Table } from './table.js';

/** A field as a field type first sees it, before its storage is known. */
export interface DeclaredField {
  name: Names;
  /** The name of the model that it belongs to. */
  model: Names;
  /** The property in code and JSON. */
  key: string;
  column: string;
  type: string;
  /** What stood in brackets after the type. */
  args: readonly string[];
  nullable: boolean;
  /** Must be sent on create: not nullable, and with no default. */
  required: boolean;
  unique: boolean;
  index: boolean;
  unsigned: boolean;
  min: string | undefined;
  max: string | undefined;
  hidden: boolean;
  readonly: boolean;
  enum: ExportedEnum | undefined;
}

/** Why a column is there. `relation` is a declared relation, which is no column itself. */
export type FieldRole =
  | 'value'
  | 'relation'
  | 'key'
  | 'foreignKey'
  | 'morphType'
  | 'morphId'
  | 'owner'
  | 'timestamp'
  | 'deletedAt';

export interface Field extends DeclaredField {
  role: FieldRole;
  /** Undefined for a relation. */
  storage: Storage | undefined;
  /** The most characters that a string holds. */
  length: number | undefined;
  default: ColumnDefault | undefined;
}

/** A field that is stored in the resource's own table. */
export interface Column extends Field {
  storage: Storage;
  primary?: 'increments' | 'uuid' | 'given';
  /** Set to the current moment by every update. */
  touched?: boolean;
  computed?: Computation;
  /** What a new row gets where no request can set a value. */
  filler?: Code;
  /** The database or the model gives it its value, so factories leave it out. */
  supplied?: boolean;
  /** A model that the user wrote gives it a TypeScript type of its own. */
  narrowed?: boolean;
  /** Such a model gives it as a JavaScript `bigint`, where ours have a string. */
  bigInt?: boolean;
}

export type SymbolKind = 'table' | 'row' | 'type' | keyof typeof DERIVED_SYMBOLS;

/** A model's identifiers. Each brings its import, wherever it is printed. */
export type Symbols = Readonly<Record<SymbolKind, Code>>;

/** What one resource knows of another. */
export interface Model extends QualifiedName {
  table: string;
  /** The schema that the user declared its table in, where that is not the default one. */
  schemaName: string | undefined;
  route: string;
  template: string;
  scope: Scope;
  access: Access;
  /** A User with a password, whose row only that user may change or delete. */
  isAccount: boolean;
  /** A table of the user's that people sign in with, which shows only its key, name and image. */
  isPersonal: boolean;
  softDeletes: boolean;
  symbols: Symbols;
  /** The primary key. */
  key: Column;
  /** The Zod schema of the key as text, as in a URL. */
  keyRule: Code;
  /** The column that names a row to a person, if there is one. */
  label: Column | undefined;
  /** The property that holds the owner's id, in a scoped model. */
  ownerKey: string | undefined;
  /** What stands for this model in a polymorphic relation. */
  morphType: string;
  /** What Stubsmith found and didn't make: its table or view in the database, or the user's own model of it. */
  existing: 'table' | 'view' | 'model' | undefined;
  /** The generators that have run for it, each with its file if it has one. */
  files: Readonly<Record<string, string | undefined>>;
}

interface RelationBase {
  name: Names;
  /** The name in `?include=`. */
  key: string;
  /** False for the other side of somebody else's relation. */
  declared: boolean;
  hidden: boolean;
  /** Whether requests can set it. */
  writable: boolean;
}

export interface BelongsTo extends RelationBase {
  kind: 'belongsTo';
  model: Model;
  column: Column;
  onDelete: OnDelete;
  /** The imported models that all require each other through this relation, its own model first. */
  circle: Model[];
  /** Pairs it with its other side, where more than one relation joins the same two tables. */
  relationName: string | undefined;
}

export interface HasMany extends RelationBase {
  kind: 'hasOne' | 'hasMany';
  model: Model;
  /** The property on the other model. */
  foreignKey: string;
  relationName: string | undefined;
}

export interface MorphTo extends RelationBase {
  kind: 'morphTo';
  targets: Model[];
  typeColumn: Column;
  idColumn: Column;
  onDelete: OnDelete;
}

export interface MorphMany extends RelationBase {
  kind: 'morphMany';
  model: Model;
  typeKey: string;
  idKey: string;
}

export interface ManyToMany extends RelationBase {
  kind: 'belongsToMany' | 'morphToMany';
  model: Model;
  /** The property of a request that sets it: `tagIds`. */
  inputKey: string;
  pivot: Code;
  /** The pivot's properties that point at this model and at the other. */
  fromKey: string;
  toKey: string;
  /** On a polymorphic pivot: the type's property, and its value for this relation. */
  morph: { key: string; type: string } | undefined;
}

export type Relation = BelongsTo | HasMany | MorphTo | MorphMany | ManyToMany;

/** A pivot table, which lives in the model file of one of its two sides. */
export interface Pivot {
  definition: PivotDefinition;
  symbol: Code;
  table: Table;
  /** The models that its foreign keys point at. */
  models: Model[];
}

/** The two columns, of one table, that say which user is in which team. */
export interface Members {
  user: Code;
  team: Code;
}

/** Everything that generators know of one resource: plain, checked data. */
export interface Resource extends Model {
  id: IdKind;
  options: Readonly<Record<string, string>>;
  /** The declared fields, relations included, in their order. */
  fields: Field[];
  /** The table's columns: key, values, foreign keys, owner and timestamps. */
  columns: Column[];
  /** Its own relations, then the other sides of those that point at it. */
  relations: Relation[];
  /** The User or Team model, in a scoped resource. */
  owner: Model | undefined;
  /** Set in a team's resource that points at users, where users have a team. */
  members: Members | undefined;
  /** Its table as the database has it. */
  schema: Table;
  pivots: Pivot[];
  /** What an imported table has no routes for: adding a row, and changing or deleting one. */
  refuses: { create: boolean; change: boolean };
}
