import type { Imports } from './code.js';
import type { Connection } from './connection.js';
import type { Conventions, DriverName } from './conventions.js';
import type { Dialect, DialectName } from './dialect.js';
import type { DriverFacts, ExistingData } from './existing-data.js';
import type { Change, Files } from './files.js';
import type { SupportedPackage } from './http-target.js';
import type { PackageAdditions } from './plugins.js';
import type { SchemaInspection } from './schema-inspection.js';
import type { Rename, Table } from './table.js';

export interface MigrationOptions {
  /** Without its number. By default it describes the change. */
  name?: string;
  renames?: Rename[];
  /** Writes a migration even if no table changes. */
  empty?: boolean;
  /** Creates the tables only in a database that lacks them. */
  baseline?: boolean;
  /** Also makes what the tables had before, if no migration has made it. */
  reconcile?: boolean;
}

export interface MigrationRequest extends MigrationOptions {
  name: string;
  renames: Rename[];
  /** The tables that the run touches. Their foreign keys may point at others. */
  before: Table[];
  after: Table[];
  /** Goes ahead with a change that is right only for an empty table. On any other it fails. */
  yes?: boolean;
  /** The tables of models that were made for a relation. They are taken for empty without `yes`. */
  placeholders?: string[];
  /** Those of them that the development database is known to have rows in. */
  withRows?: string[];
}

/** Where a project keeps its migrations, and the database that they are for. */
export interface MigrationFolder {
  files: Files;
  folder: string;
  database: DialectName;
  /** Where the project keeps a file of the base app. */
  locate?: (path: string) => string;
}

export interface MigrationPlan {
  path: string;
  name: string;
  /** The name with its number. */
  tag: string;
  statements: string[];
  sql: string;
  /** What drops or narrows data, for the user to confirm. */
  losses: string[];
  notices: string[];
  /** The placeholders that it needs to be empty. */
  assumedEmpty: string[];
  /** Writes the migration and what the ORM keeps beside it. A stub may have added to `sql`. */
  write(sql: string): void;
}

export interface WrittenMigration {
  tag: string;
  /** Asks the ORM's own log. Throws an error that matches `sql.log.missing` if there is none. */
  isApplied(connection: Connection, dialect: Dialect): Promise<boolean>;
}

export interface DataProject {
  root: string;
  tree: Files & { original(path: string): string | undefined };
  conventions: Conventions;
}

/** The first migration of a project whose tables were made without one. */
export interface Baseline {
  isMissing(project: DataProject): boolean;
  /** Returns its path, or nothing if the schema turns out to have no table. */
  write(project: DataProject): Promise<string | undefined>;
}

/** A tool that can't follow a `.js` import to a `.ts` file: the lines for its config, or why none help. */
export type LoaderNeed = { tool: string; version: string | undefined; mendedIn: string } & (
  { lines: { text: string; imports: Imports } } | { obstacle: string }
);

/** All that Stubsmith knows of one version of an ORM, besides its stubs and printers. */
export interface DataTarget {
  /** The ORM's own package, by which a project is recognised, and then its tools. */
  supported: readonly [SupportedPackage, ...SupportedPackage[]];
  packages: PackageAdditions;
  /** The base file that configures its tools. */
  configFile: string;
  dialects: Readonly<Record<DialectName, Dialect>>;
  drivers: Readonly<Record<DriverName, DriverFacts>>;
  /** Nothing is written yet. Undefined where there is nothing to migrate. */
  planMigration(place: MigrationFolder, request: MigrationRequest): MigrationPlan | undefined;
  /** Throws where two branches have each added a migration. */
  refuseFork(files: Files, folder: string): void;
  /** The migrations that a run's changes added to the folder, oldest first. */
  addedMigrations(changes: readonly Change[], folder: string): WrittenMigration[];
  baseline: Baseline;
  /** Undefined where the tools of this package follow such imports already. */
  loaderForJsEndings(files: Files, root: string): LoaderNeed | undefined;
  /** Loads what reads the set-up and the tables that a project has already. */
  existing(): Promise<ExistingData>;
  /** Loads what compares the models, the migrations and a database. */
  inspection(): Promise<SchemaInspection>;
}
