import type { Code } from './code.js';
import type { Conventions } from './conventions.js';
import type { DialectName } from './dialect.js';
import type { TableSource } from './existing-tables.js';
import type { Files } from './files.js';
import type { FoundTable } from './found-tables.js';

export interface DriverFacts {
  database: DialectName;
  package: string;
  range: string;
  /** The app itself doesn't need that package. */
  isForTools?: boolean;
  /** The method of its client that ends the connection. */
  close: 'close' | 'end';
  /** The range of its `@types` package, if it has no types of its own. */
  types?: string;
  /** The first version that parses the JSON of every server that it connects to. */
  parsesJsonFrom?: string;
  /** A setting that the project's own client must have, the word that shows it, and what fails without it. */
  needs?: { word: string; setting: string; otherwise: string };
}

/** What `init` knows of a project when it turns to the database. */
export interface Survey {
  files: Files;
  root: string;
  /** The source root, and the project's scripts without its tests. */
  source: string;
  sources: string[];
  /** What the user's config has settled already. */
  given: Partial<Conventions>;
  notice: (text: string) => void;
}

/** What reading the user's tables takes of a project. */
export interface SchemaProject {
  tree: Files;
  conventions: Conventions;
  /** `meanings` are the paths that an import in the file at `from` may mean. */
  sources: { meanings(from: string, specifier: string): string[] };
}

/** What one file passes on of another: these names, or else all that have one. */
export interface ReExport {
  file: string;
  names?: string[];
}

/** The config's new text, or why it can't be edited and what the user must write there. */
export type ConfigEdit = { file: string } & ({ text: string } | { problem: string; lines: string });

/** The part of a data target that reads what the user wrote for the ORM. */
export interface ExistingData {
  /** The database, and how the project reaches it. What the project doesn't show is left out. */
  survey(survey: Survey): Promise<Partial<Conventions>>;
  /** The project's own config for the ORM's tools. */
  findConfig(files: Files): string | undefined;
  /** Whether any script of the project declares a table. */
  hasTables(files: Files): boolean;
  /** The command with which those tools apply migrations, if their config lets them connect. */
  migrateCommand(files: Files): string | undefined;
  /** Why only our own migrator can apply this SQL, as a sentence. */
  whyToolsCannotMigrate(conventions: Conventions, sql: string): string | undefined;
  /** The files that those tools read the tables from. */
  schemaFiles(files: Files, conventions: Conventions): Promise<string[]>;
  /** The files that may declare tables, leaving out the generated ones. Nothing is parsed for this. */
  handWrittenFiles(project: SchemaProject, generated: ReadonlySet<string>): Promise<string[]>;
  /** Changes when a table that is declared in these files may have changed. */
  fingerprintOf(files: Files, source: Pick<TableSource, 'file' | 'uses'>): string;
  readTables(project: SchemaProject, paths: string[]): Promise<FoundTable[]>;
  /** Whether these files, folders and globs take in a path, as those tools read them. */
  matches(patterns: readonly string[], path: string): Promise<boolean>;
  /** The tool that writes a schema file, where the project says so. */
  writerOf(files: Files, path: string): string | undefined;
  /** What a new schema file at `index` must export to give the user's tables. */
  reExports(project: SchemaProject, index: string, hasConfig: boolean): Promise<ReExport[]>;
  /** The edit that makes the ORM's tools read a file. Undefined where they do already. */
  showToTools(files: Files, path: string): Promise<ConfigEdit | undefined>;
  /** The table in which the ORM records the migrations that it has applied. */
  migrationLog: string;
  /** Why the ORM can't have a model of a table that a database holds. */
  whyUndeclarable(table: FoundTable): string | undefined;
  /** A value that is written in SQL, as code that a query takes. */
  sqlValue(sql: string): Code;
  /** Declares an enum that the database holds by name. */
  namedEnum(name: string, values: string[]): Code;
}
