import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isSynchronous } from '../../core/conventions.js';
import type { RunApart } from '../../core/schema-inspection.js';
import type { Project } from '../../pipeline/project.js';
import { readEnvValues } from '../../project/env-values.js';
import { packageRoot } from '../../render/package-root.js';
import { shownUrl } from '../../sql/url-secrets.js';
import { scratchCopy } from '../../tree/scratch-copy.js';
import { Skipped } from './findings.js';
import { isInstalled } from './packages.js';

const TIME_LIMIT_MS = 45_000;

/** A path that doesn't start at the working folder would lead to the real database from anywhere. */
const FIXED_PATH = /__dirname|import\.meta\.(dir|url)|['"`](file:)?\//;

export const doctorScript = (name: string): string =>
  join(packageRoot(), 'templates', 'doctor', name);

const isFileDatabase = ({ conventions }: Project): boolean =>
  conventions.database === 'sqlite' || conventions.driver === 'pglite';

/** The project's settings, with a scratch file as its database, or a URL that has no password. */
function environmentOf(project: Project): NodeJS.ProcessEnv {
  const { databaseVariable: variable, driver } = project.conventions;
  const env: NodeJS.ProcessEnv = { ...readEnvValues(project.tree), ...process.env, NO_COLOR: '1' };
  const url = variable && env[variable];
  if (!url) return env;
  const file = isSynchronous(driver) || driver === 'pglite' ? 'scratch' : 'file:scratch.db';
  return { ...env, [variable]: isFileDatabase(project) ? file : shownUrl(url) };
}

function filesIn(folder: string, known: object): Record<string, string> {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter(
    (path) =>
      !(path in known) && /\.(json|sql)$/.test(path) && statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

/** The code runs in an empty folder and with no network, so that it changes no file and no row. */
export function runnerFor(project: Project): RunApart | Skipped {
  if (!existsSync(join(project.root, 'package.json')) || !isInstalled(project))
    return new Skipped("the project's packages are not installed");
  const { client } = project.conventions;
  if (client && isFileDatabase(project) && FIXED_PATH.test(project.sources.read(client.file)))
    return new Skipped(`${client.file} may open the real database when it is run`);

  return async (args, files = {}) => {
    const env = environmentOf(project);
    const texts = Object.entries({ '.env': '', ...files }).map(([path, text]) => ({ path, text }));
    const { folder: cwd, remove } = scratchCopy(texts);
    const options = { cwd, env, timeout: TIME_LIMIT_MS, killSignal: 'SIGKILL' } as const;
    try {
      const ended = await new Promise<{ output: string; timedOut: boolean }>((resolve) => {
        const nodeArgs = ['--require', doctorScript('offline.cjs'), ...args];
        execFile(process.execPath, nodeArgs, options, (error, stdout, stderr) =>
          resolve({ output: stdout + stderr, timedOut: !!error?.killed }),
        ).stdin?.end();
      });
      return { ...ended, newFiles: filesIn(cwd, files) };
    } finally {
      remove();
    }
  };
}
