import { homedir } from 'node:os';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, StubsmithError } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import { normalize } from '../../core/text.js';
import { isObject } from '../../core/shapes.js';

/** Loads the user's TypeScript or JavaScript, with `stubsmith` meaning the running copy. */
export interface ModuleLoader {
  /** The file that an import of `name` from the project's root would load. */
  resolve(name: string): string | undefined;
  /** The default export of a module with this absolute path and text. */
  load(file: string, source: string): Promise<unknown>;
  /** The exports of saved files, which share one copy of every module that they import. */
  loadTogether(files: readonly string[]): Promise<object[]>;
}

/** Outside the project, which a dry run or a failure must leave as it is. */
export function cacheFolder(): string {
  const caches =
    process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.cache');
  return join(caches, 'stubsmith', 'jiti');
}

export function shownPath(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}

function loadError(root: string, file: string, error: unknown): StubsmithError {
  const [cause = ''] = messageOf(error).split('\n');
  const trace = error instanceof Error ? (error.stack ?? '') : '';
  const escapedRoot = root.replace(/[^\w]/g, '\\$&');
  const [, path, line] = new RegExp(`(${escapedRoot}[^:\n]+):(\\d+)`).exec(trace) ?? [];
  const place = path === undefined ? shownPath(root, file) : `${shownPath(root, path)}:${line}`;
  const problem = cause.replace(/^ParseError: /, '').replace(/\s+\S+:\d+:\d+$/, '');
  const hint = cause.includes('Cannot find')
    ? "Check the import's path, or install the project's packages."
    : `Every command loads ${shownPath(root, file)}, so fix this first.`;
  return new StubsmithError(`${place}: ${problem.trim()}`, {
    code: 'invalid-config',
    hint,
    cause: error,
  });
}

function defaultExportOf(loaded: unknown): unknown {
  if (!isObject(loaded)) return loaded;
  if (Object.hasOwn(loaded, 'default')) return loaded.default;
  // What is left is an ES module with no default export, or CommonJS.
  return Object.hasOwn(loaded, '__esModule') ? undefined : { ...loaded };
}

/** `stubsmith` is what the user's import of that name gives. */
export async function createModuleLoader(
  root: string,
  files: Files,
  stubsmith: object = {},
): Promise<ModuleLoader> {
  const { createJiti } = await import('jiti');
  const jiti = createJiti(join(root, 'package.json'), {
    virtualModules: { stubsmith },
    fsCache: cacheFolder(),
    // A process that lives on, such as the console, must see edits.
    moduleCache: false,
    tsconfigPaths: /"(paths|extends)"/.test(files.read('tsconfig.json') ?? ''),
  });

  return {
    resolve(name) {
      const url = jiti.esmResolve(name, { try: true });
      return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
    },
    async loadTogether(paths) {
      const source = `module.exports = ${JSON.stringify(paths)}.map((path) => require(path));`;
      const options = { filename: join(root, 'modules.cts'), forceTranspile: true, cache: {} };
      return (await jiti.evalModule(source, options)) as object[];
    },
    async load(filename, source) {
      try {
        const options = { filename, async: true, forceTranspile: true };
        return defaultExportOf(await jiti.evalModule(normalize(source), options));
      } catch (error) {
        throw loadError(root, filename, error);
      }
    },
  };
}
