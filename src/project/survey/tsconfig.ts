import { createRequire } from 'node:module';
import { dirname, join, posix, relative, resolve } from 'node:path';
import type { TsConfigJson } from 'get-tsconfig';
import type { Files } from '../../core/files.js';
import { normalize } from '../../core/text.js';
import { parseJsonc } from '../../source/json.js';
import { pathFrom } from '../../tree/paths.js';
import { scratchCopy, textOnDisk } from '../../tree/scratch-copy.js';
import { foldersUp } from './sources.js';
import { findWorkspace } from './workspace.js';

/** The compiler's options, inherited ones too. `rootDir` and `baseUrl` start at the project's root. */
export interface Tsconfig extends TsConfigJson.CompilerOptions {
  /** Whether it says which files it covers. */
  listsFiles?: boolean;
}

/** One file of those that make up tsconfig.json. */
interface ConfigFile {
  path: string;
  json: TsConfigJson;
  /** The files that it extends, without those that aren't installed yet. */
  parents: string[];
}

const TSCONFIG = 'tsconfig.json';

const relativeTo = (folder: string, path: string): string =>
  pathFrom(folder, resolve(folder, path)) || '.';

/** get-tsconfig reads past any damage in silence, so each file is checked first. */
const parseChecked = (path: string, source: string): TsConfigJson => parseJsonc(path, source) ?? {};

function findExtended(files: Files, root: string, from: string, name: string): string | undefined {
  const places = name.startsWith('.')
    ? [posix.join(posix.dirname(from), name)]
    : foldersUp(files, root).map((folder) => `${folder}node_modules/${name}`);
  const firstIn = (list: string[]): string | undefined =>
    list
      .flatMap((place) => [place, `${place}.json`, `${place}/${TSCONFIG}`])
      .find((path) => path.endsWith('.json') && files.exists(path));
  // A package of the workspace is there before an install links it.
  const inWorkspace = (): string[] =>
    [...(findWorkspace(files, root)?.packages ?? [])]
      .filter(([own]) => `${name}/`.startsWith(`${own}/`))
      .map(([own, folder]) => folder + name.slice(own.length));
  return firstIn(places) ?? firstIn(inWorkspace());
}

/** A config and all that it extends, the one that wins first. */
function readChain(files: Files, root: string, path: string, seen = [path]): ConfigFile[] {
  const json = parseChecked(path, files.read(path) ?? '');
  const parents = [json.extends ?? []]
    .flat()
    .flatMap((name) => findExtended(files, root, path, name) ?? [])
    .filter((parent) => !seen.includes(parent));
  const inherited = parents
    .toReversed()
    .flatMap((parent) => readChain(files, root, parent, [...seen, parent]));
  return [{ path, json, parents }, ...inherited];
}

/** Asks get-tsconfig about the project at `root`, whose files are at `folder` on the real disk. */
function resolveAt(folder: string, root: string, chain: ConfigFile[]): Tsconfig {
  // Loaded here, because most commands read no tsconfig.json, and their callers can't await.
  const library = createRequire(import.meta.url)('get-tsconfig') as typeof import('get-tsconfig');
  const { compilerOptions = {}, include, files } = library.parseTsconfig(join(folder, TSCONFIG));
  const { rootDir, baseUrl, paths = {} } = compilerOptions;

  const declaring = chain.find(({ json }) => json.compilerOptions?.paths)?.path ?? TSCONFIG;
  const start = resolve(folder, baseUrl ?? dirname(declaring));
  const absolute = (target: string): string => join(root, relative(folder, resolve(start, target)));
  return {
    ...compilerOptions,
    rootDir: rootDir && relativeTo(folder, rootDir),
    baseUrl: baseUrl && relativeTo(folder, baseUrl),
    paths: Object.fromEntries(
      Object.entries(paths).map(([key, to]) => [key, [to].flat().map(absolute)]),
    ),
    listsFiles: (include ?? files) !== undefined,
  };
}

/** Undefined where get-tsconfig would read other text than ours, or stop at a missing `extends`. */
function resolveSaved(files: Files, root: string, chain: ConfigFile[]): Tsconfig | undefined {
  const isSaved = ({ path }: ConfigFile): boolean =>
    textOnDisk(resolve(root, path)) === normalize(files.read(path) ?? '');
  try {
    return chain.every(isSaved) ? resolveAt(root, root, chain) : undefined;
  } catch {
    return undefined;
  }
}

/** The copy extends only what is there, and holds only what we ask about. */
function resolveCopy(root: string, chain: ConfigFile[]): Tsconfig {
  const copy = scratchCopy(
    chain.map(({ path, json, parents }) => {
      const file = resolve(root, path);
      const bases = parents.map(
        (parent) => `./${relativeTo(dirname(file), resolve(root, parent))}`,
      );
      const { compilerOptions, include = json.files } = json;
      const config = { extends: bases, compilerOptions, include: include && [] };
      return { path: file, text: JSON.stringify(config) };
    }),
  );
  try {
    return resolveAt(copy.pathOf(root), root, chain);
  } finally {
    copy.remove();
  }
}

export function readTsconfig(files: Files, root: string): Tsconfig | undefined {
  if (!files.exists(TSCONFIG)) return undefined;
  const chain = readChain(files, root, TSCONFIG);
  const saved = resolveSaved(files, root, chain);
  // get-tsconfig alone finds a config that a package names in its `exports`.
  const hasMore = chain.some(
    ({ json, parents }) => [json.extends ?? []].flat().length > parents.length,
  );
  if (saved && hasMore) return saved;

  // It fills these in from each other, but a value that nobody wrote says nothing of the project.
  const tsconfig = saved ?? resolveCopy(root, chain);
  for (const key of ['module', 'moduleResolution', 'target'] as const) {
    if (!chain.some(({ json }) => json.compilerOptions?.[key])) delete tsconfig[key];
  }
  return tsconfig;
}

/** What each name of `paths` stands for. Both end in `/` where the entry ends in `/*`. */
export function aliasesOf(
  { paths = {} }: Tsconfig,
  root: string,
): { name: string; path: string }[] {
  return Object.entries(paths).flatMap(([key, [target]]) => {
    if (target === undefined || key === '*') return [];
    const path = relativeTo(root, target.replace(/\*$/, ''));
    return { name: key.replace(/\*$/, ''), path: target.endsWith('*') ? `${path}/` : path };
  });
}

/** Generated code calls methods that ES2023 brought. */
export function hasOldLibrary({ lib, target }: Tsconfig): boolean {
  const isRecent = (name = ''): boolean => /^es(next|202[3-9]|20[3-9]\d)(\.full)?$/i.test(name);
  return !(lib ?? [target]).some(isRecent);
}
