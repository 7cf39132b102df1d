import type { DriverName } from './conventions.js';
import type { Dialect, DialectName } from './dialect.js';
import type { DriverFacts, ExistingData } from './existing-data.js';
import type { Files } from './files.js';
import type { SupportedPackage } from './http-target.js';
import type { PackageAdditions } from './plugins.js';
import type { Snapshot } from './snapshot.js';
import type { Rename, Table } from './table.js';

export interface MigrationOptions {
  /** Without its number. By default it describes the change. */
  name?: string;
  renames?: Rename[];
  /** Writes a migration even if no table changes. */
  empty?: boolean;
  /** The tables may exist already. */
  baseline?: boolean;
  /** Also makes what the tables had before, if the last snapshot lacks it. */
  reconcile?: boolean;
}

export interface MigrationRequest extends MigrationOptions {
  files: Files;
  folder: string;
  dialect: Dialect;
  before: Table[];
  after: Table[];
  name: string;
  renames: Rename[];
  yes?: boolean;
  placeholders: string[];
  withRows: string[];
}

export interface MigrationPlan {
  path: string;
  name: string;
  tag: string;
  statements: string[];
  sql: string;
  losses: string[];
  notices: string[];
  assumedEmpty: string[];
  write(sql: string, described?: Snapshot): void;
}

/** All that Stubsmith knows of one version of an ORM, besides its stubs and printers. */
export interface DataTarget {
  /** The ORM's own package, by which a project is recognised, and then its tools. */
  supported: readonly [SupportedPackage, ...SupportedPackage[]];
  packages: PackageAdditions;
  /** The base file that configures its tools. */
  configFile: string;
  dialects: Readonly<Record<DialectName, Dialect>>;
  drivers: Readonly<Record<DriverName, DriverFacts>>;
  planMigration(request: MigrationRequest): MigrationPlan | undefined;
  /** Marks the ends of statements in SQL that a stub has added to, as the ORM's migrator needs. */
  separateStatements(sql: string): string;
  /** Throws where two branches have each added a migration. */
  refuseFork(files: Files, folder: string): void;
  /** Loads what reads the set-up and the tables that a project has already. */
  existing(): Promise<ExistingData>;
}
