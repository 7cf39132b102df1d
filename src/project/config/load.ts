import { join } from 'node:path';
import type { Config } from '../../core/config.js';
import { failure } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import { checkConfig } from './check-config.js';
import { createModuleLoader, type ModuleLoader } from './modules.js';
import { discoverPackages, loadPackage, type PluginPackage } from './packages.js';

export interface ConfigSource {
  /** Stands in for the project's config file. */
  given?: Config;
  /** What a config or a plugin gets when it imports `stubsmith`. */
  api: object;
}

const CONFIG_FILES = ['ts', 'mts', 'js', 'mjs'].map((ending) => `stubsmith.config.${ending}`);

export function findConfigFile(files: Pick<Files, 'exists'>): string | undefined {
  const found = CONFIG_FILES.filter((file) => files.exists(file));
  if (found.length <= 1) return found[0];
  throw failure('invalid-config', `There are several configs: ${found.join(', ')}.`, 'Keep one.');
}

/**
 * Loads the project's config, or `given` in its place. Its `plugins` come back among the packages,
 * which are in the order of registration, so a later one wins.
 */
export async function loadConfig(
  root: string,
  files: Files,
  { given, api }: ConfigSource,
): Promise<{ config: Config; packages: PluginPackage[] }> {
  let loading: Promise<ModuleLoader> | undefined;
  const loader = (): Promise<ModuleLoader> => (loading ??= createModuleLoader(root, files, api));

  async function readConfig(): Promise<Config> {
    if (given !== undefined) return checkConfig(given, 'config');
    const file = findConfigFile(files);
    if (file === undefined) return {};
    return checkConfig(await (await loader()).load(join(root, file), files.read(file) ?? ''), file);
  }

  const { plugins = [], ...config } = await readConfig();
  const discovered = discoverPackages(root, files).filter((name) => !plugins.includes(name));
  const packages: PluginPackage[] = [];
  for (const plugin of new Set([...discovered, ...plugins])) {
    const isNamed = typeof plugin === 'string';
    packages.push(isNamed ? await loadPackage(root, plugin, loader) : { name: 'config', plugin });
  }
  return { config, packages };
}
