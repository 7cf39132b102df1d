import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';
import type { InputValue, RunFlags } from '../../src/core/command.js';
import type { DialectName } from '../../src/core/dialect.js';
import { openSession } from '../../src/runner/index.js';
import { createDatabase, hasUrl, type TestDatabase } from './databases.js';
import { silentUi } from './in-memory.js';

export const repository = fileURLToPath(new URL('../..', import.meta.url));
const OUR_PACKAGES = join(repository, 'node_modules');

export interface Outcome {
  code: number;
  stdout: string;
  /** Both streams. */
  output: string;
}

/**
 * A real project in a temporary folder, with a database of its own. It finds its packages in this
 * repository's node_modules, or in the one given, so nothing is installed. The caller calls `remove`.
 */
export async function createApp(
  database: DialectName = 'sqlite',
  folder = 'app',
  packages = OUR_PACKAGES,
) {
  const installed = (path: string) => join(packages, path);
  const parent = mkdtempSync(join(tmpdir(), 'stubsmith-app-'));
  const root = join(parent, folder);
  mkdirSync(root, { recursive: true });
  symlinkSync(installed(''), join(parent, 'node_modules'), 'junction');

  const databases: TestDatabase[] = [];
  async function newDatabase() {
    databases.push(await createDatabase(database));
    return databases.at(-1)!;
  }
  // With no PostgreSQL server there is nothing to migrate or serve, and the app's tests use PGlite.
  const db = hasUrl(database) ? await newDatabase() : undefined;
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(VITEST|NODE_EXTRA_CA|NODE_ENV|.*DATABASE_URL)/.test(name),
  );
  const env: NodeJS.ProcessEnv = {
    ...Object.fromEntries(inherited),
    NO_COLOR: '1',
    DATABASE_URL: db?.url,
  };
  if (db && database !== 'sqlite') env.TEST_DATABASE_URL = (await newDatabase()).url;

  function node(args: string[], extra: NodeJS.ProcessEnv = {}): Promise<Outcome> {
    return new Promise((resolve) => {
      const child = execFile(
        process.execPath,
        args,
        { cwd: root, env: { ...env, ...extra }, maxBuffer: 2 ** 26 },
        (error, stdout, stderr) =>
          resolve({ code: error ? Number(error.code ?? 1) : 0, stdout, output: stdout + stderr }),
      );
      child.stdin?.end();
    });
  }

  async function passes(args: string[], extra?: NodeJS.ProcessEnv) {
    const outcome = await node(args, extra);
    expect(outcome.code, `${args.join(' ')}\n${outcome.output}`).toBe(0);
    return outcome.output;
  }

  /** Runs a command in this process, which is quicker than `cli`. */
  async function run(
    command: string,
    inputs: Record<string, InputValue> = {},
    flags: RunFlags = {},
  ) {
    return (await openSession({ cwd: root })).run(command, inputs, { flags, ui: silentUi });
  }

  const read = (path: string) => readFileSync(join(root, path), 'utf8');
  function write(path: string, text: string) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }

  const stops: (() => Promise<unknown>)[] = [];
  const app = {
    root,
    env,
    db,
    node,
    run,
    read,
    write,
    exists: (path: string) => existsSync(join(root, path)),
    edit(path: string, change: (text: string) => string) {
      const changed = change(read(path));
      expect(changed, `the edit of ${path} changed nothing`).not.toBe(read(path));
      write(path, changed);
    },
    cli: (...args: string[]) => node([join(repository, 'bin/stubsmith.js'), ...args]),
    /** Runs a command that must succeed. */
    async must(...args: Parameters<typeof run>) {
      const result = await run(...args);
      expect(result.error, JSON.stringify(args)).toBeUndefined();
      return result;
    },
    /** Runs a TypeScript file of the app, which must succeed. */
    script: (path: string, extra?: NodeJS.ProcessEnv) => passes(['--import', 'tsx', path], extra),
    migrate: () => app.script('src/db/migrate.ts'),
    typecheck: () =>
      passes(
        [
          join(OUR_PACKAGES, 'typescript-native/bin/tsc'),
          '--noEmit',
          '--noUnusedLocals',
          '--noUnusedParameters',
          // An existing project may have it on, as `tsc --init` sets it.
          '--exactOptionalPropertyTypes',
          // Other tests keep the cores busy, and one thread with less garbage collection does a third of the work.
          '--singleThreaded',
        ],
        { GOGC: '400' },
      ),
    checkFormat: () => passes([installed('prettier/bin/prettier.cjs'), '--check', '.']),
    vitest: (...args: string[]) => node([installed('vitest/vitest.mjs'), 'run', ...args]),
    test: (...args: string[]) => passes([installed('vitest/vitest.mjs'), 'run', ...args]),
    /** drizzle-kit exits 0 on a broken schema too, so its words decide. */
    async agreesWithDrizzleKit() {
      expect(await passes([installed('drizzle-kit/bin.cjs'), 'generate'])).toContain(
        'No schema changes',
      );
      expect(await passes([installed('drizzle-kit/bin.cjs'), 'check'])).toContain(
        "Everything's fine",
      );
    },
    /** All that a generated app promises, but for its format. */
    async verify() {
      await app.typecheck();
      if (db) await app.migrate();
      await app.test();
      await app.agreesWithDrizzleKit();
    },
    /** Starts the server on a free port, and returns its address. `remove` stops it. */
    async serve(extra: NodeJS.ProcessEnv = {}, entry = 'src/server.ts'): Promise<string> {
      const child = spawn(process.execPath, ['--import', 'tsx', entry], {
        cwd: root,
        env: { ...env, PORT: '0', ...extra },
      });
      const ended = once(child, 'exit');
      stops.push(() => (child.kill('SIGKILL'), ended));
      let output = '';
      return new Promise((resolve, reject) => {
        const listen = (chunk: Buffer) => {
          output += String(chunk);
          const address = /http:\/\/[\d.]+:\d+/.exec(output)?.[0];
          if (address) resolve(address);
        };
        child.stdout.on('data', listen);
        child.stderr.on('data', listen);
        void ended.then(() => reject(new Error(`The server ended:\n${output}`)));
      });
    },
    async remove() {
      for (const stop of stops) await stop();
      for (const each of databases) await each.drop();
      rmSync(parent, { recursive: true, force: true });
    },
  };
  return app;
}

export type App = Awaited<ReturnType<typeof createApp>>;
