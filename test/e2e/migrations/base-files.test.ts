import { execFile } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { code, join as joinCode } from '../../../src/core/code.js';
import type { Dialect } from '../../../src/core/dialect.js';
import { dialects } from '../../../src/targets/data/drizzle/dialects/index.js';
import { planMigration } from '../../../src/targets/data/drizzle/migrations/plan.js';
import {
  filesIn,
  layBaseFiles,
  repository,
  scratchFolder,
  writeIn,
} from '../../support/base-files.js';
import { createDatabase, hasUrl, type TestDatabase } from '../../support/databases.js';
import {
  decimal,
  defaults,
  link,
  modelOf,
  oneOf,
  optional,
  required,
  string,
  table,
  unique,
  value,
} from '../../support/tables.js';

const tables = [
  table('samples', [
    optional('title', string()),
    optional('big', 'bigint'),
    optional('price', decimal(18, 2)),
    optional('ratio', 'float'),
    optional('live', 'boolean'),
    optional('day', 'date'),
    optional('clock', 'time'),
    optional('at', 'datetime'),
    optional('data', 'json'),
    optional('target', 'morphKey'),
    optional('state', oneOf('draft', 'live')),
    optional('mood', oneOf('calm'), { narrowedType: code("'calm'"), default: value('calm') }),
    required('updated_at', 'datetime', {
      key: 'updatedAt',
      default: { kind: 'now' },
      touched: true,
    }),
  ]),
  table(
    'notes',
    [required('sample_id', 'integer'), required('Slug', string())],
    link('sample', 'sample_id', 'samples'),
    {
      indexes: [unique('one_slug', 'sample_id', 'Slug')],
    },
  ),
  table('counters', [
    required('number', 'integer', { primary: 'increments' }),
    required('count', 'integer', { default: value(0) }),
  ]),
  table('tokens', [required('id', 'uuid', { primary: 'uuid' })]),
  table('codes', [required('code', string(2), { primary: 'given' })]),
  table('presets', [
    required('id', 'bigint', { primary: 'increments' }),
    ...defaults.map(([column]) => column),
  ]),
];

const BASE_FILES = [
  ...['client', 'columns', 'dialect', 'migrate', 'transaction'].map((name) => `src/db/${name}.ts`),
  'test/support/setup.ts',
  'test/support/database.ts',
  'drizzle.config.ts',
];

const installed = (path: string) => join(repository, 'node_modules', path);

function layApp(root: string, dialect: Dialect) {
  layBaseFiles(root, dialect.name, BASE_FILES, ['src/env.ts', 'src/db/schema.ts']);
  const models = joinCode(
    tables.map(
      (model) =>
        code`export const ${model.name} = ${modelOf(model, dialect, code`: ${dialect.constraintType}[]`)};`,
    ),
  );
  const imports = Object.entries(models.imports).map(
    ([from, names]) =>
      `import { ${names.join(', ')} } from '${from.replace(/^~.*/, './columns.js')}';`,
  );
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    module: 'NodeNext',
    target: 'ES2022',
    skipLibCheck: true,
    types: ['node'],
  };
  writeIn(root, 'src/db/schema.ts', `${imports.join('\n')}\n${models.text}\n`);
  writeIn(
    root,
    'src/env.ts',
    "export const env = { DATABASE_URL: process.env.DATABASE_URL ?? '' };",
  );
  writeIn(root, 'package.json', '{ "type": "module" }');
  writeIn(root, 'tsconfig.json', JSON.stringify({ compilerOptions }));
  writeIn(
    root,
    'vitest.config.js',
    'export default { test: { hookTimeout: 60000, testTimeout: 60000 } };',
  );
  for (const name of ['contract', 'neighbour']) {
    writeIn(
      root,
      `test/${name}.test.ts`,
      readFileSync(join(repository, `test/fixtures/database-app/${name}.ts`), 'utf8'),
    );
  }
  mkdirSync(join(root, 'temp'));
  const plan = planMigration(
    { files: filesIn(root), folder: 'drizzle', database: dialect.name },
    { before: [], after: tables, renames: [], name: 'all' },
  );
  plan?.write(plan.sql);
}

describe.each(Object.values(dialects))('the base files for $label', (dialect) => {
  const isServer = dialect.name !== 'sqlite';
  let root: string;
  let database: TestDatabase | undefined;

  function run(args: string[], variables: Record<string, string | undefined> = {}) {
    const env = {
      PATH: process.env.PATH,
      NO_COLOR: '1',
      TZ: 'Asia/Kathmandu',
      TMPDIR: join(root, 'temp'),
      ...variables,
    };
    return new Promise<{ ok: boolean; output: string }>((resolve) => {
      execFile(process.execPath, args, { cwd: root, env }, (error, stdout, stderr) =>
        resolve({ ok: !error, output: stdout + stderr }),
      );
    });
  }
  const runTests = (args: string[], variables = {}) =>
    run([installed('vitest/vitest.mjs'), 'run', ...args], variables);
  const runScript = (path: string, variables = {}) => run(['--import=tsx', path], variables);
  const failed = (message: string) => ({
    ok: false,
    output: expect.stringContaining(`Error: ${message}`),
  });
  const passed = { ok: true, output: expect.stringMatching(/Test Files +2 passed/) };

  beforeAll(async () => {
    root = scratchFolder('base-files-');
    layApp(root, dialect);
    if (hasUrl(dialect.name)) database = await createDatabase(dialect.name);
  });
  afterAll(async () => {
    await database?.drop();
    rmSync(root, { recursive: true });
  });

  it('compile', async () => {
    expect(
      await run([installed('typescript-native/bin/tsc'), '--noEmit', '--singleThreaded']),
    ).toEqual({
      ok: true,
      output: '',
    });
  });

  it.runIf(hasUrl(dialect.name))(
    'migrate a database, which is created when it is missing',
    async () => {
      const missing = await createDatabase(dialect.name);
      const url = `${missing.url}_new`;
      const { output } = await runScript('src/db/migrate.ts', { DATABASE_URL: url });
      if (isServer)
        await missing.query(`drop database if exists ${new URL(url).pathname.slice(1)}`);
      await missing.drop();
      expect(output).toMatch(
        isServer
          ? /^Created the database \w+\.\nApplied 1 migration\.\n$/
          : /^Applied 1 migration\.\n$/,
      );
    },
  );

  it.runIf(hasUrl(dialect.name))(
    "keep their promises under Vitest's default settings",
    async () => {
      if (isServer) {
        // A test database that another branch migrated is built again.
        const other = join(root, 'other');
        const after = [table('samples', [])];
        const plan = planMigration(
          { files: filesIn(other), folder: 'drizzle', database: dialect.name },
          { before: [], after, renames: [], name: 'other' },
        );
        plan?.write(plan.sql);
        await database?.migrate(join(other, 'drizzle'));
      }
      const variables = isServer
        ? { TEST_DATABASE_URL: database?.url }
        : { DATABASE_URL: database?.url };
      expect(await runTests(['--maxWorkers=2'], variables)).toEqual(passed);
      expect(
        readdirSync(join(root, 'temp')).filter((name) => name.startsWith('test-database')),
      ).toEqual([]);
      if (!isServer) expect(await database?.query('select name from sqlite_master')).toEqual([]);
    },
  );

  if (dialect.name === 'postgres') {
    it('keep their promises on PGlite, in one process', async () => {
      writeIn(
        root,
        'shared.config.js',
        "export default { test: { hookTimeout: 60000, isolate: false, fileParallelism: false, setupFiles: ['test/support/setup.ts'] } };",
      );
      expect(await runTests(['--config=shared.config.js'])).toEqual(passed);
    });
  }

  if (isServer) {
    it('refuse to test in the database of DATABASE_URL', async () => {
      const url = dialect.defaultUrl('never_made');
      writeIn(root, '.env', `\uFEFFDATABASE_URL=${url.replace('127.0.0.1', 'localhost')}\r\n`);
      const result = await runScript('test/support/setup.ts', { TEST_DATABASE_URL: url });
      rmSync(join(root, '.env'));
      expect(result).toEqual(failed('TEST_DATABASE_URL names the same database'));
    });
  } else {
    it('refuse to empty a database that the setup did not choose', async () => {
      writeIn(
        root,
        'reset.ts',
        "await (await import('./test/support/database.js')).resetDatabase();",
      );
      expect(await runScript('reset.ts', { DATABASE_URL: database?.url })).toEqual(
        failed('Refusing to empty'),
      );
    });
  }

  if (dialect.name === 'mysql') {
    it('ask for TEST_DATABASE_URL by name', async () => {
      expect(await runScript('test/support/setup.ts')).toEqual(failed('Set TEST_DATABASE_URL'));
    });
  }
});
