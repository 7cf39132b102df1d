import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Connection, ConnectionTarget, Driver } from '../core/connection.js';
import { failure, inputError, messageOf, StubsmithError } from '../core/errors.js';
import { readEnvValues } from '../project/env-values.js';
import { readManifest } from '../project/survey/manifest.js';
import { findWorkspace } from '../project/survey/workspace.js';
import { hasLoosePassword, shownUrl, withoutSecrets } from '../sql/url-secrets.js';
import type { Project } from './project.js';

const CONNECT_TIMEOUT = 5000;

/** The tables' package, or the workspace's top, may hold the settings for all. */
function sharedSettings({ tree, root, conventions }: Project): ConnectionTarget['env'] {
  const { databasePackage, database } = conventions;
  // The path of a SQLite file means another file in each folder.
  if (databasePackage === undefined || database === 'sqlite') return {};
  const top = findWorkspace(tree, root)?.top ?? '';
  return {
    ...readEnvValues(tree, `${top}.env`),
    ...readEnvValues(tree, `${databasePackage}/.env`),
  };
}

/** As the app reads it: the real environment wins over `.env`, and an empty value is none. */
function environmentOf(project: Project): ConnectionTarget['env'] {
  const merged = { ...sharedSettings(project), ...readEnvValues(project.tree), ...process.env };
  return Object.fromEntries(Object.entries(merged).filter(([, value]) => value !== ''));
}

function ownUrl(project: Project): string | undefined {
  const { databaseVariable } = project.conventions;
  return databaseVariable ? environmentOf(project)[databaseVariable]?.trim() : undefined;
}

/** The URL that is given, else the project's own. */
export function databaseUrl(project: Project, given?: string): string {
  const url = given?.trim() || ownUrl(project);
  if (url) return url;
  const { databaseVariable } = project.conventions;
  const cure = databaseVariable
    ? `Set ${databaseVariable} in the environment or in .env.`
    : 'Put its URL into a variable, and name that as project.databaseVariable in the config.';
  throw inputError('There is no database to read.', `${cure} import:database also takes --url.`);
}

/** Whether the app itself would use this database. */
export function isOwnDatabase(project: Project, given?: string): boolean {
  return databaseUrl(project, given) === ownUrl(project);
}

function checkUrl({ dialect, data }: Project, url: string): void {
  if (!dialect.ownsUrl(url)) {
    const other = Object.values(data.dialects).find((each) => each.ownsUrl(url));
    throw inputError(
      `This project uses ${dialect.label}, and the database URL is ${other ? `for ${other.label}` : 'not one that it can open'}.`,
      `Give one such as ${dialect.defaultUrl('shop')}.`,
    );
  }
  if (hasLoosePassword(url)) {
    throw inputError(
      'The password in the database URL holds a character that ends it early.',
      'Write / as %2F, ? as %3F and # as %23.',
    );
  }
}

/** Prefers a driver that package.json names to one that only happens to be installed. */
async function findDriver(project: Project, load: NodeJS.Require): Promise<Driver> {
  const { packages } = readManifest(project.tree);
  const isInstalled = (driver: Driver): boolean => {
    try {
      return Boolean(load.resolve(driver.package));
    } catch {
      return false;
    }
  };
  const drivers = await project.dialect.drivers();
  const preferred = [...drivers.filter((driver) => driver.package in packages), ...drivers];
  const found = preferred.find(isInstalled);
  if (found) return found;
  const install = `${project.conventions.packageManager} install`;
  throw failure(
    'no-driver',
    `The database is read with the project's own driver, and ${preferred[0]?.package} is not installed.`,
    project.tree.exists('node_modules') || project.records.size > 0
      ? `Run ${install}, then this command again.`
      : `Run stubsmith init --database ${project.dialect.name} and ${install}, then this command again.`,
  );
}

/** The driver's error is not kept as the cause, since DEBUG would print it with the URL. */
async function hidingSecrets<T>(url: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof StubsmithError) throw error;
    // A refused connection is one error for each of the host's addresses.
    const first: unknown = error instanceof AggregateError ? error.errors[0] : error;
    throw failure(
      'database-unreadable',
      `Could not read ${shownUrl(url)}: ${withoutSecrets(messageOf(first), url)}`,
      'Check that the database is up, and that the URL is right.',
    );
  }
}

/**
 * Opens the project's database, or the given one, for reading only. The caller closes it.
 * A SQLite file that is missing is not created: that fails with the code `no-database`.
 */
export async function connect(project: Project, given?: string): Promise<Connection> {
  const url = databaseUrl(project, given);
  checkUrl(project, url);
  const target = { url, root: project.root, env: environmentOf(project), timeout: CONNECT_TIMEOUT };
  const load = createRequire(join(project.root, 'package.json'));
  const driver = await findDriver(project, load);
  const connection = await hidingSecrets(url, () => driver.open(target, load));
  return {
    query: (sql) => hidingSecrets(url, () => connection.query(sql)),
    // Everything has been read by then, so a failure to close doesn't matter.
    close: () => connection.close().catch(() => undefined),
  };
}

/** Those of the tables that have rows in the project's database, as far as it can be read. */
export async function tablesWithRows(
  project: Project,
  tables: readonly string[],
): Promise<string[]> {
  const connection = await connect(project).catch(() => undefined);
  if (!connection) return [];
  const found: string[] = [];
  for (const table of tables) {
    const query = `select 1 from ${project.dialect.sql.quote(table)} limit 1`;
    // The query fails for a table that is not migrated yet, which has no rows.
    const rows = await connection.query(query).catch(() => []);
    if (rows.length > 0) found.push(table);
  }
  await connection.close();
  return found;
}
