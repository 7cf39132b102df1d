import { join } from 'node:path';
import type { Config, Options } from 'prettier';
import { failure, messageOf } from '../../core/errors.js';
import type { Folder } from './folders.js';

const MANIFESTS = ['package.json', 'package.yaml'];
const DATA_FILES = ['.prettierrc', '.prettierrc.json', '.prettierrc.yml', '.prettierrc.yaml'];
/** Only Prettier itself reads these. */
const OTHER_FILES = [
  '.prettierrc.json5',
  ...['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
  '.prettierrc.toml',
];

async function parseData(name: string, text: string): Promise<unknown> {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (name.endsWith('.json')) throw error;
    return (await import('yaml')).parse(text);
  }
}

async function configInManifest(folder: Folder, name: string): Promise<unknown> {
  const text = folder.read(name) ?? '';
  if (!text.includes('prettier')) return undefined;
  // Prettier passes over a manifest that it can't read.
  const manifest = await parseData(name, text).catch(() => undefined);
  return (manifest as { prettier?: unknown } | undefined)?.prettier;
}

async function withOverrides({ overrides, ...options }: Config, file: string): Promise<Options> {
  if (overrides === undefined) return options;
  const { minimatch } = await import('minimatch');
  const matches = (glob: string, matchBase: boolean): boolean =>
    minimatch(file, glob.replace(/^\.\//, ''), { dot: true, matchBase });
  // As in Prettier, an exclusion goes by the file's name alone only where its inclusion does.
  const selects = (glob: string, excluded: string | string[] = []): boolean =>
    matches(glob, true) && ![excluded].flat().some((one) => matches(one, !glob.includes('/')));
  return overrides
    .filter(({ files, excludeFiles }) => [files].flat().some((glob) => selects(glob, excludeFiles)))
    .reduce((merged, override) => ({ ...merged, ...override.options }), options);
}

async function askPrettier(folder: Folder, name: string): Promise<Options> {
  const { resolveConfig } = await import('prettier');
  const config = join(folder.path, name);
  return (await resolveConfig(join(folder.path, folder.file), { config })) ?? {};
}

/** The options that one config file gives; undefined when it is a manifest with none. */
async function optionsFrom(folder: Folder, name: string): Promise<Options | undefined> {
  if (OTHER_FILES.includes(name)) return askPrettier(folder, name);
  const config = MANIFESTS.includes(name)
    ? await configInManifest(folder, name)
    : ((await parseData(name, folder.read(name) ?? '')) ?? {});
  if (config === undefined) return undefined;
  // A string names a shared config.
  if (typeof config === 'string') return askPrettier(folder, name);

  const { $schema, ...options } = await withOverrides(config as Config, folder.file);
  const plugins = options.plugins?.map((plugin) =>
    typeof plugin === 'string' && plugin.startsWith('.') ? join(folder.path, plugin) : plugin,
  );
  return plugins === undefined ? options : { ...options, plugins };
}

/** The options of the nearest Prettier config in these folders. */
export async function configOptions(folders: Folder[]): Promise<Options> {
  const names = [...MANIFESTS, ...DATA_FILES, ...OTHER_FILES];
  for (const folder of folders) {
    for (const name of names.filter((candidate) => folder.has(candidate))) {
      const options = await optionsFrom(folder, name).catch((error: unknown) => {
        throw failure(
          'invalid-prettier-config',
          `Can't read Prettier's settings in ${join(folder.path, name)}: ${messageOf(error).split('\n')[0]}`,
          'Fix the file or install what it needs, or pass --no-format.',
        );
      });
      if (options !== undefined) return options;
    }
  }
  return {};
}

/** Whether the project's .prettierignore, or its workspace's, leaves the file out. */
export async function isIgnored(folders: Folder[]): Promise<boolean> {
  const folder = folders.find((one) => one.has('.prettierignore') || one.has('.git'));
  const patterns = folder?.read('.prettierignore');
  if (folder === undefined || patterns === undefined) return false;
  const { default: ignore } = await import('ignore');
  return ignore.default().add(patterns).ignores(folder.file);
}
