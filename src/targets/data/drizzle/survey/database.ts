import { DRIVERS, type Conventions, type DriverName } from '../../../../core/conventions.js';
import type { DialectName } from '../../../../core/dialect.js';
import { failure } from '../../../../core/errors.js';
import type { Survey } from '../../../../core/existing-data.js';
import type { Files } from '../../../../core/files.js';
import { readEnvValues } from '../../../../project/env-values.js';
import { importsWithin } from '../../../../project/sources.js';
import { readManifest } from '../../../../project/survey/manifest.js';
import { hasOneConnection } from '../../../../project/survey/connection.js';
import { foldersUp, isTypeScript } from '../../../../project/survey/sources.js';
import { unsupported } from '../../../../project/survey/unsupported.js';
import { findConnector, type Connector } from './client.js';
import { findDatabaseVariable } from './database-variable.js';
import { DRIVER_FACTS, isDriver, STAND_INS } from './drivers.js';
import { findDrizzleConfig, readDrizzleConfig, type DrizzleConfig } from './drizzle-config.js';
import { schemaIndex } from './schema-index.js';
import { declaresTables } from './schema.js';
import { surveyTablePrefix } from './table-prefix.js';

const DIALECTS: Record<string, DialectName> = {
  sqlite: 'sqlite',
  turso: 'sqlite',
  postgresql: 'postgres',
  mysql: 'mysql',
};
const URL_SCHEMES: [RegExp, DialectName][] = [
  [/^postgres/, 'postgres'],
  [/^(mysql|mariadb)/, 'mysql'],
  [/^(file|libsql):/, 'sqlite'],
];
const ELSEWHERE =
  'Stubsmith writes to another package only where both are packages of one workspace.';

function refuseTablesElsewhere({ files, root }: Survey, config: DrizzleConfig | undefined): void {
  if (config) return;
  const linked = Object.entries(readManifest(files).packages).filter(([, range]) =>
    /^(workspace:|file:|link:|\*$)/.test(range),
  );
  for (const [name] of linked)
    if (foldersUp(files, root).some((up) => findDrizzleConfig(files, `${up}node_modules/${name}/`)))
      throw unsupported(`This project's tables are in another package, ${name}.`, ELSEWHERE);
}

function databaseOf(config: DrizzleConfig | undefined): DialectName | undefined {
  const { file, dialect, driver } = config ?? {};
  const isUnknown = dialect && !Object.hasOwn(DIALECTS, dialect);
  const other = isUnknown ? dialect : driver !== 'pglite' && driver;
  if (other)
    throw unsupported(`${file} is for ${other}, which the built-in templates don't run on.`);
  return DIALECTS[dialect ?? ''];
}

function databaseInEnv(files: Files, variable: string): DialectName | undefined {
  const path = files.exists('.env') ? '.env' : '.env.example';
  const url = readEnvValues(files, path)[variable] ?? '';
  return URL_SCHEMES.find(([scheme]) => scheme.test(url))?.[1];
}

function driverOf({ file, driver }: Connector): DriverName {
  const usable = isDriver(driver) ? driver : STAND_INS[driver];
  if (usable !== undefined) return usable;
  throw unsupported(
    `${file} connects with Drizzle's ${driver} driver, which the built-in templates don't run on.`,
  );
}

/** Generated tests replace the module of the client, so it may hold neither the app nor tables. */
function clientOf({ files, given }: Survey, connector: Connector): Conventions['client'] {
  const { file, driver, export: name } = connector;
  const isApart = file !== given.app && !declaresTables(files, file);
  return name && isApart && isDriver(driver) ? { file, export: name } : undefined;
}

/** Where the tables and the migrations are. */
async function pathsOf(
  { files, root, source, sources, given, notice }: Survey,
  config: DrizzleConfig | undefined,
): Promise<Pick<Conventions, 'schema' | 'paths' | 'tablePrefix'>> {
  const unread = (key: string, example: string): Error =>
    failure(
      'unreadable-config',
      `The "${key}" of ${config?.file} is computed, and Stubsmith doesn't run that file.`,
      `Write it there as plain text, or say it in stubsmith.config.ts: project: { ${example} }`,
    );
  const declaring = (): string[] => sources.filter((one) => declaresTables(files, one));
  const listed = given.schema ?? (config ? config.schema : declaring());
  if (!listed) throw unread('schema', "schema: ['src/db/schema.ts']");
  // Tables that we didn't know of would be made a second time.
  const isStale = listed.every(
    (path) => isTypeScript(path) && !/[*{]/.test(path) && !files.exists(path),
  );
  const unlisted = isStale && config && !given.schema ? declaring() : [];
  const schema = [...listed, ...unlisted];
  if (unlisted.length > 0) {
    notice(
      `${config?.file} names ${listed.join(', ')}, which is not there. Your tables are taken from ${unlisted.join(', ')}.`,
    );
  }
  if (config?.out === null && !given.paths?.drizzle)
    throw unread('out', "paths: { drizzle: 'migrations' }");

  const paths: Record<string, string> = {};
  if (config?.out && config.out !== 'drizzle') paths.drizzle = config.out;
  if (schema.length === 0) return { paths };
  const project = { tree: files, sources: importsWithin(files, root) };
  const migrations = given.paths?.drizzle ?? paths.drizzle ?? 'drizzle';
  const index =
    given.paths?.['src/db/schema.ts'] ??
    (await schemaIndex(project, { patterns: schema, source, migrations })) ??
    schema.find(isTypeScript);
  if (index === undefined) {
    throw unsupported(
      `The tables in ${schema.join(', ')} are JavaScript, and generated models are TypeScript.`,
      'Give the schema a .ts ending, then run this command again.',
    );
  }
  const naming = { scripts: sources, patterns: schema, configFile: config?.file, notice };
  const tablePrefix = given.tablePrefix ?? (await surveyTablePrefix(project, naming));
  return { schema, tablePrefix, paths: { ...paths, 'src/db/schema.ts': index } };
}

/** The database, and how the project reaches it. What the project doesn't show is left out. */
export async function surveyDatabase(survey: Survey): Promise<Partial<Conventions>> {
  const { files, sources, given, notice } = survey;
  const config = await readDrizzleConfig(files);
  refuseTablesElsewhere(survey, config);
  const stated = given.database ?? databaseOf(config);
  const isForStated = (name: string): boolean =>
    isDriver(name) && DRIVER_FACTS[name].database === stated;
  const connector = await findConnector(files, sources, isForStated);
  const client = given.client ?? (connector && clientOf(survey, connector));
  const readers = [client?.file, connector?.file, config?.file].flatMap((file) => file ?? []);
  const named = given.databaseVariable ?? findDatabaseVariable(survey, readers);
  const variable = named || 'DATABASE_URL';

  const { packages } = readManifest(files);
  const installed = DRIVERS.filter((name) => {
    const facts = DRIVER_FACTS[name];
    // Without a client on it, PGlite is there for tests.
    const isMeant = name !== 'pglite' && (stated ?? facts.database) === facts.database;
    return isMeant && facts.package in packages;
  });
  const isInEnv = (name: DriverName): boolean =>
    DRIVER_FACTS[name].database === databaseInEnv(files, variable);
  const driver =
    given.driver ?? (connector ? driverOf(connector) : (installed.find(isInEnv) ?? installed[0]));
  if (driver === 'pglite' && !client) {
    throw unsupported(
      "PGlite can't be opened twice, and no module of this project exports its Drizzle instance alone.",
      'Move it into a file of its own, then run this command again.',
    );
  }
  if (client && hasOneConnection(files, client.file)) {
    notice(
      `Warning: ${client.file} has one connection for all requests, so a write that is rolled back can take a query of yours with it. Generated writes wait their turn. A pool avoids both.`,
    );
  }
  if (connector && !client) {
    const reason = isDriver(connector.driver)
      ? `${connector.file} is not a module that only sets up and exports a Drizzle instance, so generated code`
      : `Generated code doesn't run on the ${connector.driver} driver of ${connector.file}, so it`;
    notice(`${reason} gets a connection of its own. Point ${variable} at your database.`);
  }

  const { table, schema } = config?.migrations ?? {};
  const log = { ...(table && { table }), ...(schema && { schema }) };
  return {
    database: stated ?? (driver && DRIVER_FACTS[driver].database) ?? databaseInEnv(files, variable),
    driver,
    client,
    // Where the project has no client or no config, the one that we write reads the variable.
    databaseVariable: client && config ? (named ?? false) : variable,
    casing: (config?.casing as Conventions['casing']) ?? connector?.casing,
    migrationLog: (table ?? schema) ? log : undefined,
    ...(await pathsOf(survey, config)),
  };
}
