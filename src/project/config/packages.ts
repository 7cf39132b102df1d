import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { failure } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import type { Plugin } from '../../core/plugins.js';
import { decode, parseJson, readJson } from '../../core/text.js';
import { checkPlugin } from './check-plugin.js';
import { shownPath, type ModuleLoader } from './modules.js';
import { isObject, objectOf, text, wrong } from '../../core/shapes.js';

export interface PluginPackage {
  name: string;
  /** The absolute path of its stubs. */
  stubs?: string;
  plugin: Plugin;
}

/** The `stubsmith` key of a package.json. Both paths are from the package's folder. */
interface Declaration {
  plugin?: string;
  stubs?: string;
}

const declarationShape = objectOf<Declaration>({ plugin: text, stubs: text });

function folderOf(root: string, name: string): string | undefined {
  if (name.startsWith('.')) return resolve(root, name);
  for (let parent = root; ; parent = dirname(parent)) {
    const folder = join(parent, 'node_modules', name);
    if (existsSync(folder)) return folder;
    if (parent === dirname(parent)) return undefined;
  }
}

function declarationOf(root: string, name: string): (Declaration & { folder: string }) | undefined {
  const folder = folderOf(root, name);
  if (folder === undefined || !existsSync(join(folder, 'package.json'))) return undefined;
  const bytes = readFileSync(join(folder, 'package.json'));
  if (!bytes.includes('"stubsmith"')) return undefined;

  const file = shownPath(root, join(folder, 'package.json'));
  const { stubsmith } = parseJson(file, decode(bytes)) as { stubsmith?: Declaration };
  if (stubsmith === undefined) return undefined;
  declarationShape(stubsmith, { file, key: 'stubsmith' });
  for (const key of ['plugin', 'stubs'] as const) {
    const path = stubsmith[key];
    if (path !== undefined && !existsSync(join(folder, path))) {
      const hint = 'Build the package, or add that path to its "files".';
      throw wrong({ file, key: `stubsmith.${key}` }, `names "${path}", which is missing`, hint);
    }
  }
  return { ...stubsmith, folder: realpathSync(folder) };
}

/** The project's installed dependencies that have a `stubsmith` key, sorted by name. */
export function discoverPackages(root: string, files: Files): string[] {
  const manifest = readJson(files, 'package.json');
  if (!isObject(manifest)) return [];
  const names = [manifest.dependencies, manifest.devDependencies]
    .filter(isObject)
    .flatMap((dependencies) => Object.keys(dependencies));
  return [...new Set(names)].filter((name) => declarationOf(root, name) !== undefined).sort();
}

export async function loadPackage(
  root: string,
  name: string,
  loader: () => Promise<ModuleLoader>,
): Promise<PluginPackage> {
  const load = async (file: string): Promise<Plugin> => {
    const exported = await (await loader()).load(file, decode(readFileSync(file)));
    return checkPlugin(exported, shownPath(root, file));
  };

  const declared = declarationOf(root, name);
  if (declared !== undefined) {
    const { folder, stubs, plugin } = declared;
    return {
      name,
      ...(stubs !== undefined && { stubs: join(folder, stubs) }),
      plugin: plugin === undefined ? {} : await load(join(folder, plugin)),
    };
  }

  const entry = (await loader()).resolve(name);
  if (entry !== undefined) return { name, plugin: await load(entry) };
  throw failure(
    'invalid-config',
    `The config's plugins name "${name}", which can't be found.`,
    'Install the package, or correct the name.',
  );
}
