import type { Connection } from './connection.js';
import type { Conventions } from './conventions.js';
import type { Files } from './files.js';

export interface InspectedProject {
  root: string;
  tree: Files;
  conventions: Conventions;
}

/** What the ORM's own tools say of the models, compared with the migrations. */
export type ModelDrift =
  | { status: 'same' }
  | { status: 'differs'; changes: string }
  | { status: 'unknown'; reason: string };

/** A project's migrations, as the ORM has recorded them. */
export interface MigrationHistory {
  isEmpty: boolean;
  /** The tables that they leave in the database's default schema, with their columns. */
  tables: { name: string; columns: string[] }[];
  /** All of their SQL. */
  sql: string;
  /**
   * Those that a database has not run: `pending` ones run with the next migration, and `skipped`
   * ones never. Undefined if the database has no record of any.
   */
  unapplied(connection: Connection): Promise<{ pending: string[]; skipped: string[] } | undefined>;
}

/** The part of a data target that `stubsmith doctor` asks. None of it writes to the project. */
export interface SchemaInspection {
  /** Throws an error with a hint if the migrations' own records are at fault. */
  readHistory(project: InspectedProject): MigrationHistory;
  /** Runs the project's models in another process. */
  findDrift(project: InspectedProject, run: RunApart): Promise<ModelDrift>;
  /** What writes a migration for the user's own changes to a model. */
  generateCommand: string;
}

/** Runs a script with Node, in a temporary folder that holds `files`, and gives what it printed. */
export type RunApart = (
  args: readonly string[],
  files?: Readonly<Record<string, string>>,
) => Promise<{ output: string; newFiles: Record<string, string>; timedOut: boolean }>;
