import type { Config } from '../../core/config.js';
import type { ConsoleConfig, ConsoleToken } from '../../core/console-config.js';
import { DRIVERS, type Conventions, type ImportStyle } from '../../core/conventions.js';
import { ACCESS_LEVELS, ID_KINDS, SCOPES } from '../../core/definitions.js';
import {
  anything,
  callable,
  flag,
  listOf,
  mapOf,
  matching,
  objectOf,
  oneOf,
  positive,
  text,
} from '../../core/shapes.js';
import { SIGN_IN_KINDS, type SignIn } from '../../core/sign-in.js';
import { pluginKeys, pluginOrName } from './check-plugin.js';

const texts = listOf(text);
const word = matching(
  /^(?!.*\p{Ll}\p{Lu})[\p{L}\d]+$/u,
  "Only a name's last word is inflected, so give that word alone: { octopus: 'octopuses' }.",
);

const exported = objectOf({ file: text, export: text }, ['file', 'export']);
const variable = matching(/^[A-Za-z_]\w*$/, 'Give the name alone, such as DB_URL.');

const imports = objectOf<ImportStyle>(
  {
    ending: oneOf(['.js', '.ts', '']),
    alias: objectOf({ prefix: text, folder: text }, ['prefix', 'folder']),
  },
  ['ending'],
);

const project = objectOf<Conventions>({
  database: oneOf(['sqlite', 'postgres', 'mysql']),
  http: text,
  modules: oneOf(['esm', 'commonjs']),
  imports,
  packageManager: oneOf(['npm', 'pnpm', 'yarn', 'bun']),
  runtime: oneOf(['node', 'bun']),
  versions: mapOf(positive),
  paths: mapOf(text),
  relativeNeighbours: flag,
  existing: flag,
  shared: text,
  app: text,
  appModule: objectOf({ file: text, export: text, call: oneOf(['sync', 'async']) }, [
    'file',
    'export',
  ]),
  apiPath: matching(/^(\/[\w.~-]+)+$/, 'Give a path such as /api or /v1/api.'),
  errorHandler: flag,
  logger: exported,
  openapi: (value, place) => (typeof value === 'string' ? undefined : exported(value, place)),
  databaseVariable: (value, place) => (value === false ? undefined : variable(value, place)),
  driver: oneOf(DRIVERS),
  client: exported,
  databasePackage: text,
  databaseImports: imports,
  schema: texts,
  casing: oneOf(['snake_case', 'camelCase']),
  tablePrefix: matching(
    /^(\p{L}[\p{L}\d_]*|_\w*)?$/u,
    'Give it letters, digits and underscores, such as shop_.',
  ),
  migrationLog: objectOf({ table: text, schema: text }),
  signIn: objectOf<SignIn>(
    {
      kind: oneOf(SIGN_IN_KINDS),
      instance: exported,
      users: text,
      organizations: text,
      members: text,
    },
    ['kind'],
  ),
  testEnding: text,
  style: objectOf({
    singleQuote: flag,
    semi: flag,
    useTabs: flag,
    tabWidth: positive,
    printWidth: positive,
  }),
});

const consoleConfig = objectOf<ConsoleConfig>({
  allow: texts,
  deny: texts,
  tokens: listOf(objectOf<ConsoleToken>({ name: text, token: text, roles: texts }, ['name'])),
  roles: mapOf(texts),
  trustedAddresses: texts,
  host: text,
  origins: texts,
  timeoutSeconds: positive,
  historyLimit: positive,
  allowProduction: flag,
  onRunEnd: callable,
});

const config = objectOf<Config>({
  ...pluginKeys,
  plugins: listOf(pluginOrName),
  defaults: objectOf({
    template: text,
    scope: oneOf(SCOPES),
    access: oneOf(ACCESS_LEVELS),
    id: oneOf(ID_KINDS),
  }),
  destinations: mapOf(text),
  inflections: mapOf(word, word),
  variables: mapOf(anything),
  project,
  console: consoleConfig,
});

export function checkConfig(value: unknown, file: string): Config {
  config(value, { file, key: '' });
  return value as Config;
}
