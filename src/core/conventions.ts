import { posix } from 'node:path';
import type { DialectName } from './dialect.js';
import type { SignIn } from './sign-in.js';
import { sharedFileOf } from './shared-files.js';

export interface ImportStyle {
  /** What a relative import ends in: `.js` for NodeNext, nothing for a bundler or CommonJS. */
  ending: '.js' | '.ts' | '';
  /** A path alias, such as `{ prefix: '@/', folder: 'src' }`. */
  alias?: { prefix: string; folder: string };
}

/** How code is laid out, in the names of Prettier's options. */
export interface CodeStyle {
  singleQuote?: boolean;
  semi?: boolean;
  useTabs?: boolean;
  tabWidth?: number;
  printWidth?: number;
}

/** Drizzle's names for the drivers that generated code runs on. */
export const DRIVERS = [
  'libsql',
  'better-sqlite3',
  'bun-sqlite',
  'node-postgres',
  'postgres-js',
  'pglite',
  'mysql2',
] as const;

export type DriverName = (typeof DRIVERS)[number];

/** These SQLite drivers work alike: one connection, which takes a path and never waits. */
export const isSynchronous = (driver: DriverName | undefined): boolean =>
  driver === 'better-sqlite3' || driver === 'bun-sqlite';

/** How a project is laid out, and what it is built on. */
export interface Conventions {
  database: DialectName;
  /** The name of an HTTP target, as `--http` takes it. */
  http: string;
  modules: 'esm' | 'commonjs';
  imports: ImportStyle;
  /** Files of one folder import each other as `./name`, although there is an alias. */
  relativeNeighbours?: boolean;
  packageManager: 'npm' | 'pnpm' | 'yarn' | 'bun';
  /** What runs the app, and so our scripts and tests. Without it, Node does. */
  runtime?: 'node' | 'bun';
  /** The older versions that generated code is written for, by package: `{ zod: 3 }`. */
  versions?: Readonly<Record<string, number>>;
  /**
   * Where the project keeps what the default layout has at a path. A key is a file or a folder of
   * the default layout: `{ src: 'lib', drizzle: 'db/migrations', 'src/db/schema.ts': 'lib/tables.ts' }`.
   */
  paths: Readonly<Record<string, string>>;
  /** The project was there before Stubsmith, and has settings and tests of its own. */
  existing?: boolean;
  /** The one folder that holds our shared code. Without it, each base file has its own place. */
  shared?: string;
  /** The file that creates the project's own app. */
  app?: string;
  /** Where a test can import that app without starting it. With `call`, a function makes it. */
  appModule?: { file: string; export: string; call?: 'sync' | 'async' };
  /** The address below which the generated routes answer. */
  apiPath: string;
  /** The app has an error handler, which gets the unexpected errors of generated routes. */
  errorHandler?: boolean;
  /** The project's own logger. `export` may be `default`. */
  logger?: { file: string; export: string };
  /**
   * What puts the generated routes into the app's own OpenAPI document: a library, or a registry.
   * `own` says that the app's code lists the paths itself.
   */
  openapi?: string | { file: string; export: string };
  /** The environment variable with the database's URL, or false if the project reads none. */
  databaseVariable: string | false;
  /** The driver that the project had chosen. */
  driver?: DriverName;
  /** The project's own Drizzle instance. `export` may be `default`. */
  client?: { file: string; export: string };
  /** The folder of the workspace's package that holds the tables, if the app doesn't. */
  databasePackage?: string;
  /** How that package's files import each other. An alias's folder starts at the package. */
  databaseImports?: ImportStyle;
  /** The files, folders and globs that hold its tables, as in drizzle.config. */
  schema?: readonly string[];
  /** How its columns are named where a table doesn't say, as in drizzle.config. */
  casing?: 'snake_case' | 'camelCase';
  /** What the name of each new table begins with in the database, as a table creator would have it. */
  tablePrefix?: string;
  /** Where applied migrations are recorded, as under `migrations` in drizzle.config. */
  migrationLog?: { table?: string; schema?: string };
  /** The project's own sign-in, which then says who is calling. */
  signIn?: SignIn;
  /** Stands in for `.test.ts`, so that another test runner passes over generated tests. */
  testEnding?: string;
  /** The style of its code, where no settings of a formatter give it. */
  style?: CodeStyle;
}

/** The project's own path for a path of the default layout. The longest matching key wins. */
export function locate(
  path: string,
  layout: Pick<Conventions, 'paths' | 'testEnding' | 'shared' | 'client'>,
): string {
  const { paths, testEnding, shared } = layout;
  const { name, modules: [first = path] = [] } = (!paths[path] && sharedFileOf(path, layout)) || {};
  if (first !== path) return locate(first, layout);
  if (name !== undefined) return posix.join(shared ?? '', name);

  const key = Object.keys(paths)
    .filter((prefix) => path === prefix || path.startsWith(`${prefix}/`))
    .sort((a, b) => b.length - a.length)[0];
  const moved =
    key === undefined
      ? path
      : `${paths[key] ?? key}${path.slice(key.length)}`.replace(/^\.?\//, '');
  return testEnding === undefined ? moved : moved.replace(/\.test\.ts$/, () => testEnding);
}

export const migrationsFolder = (conventions: Conventions): string =>
  locate('drizzle', conventions);
