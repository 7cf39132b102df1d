// In an existing project, the base modules share a few files. Each list below is one file, with a
// module after those that it needs. Records know a file by its first module, so that never changes.

const db = (...names: string[]): string[] => names.map((name) => `src/db/${name}.ts`);
const http = (...names: string[]): string[] => names.map((name) => `src/http/${name}.ts`);
const support = (...names: string[]): string[] => names.map((name) => `test/support/${name}.ts`);

const CLIENT = 'src/db/client.ts';
const CONNECTION = [
  'src/time-limits.ts',
  ...db('silent-server', 'pool-limits', 'lost-connections', 'client-type', 'write-lock'),
];
const QUERIES = [
  ...db('transaction', 'tables', 'references', 'write', 'lock', 'list', 'delete', 'restore'),
  ...db('any-case', 'related', 'new-links', 'target', 'relations', 'many-to-many', 'polymorphic'),
];

/** By their name in the shared folder. */
const SHARED_FILES: Record<string, string[]> = {
  'api.ts': http('api'),
  'auth.ts': ['src/auth.ts'],
  'columns.ts': db('columns', 'imported-columns', 'traits'),
  'env.ts': ['src/env-file.ts', 'src/env.ts'],
  'errors.ts': ['src/log-error.ts', ...db('unavailable'), ...http('problem')],
  'event-bus.ts': ['src/event-bus.ts'],
  'factories.ts': db('factories/index'),
  'factory.ts': db(
    'factory',
    'must-be-given',
    'sample-password',
    'insert-together',
    'create-together',
  ),
  'http.ts': [
    ...http(
      'validation',
      'changes',
      'page',
      'policy',
      'read-only',
      'forged-form',
      'request',
      'openapi',
      'resource',
    ),
    ...db('teammates'),
  ],
  'middleware.ts': ['src/middleware/index.ts'],
  'passwords.ts': ['src/passwords.ts'],
  'providers.ts': ['src/providers/index.ts'],
  'routes.ts': ['src/routes.ts'],
  'rules.ts': http('rules', 'exact-numbers', 'unscaled-decimal', 'list-query'),
  'scripts/load-env-file.ts': ['src/load-env-file.ts'],
  'scripts/migrate.ts': db('migrate'),
  'scripts/migrator.ts': db('migration-files', 'migrator'),
  'scripts/seed.ts': db('seed'),
  'scripts/token.ts': ['src/scripts/token.ts'],
  'seeders.ts': db('seeders/index'),
  'shutdown.ts': http('shutdown'),
};

/** Tests replace the module that connects. So a client of ours must have a file to itself. */
const DATABASE_FILES = {
  theirClient: { 'db.ts': [...db('dialect'), ...CONNECTION, CLIENT, ...QUERIES] },
  ourClient: {
    'db.ts': [...db('dialect'), ...QUERIES],
    'connection.ts': CONNECTION,
    'client.ts': [CLIENT],
  },
};

/** These stay with the tests, out of the project's build. */
const TEST_SUPPORT = support('api', 'request', 'sign-in', 'database', 'lift-rules');

/** The admin pages' base files keep their names. Those of resources are in these folders. */
const ADMIN = /^src\/(admin\/(?!views\/|pages\/).+)$/;

export interface SharedFile {
  /** Its path below the shared folder, if it is there. */
  name?: string;
  modules: readonly string[];
}

const byModule = (files: Record<string, string[]>): Map<string, SharedFile> =>
  new Map([
    ...TEST_SUPPORT.map((module): [string, SharedFile] => [module, { modules: TEST_SUPPORT }]),
    ...Object.entries({ ...SHARED_FILES, ...files }).flatMap(([name, modules]) =>
      modules.map((module): [string, SharedFile] => [module, { name, modules }]),
    ),
  ]);

const WITH_THEIR_CLIENT = byModule(DATABASE_FILES.theirClient);
const WITH_OUR_CLIENT = byModule(DATABASE_FILES.ourClient);

/** The file that holds a base module, in a project that has a shared folder. */
export function sharedFileOf(
  module: string,
  { shared, client }: { shared?: string; client?: object },
): SharedFile | undefined {
  if (shared === undefined) return undefined;
  const name = ADMIN.exec(module)?.[1];
  if (name !== undefined) return { name, modules: [module] };
  return (client ? WITH_THEIR_CLIENT : WITH_OUR_CLIENT).get(module);
}
