import { isAbsolute, relative, resolve, sep } from 'node:path';
import type { Options } from 'prettier';
import type { CodeStyle, ImportStyle } from '../core/conventions.js';
import { failure, messageOf, StubsmithError } from '../core/errors.js';
import type { Files } from '../core/files.js';
import { normalize } from '../core/text.js';
import { asPrettierOptions, findBiome } from './linters/biome-config.js';
import { Linters } from './linters/index.js';
import { configOptions, editorconfigOptions, hasPrettier, isIgnored } from './prettier/config.js';
import { createEngine, isKnownType } from './prettier/engines.js';
import { createFolderSearch, type Folder } from './prettier/folders.js';

/** Prettier's options for one file and the names of its `linters`, or `{ unformatted: true }`. */
export type FormatSettings = Readonly<Record<string, unknown>>;

export interface Formatter {
  /** For generated text: Prettier's layout, and then the fixes of the project's linters. */
  format(path: string, text: string): Promise<string>;
  /** For text with the user's code in it: only the layout changes. */
  layOut(path: string, text: string): Promise<string>;
  /** Whether this is the text that the file last got from its linters. */
  hasFormatted(path: string, text: string): boolean;
  linters: Linters;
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

interface Place {
  files: Files;
  root: string;
  /** The style of a project that has no settings for Prettier. */
  style?: () => CodeStyle | undefined;
  alias?: () => ImportStyle['alias'];
}

export function createFormatter({ files, root, style, alias }: Place): Formatter {
  const engine = createEngine(root);
  let search: ReturnType<typeof createFolderSearch> | undefined;
  const foldersAround = (path: string): Folder[] =>
    (search ??= createFolderSearch(files, root))(path);
  const linters = new Linters(root, foldersAround, alias);
  /** A plugin object that a JS config imports can't be stored in a record, so it is kept here. */
  const importedPlugins = new Map<string, NonNullable<Options['plugins']>>();
  const lastFixed = new Map<string, string>();

  /** Undefined for a file that Prettier is told to leave alone. */
  async function optionsFor(path: string): Promise<Options | undefined> {
    const folders = foldersAround(path);
    const biome = findBiome(folders);
    if (biome?.formats) return asPrettierOptions(biome, { ...(style?.() ?? { useTabs: true }) });
    const editorconfig = await editorconfigOptions(folders, resolve(root, path));
    const own = style?.() && !hasPrettier(folders) ? style() : await configOptions(folders);
    return (await isIgnored(folders)) ? undefined : { ...editorconfig, ...own };
  }

  async function settingsFor(path: string): Promise<FormatSettings> {
    // Prettier takes a stub for an HTML template, and would mangle it.
    const options = path.endsWith('.hbs') ? undefined : await optionsFor(path);
    if (!options || !(isKnownType(path) || 'parser' in options || 'plugins' in options))
      return { unformatted: true };
    importedPlugins.set(path, options.plugins?.filter((one) => typeof one !== 'string') ?? []);
    const names = linters.choicesFor(path).map(({ name }) => name);
    return toStored({ ...options, linters: names.length > 0 ? names : undefined }, root);
  }

  async function withPrettier(path: string, text: string, settings: object): Promise<string> {
    if ('unformatted' in settings) return text;
    const { linters: _names, ...options }: Options = settings;
    const plugins = [...(options.plugins ?? []), ...(importedPlugins.get(path) ?? [])];
    const pass = (source: string): Promise<string> =>
      engine(path, source, { ...options, plugins }).catch((error: unknown) => {
        throw formatError(path, source, error);
      });
    const formatted = await pass(text);
    return UNSETTLED_CHAIN.test(formatted) ? pass(formatted) : formatted;
  }

  /** The text in a linter's layout, unless the project leaves the layout to Prettier. */
  async function inLinterLayout(path: string, text: string): Promise<string | undefined> {
    const folders = foldersAround(path);
    if (hasPrettier(folders) && !findBiome(folders)?.formats) return undefined;
    return linters.layOut(path, text);
  }

  // Prettier goes first even where Biome formats. The result is then the same if the user runs
  // Biome on a file that was written before it was installed.
  async function formatWith(path: string, text: string, settings: object): Promise<string> {
    const formatted = await withPrettier(path, text, settings);
    if (!('linters' in settings)) return formatted;
    let fixed = await linters.fix(path, formatted);
    if (fixed !== formatted && !findBiome(foldersAround(path))?.formats)
      fixed = (await inLinterLayout(path, fixed)) ?? (await withPrettier(path, fixed, settings));
    lastFixed.set(path, normalize(fixed));
    return fixed;
  }

  return {
    linters,
    settingsFor,
    formatWith,
    hasFormatted: (path, text) => lastFixed.get(path) === normalize(text),
    async format(path, text) {
      // One line is not worth a linter's start. It is fixed later, in the file that it goes into.
      const format = text.trim().includes('\n') ? formatWith : withPrettier;
      return format(path, text, await settingsFor(path));
    },
    async layOut(path, text) {
      const settings = await settingsFor(path);
      const theirs = 'linters' in settings ? await inLinterLayout(path, text) : undefined;
      return theirs ?? withPrettier(path, text, settings);
    },
  };
}
