import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Options } from 'prettier';
import { failure, messageOf, StubsmithError } from '../core/errors.js';
import type { Files } from '../core/files.js';
import { configOptions, editorconfigOptions, isIgnored } from './prettier/config.js';
import { createEngine, isKnownType } from './prettier/engines.js';
import { createFolderSearch } from './prettier/folders.js';

/** Prettier's options for one file as plain JSON; `{ unformatted: true }` where it doesn't run. */
export type FormatSettings = Readonly<Record<string, unknown>>;

export interface Formatter {
  format(path: string, text: string): Promise<string>;
  settingsFor(path: string): Promise<FormatSettings>;
  /** Formats with these settings, whatever the project's are now. */
  formatWith(path: string, text: string, settings: object): Promise<string>;
}

function formatError(path: string, text: string, error: unknown): StubsmithError {
  if (error instanceof StubsmithError) return error;
  const [cause = ''] = messageOf(error).split('\n');
  const line = (error as { loc?: { start?: { line?: number } } }).loc?.start?.line;
  if (line === undefined) {
    const hint = "Check the project's Prettier settings, or pass --no-format.";
    return failure('format-failed', `Prettier can't format ${path}: ${cause}`, hint);
  }

  const excerpt = text
    .split('\n')
    .map((content, index) => {
      return `${index + 1 === line ? '>' : ' '} ${String(index + 1).padStart(3)} | ${content}`;
    })
    .slice(Math.max(0, line - 3), line + 1);
  const problem = cause.replace(/ \(\d+:\d+\)$/, '');
  return failure(
    'invalid-output',
    `The code generated for ${path} doesn't parse at line ${line}: ${problem}\n${excerpt.join('\n')}`,
    'Fix the stub or plugin that prints it. With --no-format --dry-run you see the whole file.',
  );
}

/** Sorted, and with no path of this machine, so that equal settings are stored as equal text. */
function toStored({ plugins, ...options }: Options, root: string): FormatSettings {
  const names = plugins
    ?.filter((plugin) => typeof plugin === 'string')
    .map((name) => (isAbsolute(name) ? `./${relative(root, name).replaceAll(sep, '/')}` : name));
  const entries = Object.entries<unknown>({ ...options, plugins: names })
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(
    entries.map(([key, value]) => [key, value === Infinity ? Number.MAX_SAFE_INTEGER : value]),
  );
}

/** Prettier lays out a chain of calls anew once it has broken an object in it, so that takes two passes. */
const UNSETTLED_CHAIN = /^\s+\.\w+\((?!.*=>).*\{\r?$/m;

export function createFormatter({ files, root }: { files: Files; root: string }): Formatter {
  const engine = createEngine(root);
  let foldersAround: ReturnType<typeof createFolderSearch> | undefined;
  /** A plugin object that a JS config imports can't be stored in a record, so it is kept here. */
  const importedPlugins = new Map<string, NonNullable<Options['plugins']>>();

  async function settingsFor(path: string): Promise<FormatSettings> {
    // Prettier takes a stub for an HTML template, and would mangle it.
    if (path.endsWith('.hbs')) return { unformatted: true };
    const folders = (foldersAround ??= createFolderSearch(files, root))(path);
    const editorconfig = await editorconfigOptions(folders, resolve(root, path));
    const options = { ...editorconfig, ...(await configOptions(folders)) };
    const mayApply = isKnownType(path) || 'parser' in options || 'plugins' in options;
    if (!mayApply || (await isIgnored(folders))) return { unformatted: true };
    importedPlugins.set(path, options.plugins?.filter((one) => typeof one !== 'string') ?? []);
    return toStored(options, root);
  }

  async function formatWith(path: string, text: string, settings: object): Promise<string> {
    if ('unformatted' in settings) return text;
    const options: Options = { ...settings };
    const plugins = [...(options.plugins ?? []), ...(importedPlugins.get(path) ?? [])];
    const pass = (source: string): Promise<string> =>
      engine(path, source, { ...options, plugins }).catch((error: unknown) => {
        throw formatError(path, source, error);
      });
    const formatted = await pass(text);
    return UNSETTLED_CHAIN.test(formatted) ? pass(formatted) : formatted;
  }

  return {
    settingsFor,
    formatWith,
    format: async (path, text) => formatWith(path, text, await settingsFor(path)),
  };
}
