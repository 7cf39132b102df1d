import type { InputValue } from './command.js';
import type { ExistingColumn, ExistingTable } from './existing-tables.js';
import type { Table } from './table.js';

// Definitions are what `.stubsmith/` stores. A change to them is a change to the stored format.

export const SCOPES = ['none', 'user', 'team'] as const;
export type Scope = (typeof SCOPES)[number];

/** Who may use a resource's routes, from the loosest to the strictest. */
export const ACCESS_LEVELS = ['open', 'signed-in', 'closed'] as const;
export type Access = (typeof ACCESS_LEVELS)[number];

export const ID_KINDS = ['increments', 'uuid'] as const;
export type IdKind = (typeof ID_KINDS)[number];

export const RELATION_KINDS = [
  'belongsTo',
  'hasOne',
  'hasMany',
  'belongsToMany',
  'morphTo',
  'morphMany',
  'morphToMany',
] as const;
export type RelationKind = (typeof RELATION_KINDS)[number];

export function isRelationKind(type: string): type is RelationKind {
  return (RELATION_KINDS as readonly string[]).includes(type);
}

/** An enum that the project exports. */
export interface ExportedEnum {
  name: string;
  path: string;
  form: 'object' | 'array';
  hasType: boolean;
  members: { key?: string; value: string }[];
}

/** A pivot table. `from` points at the model that declares the relation, `to` at the other. */
export interface PivotDefinition {
  table: string;
  from: string;
  to: string;
  /** Set on a polymorphic pivot: the column that says which model `from` points at. */
  type?: string;
  /** Set for an imported join table. */
  existing?: Table;
}

/** A field as the user gave it, with what was settled when it was added. */
export interface FieldDefinition {
  key: string;
  /** The column's name. For a belongsTo it is the foreign key's, and for a morphTo the prefix. */
  column: string;
  type: string;
  args?: string[];
  nullable?: boolean;
  unique?: boolean;
  index?: boolean;
  default?: string;
  /** The default was in quotes, so `"now"` or `"null"` is that text. */
  quotedDefault?: boolean;
  unsigned?: boolean;
  min?: string;
  max?: string;
  hidden?: boolean;
  /** The user has turned off the guess that it is a password or a secret. */
  visible?: boolean;
  readonly?: boolean;
  cascade?: boolean;
  /** It was typed with `restrict`. That is never stored, as a required relation without `cascade` restricts. */
  restrict?: boolean;
  /** The related model's full name, or the name of an exported enum. */
  target?: string;
  enum?: ExportedEnum;
  /** For hasOne, hasMany and morphMany: the key of the field on the other model. */
  via?: string;
  pivot?: PivotDefinition;
  /** Added for the user, so a new list of fields that leaves it out doesn't drop it. */
  implied?: boolean;
  /** Facts of an imported column, which win over the field type's own. */
  existing?: ExistingColumn;
}

/** The identifiers of a model in code. They are settled once, so that users' imports stay valid. */
export interface SymbolNames {
  table: string;
  row: string;
  type: string;
  /** What the other identifiers are built from: `Post` gives `postPolicy` and `createPost`. */
  stem: string;
}

export interface GeneratorUse {
  /** Where it writes, for a generator that has a destination. */
  file?: string;
  inputs?: Record<string, InputValue>;
}

export interface ResourceDefinition {
  /** `Content/Post` */
  name: string;
  /** `content/post` */
  path: string;
  symbols: SymbolNames;
  table: string;
  /** Plurals by singular, for the words of its name and fields where the config or plurals.ts overruled pluralize. */
  inflections?: Record<string, string>;
  /** Below `/api`, with no slash at either end. */
  route: string;
  template: string;
  scope: Scope;
  /** Missing in a resource from version 0.1, which is open. */
  access?: Access;
  id: IdKind;
  softDeletes: boolean;
  /** Its rows are deleted with their owner, unless a field of its own is the owner. */
  goesWithOwner?: boolean;
  fields: FieldDefinition[];
  options: Record<string, string>;
  /** The generators that have run for it, in order. */
  generators: Record<string, GeneratorUse>;
  /** The template's generators that `--skip` left out. */
  skipped?: string[];
  /** Every generator of its template has run, apart from `skipped`, so one that the template gains runs too. */
  wholeTemplate?: boolean;
  /** Made because a relation or a scope needed it. */
  placeholder?: boolean;
  /** Set for an imported or hand-written table, to which no id, timestamps or indexes are added. */
  existing?: ExistingTable;
}

/** Every resource of a project, by full name. */
export type Catalog = Map<string, ResourceDefinition>;
