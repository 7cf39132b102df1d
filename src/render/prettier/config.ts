import { join, relative } from 'node:path';
import type { Options, ResolveConfigOptions } from 'prettier';
import { failure, messageOf } from '../../core/errors.js';
import { isObject } from '../../core/shapes.js';
import { normalize } from '../../core/text.js';
import { scratchCopy, textOnDisk } from '../../tree/scratch-copy.js';
import { packageRoot } from '../package-root.js';
import type { Folder } from './folders.js';

const MANIFESTS = ['package.json', 'package.yaml'];
/** In Prettier's order. Its own search can't see a config that is pending or in memory. */
const CONFIG_FILES = [
  ...MANIFESTS,
  ...['', '.json', '.yml', '.yaml', '.json5'].map((ending) => `.prettierrc${ending}`),
  ...['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
  '.prettierrc.toml',
];

/** Whether one of these folders has settings for Prettier, or a manifest that names it. */
export function hasPrettier(folders: Folder[]): boolean {
  return folders.some((folder) =>
    CONFIG_FILES.some((name) =>
      MANIFESTS.includes(name)
        ? /("prettier"|^\s*prettier)\s*:/m.test(folder.read(name) ?? '')
        : folder.has(name),
    ),
  );
}

async function resolveConfig(file: string, options: ResolveConfigOptions): Promise<Options> {
  const prettier = await import('prettier');
  // A process that lives on, such as the console, must see edits.
  return (await prettier.resolveConfig(file, { ...options, useCache: false })) ?? {};
}

function isSaved(folder: Folder, name: string): boolean {
  const text = textOnDisk(join(folder.path, name));
  return (text && normalize(text)) === folder.read(name);
}

/** The `prettier` key of a manifest. Prettier passes over a manifest that it can't read. */
async function configInManifest(name: string, text: string): Promise<unknown> {
  if (!text.includes('prettier')) return undefined;
  try {
    const manifest: unknown = name.endsWith('.json')
      ? JSON.parse(text)
      : (await import('yaml')).parse(text);
    return isObject(manifest) ? manifest.prettier : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a config in another language, which only Prettier reads. */
function configAsJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (name.endsWith('.json')) throw error;
    return undefined;
  }
}

async function resolveUnsaved(folder: Folder, name: string, text: string): Promise<Options> {
  const copy = scratchCopy([{ path: join(folder.path, name), text }]);
  const copied = copy.pathOf(folder.path);
  const options = await resolveConfig(join(copied, folder.file), {
    config: join(copied, name),
  }).finally(copy.remove);
  const plugins = options.plugins?.map((plugin) =>
    typeof plugin === 'string' && plugin.startsWith(copy.folder)
      ? join(folder.path, relative(copied, plugin))
      : plugin,
  );
  return plugins === undefined ? options : { ...options, plugins };
}

/** Prettier leaves a config in TypeScript to Node, which can load one only from version 22 on. */
async function resolveTypeScript(folder: Folder, name: string, text: string): Promise<Options> {
  const { createJiti } = await import('jiti');
  const filename = join(folder.path, name);
  const jiti = createJiti(filename, { fsCache: false, moduleCache: false });
  const loaded = await jiti.evalModule(text, { filename, async: true, forceTranspile: true });
  const config = (isObject(loaded) && 'default' in loaded ? loaded.default : loaded) as Options;
  // Prettier applies the overrides to a copy in JSON, which can't hold a plugin that is an object.
  const imported = config.plugins?.filter((plugin) => typeof plugin !== 'string') ?? [];
  const named = config.plugins?.filter((plugin) => typeof plugin === 'string');
  const json = JSON.stringify({ ...config, plugins: named });
  const options = await resolveUnsaved(folder, '.prettierrc.json', json);
  return imported.length > 0
    ? { ...options, plugins: [...(options.plugins ?? []), ...imported] }
    : options;
}

/** The options that one config file gives; undefined when it is a manifest with none. */
async function optionsFrom(folder: Folder, name: string): Promise<Options | undefined> {
  const text = folder.read(name) ?? '';
  const loadsTypeScript = 'typescript' in process.features && process.features.typescript;
  if (/\.[cm]?ts$/.test(name) && !loadsTypeScript) return resolveTypeScript(folder, name, text);
  const isManifest = MANIFESTS.includes(name);
  const config = isManifest ? await configInManifest(name, text) : configAsJson(name, text);
  if (isManifest && !config) return undefined;

  // The whole of Prettier takes long to load, and a plain config leaves it nothing to work out.
  if (isObject(config) && !('overrides' in config || 'plugins' in config)) {
    const { $schema, ...options } = config;
    return options;
  }
  // A string names a shared config, which can be found only from the real folder.
  if (typeof config !== 'string' && !isSaved(folder, name))
    return resolveUnsaved(folder, name, text);
  return resolveConfig(join(folder.path, folder.file), { config: join(folder.path, name) });
}

/** The options of the nearest Prettier config in these folders. */
export async function configOptions(folders: Folder[]): Promise<Options> {
  for (const folder of folders) {
    for (const name of CONFIG_FILES.filter((candidate) => folder.has(candidate))) {
      const options = await optionsFrom(folder, name).catch((error: unknown) => {
        const [cause] = messageOf(error)
          .replace(/^\w+ Error in ".*":\n/, '')
          .split('\n');
        throw failure(
          'invalid-prettier-config',
          `Can't read Prettier's settings in ${join(folder.path, name)}: ${cause}`,
          'Fix the file or install what it needs, or pass --no-format.',
        );
      });
      if (options !== undefined) return options;
    }
  }
  return {};
}

/** The options that the .editorconfig files in these folders give the file at an absolute path. */
export async function editorconfigOptions(folders: Folder[], file: string): Promise<Options> {
  const top = folders.findIndex((folder) => folder.has('.git') || folder.has('.hg'));
  const inRepository = top === -1 ? folders : folders.slice(0, top + 1);
  const texts = inRepository.flatMap((folder) => {
    const text = folder.read('.editorconfig');
    return text === undefined ? [] : { path: join(folder.path, '.editorconfig'), text };
  });
  if (texts.length === 0) return {};

  const areSaved = inRepository.every((folder) => isSaved(folder, '.editorconfig'));
  // The .git ends Prettier's search at the top of the copy.
  const copy = areSaved ? undefined : scratchCopy([...texts, { path: '/.git', text: '' }]);
  const { singleQuote, ...options } = await resolveConfig(copy?.pathOf(file) ?? file, {
    editorconfig: true,
    // Prettier can't be asked for .editorconfig alone, so it gets a manifest with no settings.
    config: join(packageRoot(), 'package.json'),
  }).finally(copy?.remove);
  // Double quotes are the default, and naming them would change the hashes in existing records.
  return singleQuote ? { ...options, singleQuote } : options;
}

/**
 * Whether the project's .prettierignore, or its workspace's, leaves the file out. Prettier's
 * `getFileInfo` uses the same library, but would load all of Prettier for every project.
 */
export async function isIgnored(folders: Folder[]): Promise<boolean> {
  const folder = folders.find((one) => one.has('.prettierignore') || one.has('.git'));
  const patterns = folder?.read('.prettierignore');
  if (folder === undefined || patterns === undefined) return false;
  const { default: ignore } = await import('ignore');
  return ignore.default().add(patterns).ignores(folder.file);
}
