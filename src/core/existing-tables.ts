import type { Code } from './code.js';
import type { SignInTable } from './sign-in.js';
import type { ColumnDefault, Computation, OnDelete, Storage, Table, TableIndex } from './table.js';

// What a definition stores of a table that was there before us. It is part of the stored format.

export interface ExistingColumn {
  storage?: Storage;
  default?: ColumnDefault;
  primary?: 'increments' | 'uuid' | 'given';
  computed?: Computation;
  /** What a new row gets where no request can set a value. */
  filler?: Code;
  /** The database or the model gives it its value, so factories leave it out. */
  supplied?: boolean;
  /** It says when the row was made or last changed. The app sets `updated` on a change, and not `kept`. */
  stamp?: 'created' | 'updated' | 'kept';
  /** It was taken for a credential when it was imported. */
  credential?: boolean;
  /** Its model gives it a TypeScript type of its own, with `$type`. */
  narrowed?: boolean;
  /** Its model gives it as a JavaScript `bigint`, where ours have a string. */
  bigInt?: boolean;
  /** For a belongsTo: the foreign key's property, name and actions. */
  foreignKey?: { key: string; name: string; onDelete: OnDelete; onUpdate?: OnDelete };
}

/** Where the user declared a table. */
export interface TableSource {
  file: string;
  /** `default` for the file's default export. */
  exportName: string;
  /** The other files that parts of it come from, such as shared columns. */
  uses?: string[];
  /** Of those files as they were read, so that it is read again only when one has changed. */
  hash: string;
  schema?: string;
  /** Its key of one column is declared in the table's list of constraints, and not on that column. */
  hasKeyApart?: boolean;
}

export interface ExistingTable {
  indexes: TableIndex[];
  /** A key of several columns. */
  primaryKey?: Table['primaryKey'];
  /** Why it can have a model and no more: "it has no primary key". */
  unserved?: string;
  isView?: boolean;
  /** What the database would not carry out as the app writes it: new rows, or any write. */
  refuses?: 'inserts' | 'writes';
  original?: Table['original'];
  facts?: Table['imported'];
  /** What the project's own sign-in keeps in it. */
  signIn?: SignInTable;
  /** The model names that its table suggests, where it is called User instead. */
  aliases?: string[];
  /** People sign in with it, so only its key, name and image are shown. */
  isPersonal?: boolean;
  /** Set for a table whose model the user wrote. */
  source?: TableSource;
}
