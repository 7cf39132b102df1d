import { posix } from 'node:path';
import type { Files } from '../../core/files.js';
import { isCode, tokenize } from '../../source/syntax/tokens.js';
import { normalize, parseJson } from '../../core/text.js';
import { foldersUp } from './sources.js';

interface CompilerOptions {
  module?: string;
  moduleResolution?: string;
  target?: string;
  lib?: string[];
  noEmit?: boolean;
  rootDir?: string;
  baseUrl?: string;
  paths?: Record<string, string[]>;
}

interface Saved {
  extends?: string | string[];
  compilerOptions?: CompilerOptions;
  include?: string[];
  files?: string[];
}

/** tsconfig.json with all that it extends. Its paths start at the project's root. */
export interface Tsconfig extends CompilerOptions {
  /** The folder of the config that declares `paths`. */
  pathsFolder?: string;
  /** Whether it says which files it covers. */
  listsFiles?: boolean;
}

/** Blanks out comments and trailing commas, so that an error still names the right line. */
function parseLoosely(path: string, source: string): unknown {
  const text = normalize(source);
  const code = tokenize(text).filter(isCode);
  const kept = code.filter(
    (token, index) => token.text !== ',' || !/^[}\]]$/.test(code[index + 1]?.text ?? ''),
  );
  const json = kept.map(
    (token, index) =>
      text.slice(kept[index - 1]?.end ?? 0, token.start).replace(/[^\n]/g, ' ') + token.text,
  );
  return parseJson(path, json.join('') || '{}');
}

function findExtended(files: Files, root: string, from: string, name: string): string | undefined {
  const places = name.startsWith('.')
    ? [posix.join(from, name)]
    : foldersUp(files, root).map((folder) => `${folder}node_modules/${name}`);
  return places
    .flatMap((place) => [place, `${place}.json`, `${place}/tsconfig.json`])
    .find((path) => path.endsWith('.json') && files.exists(path));
}

function readChain(files: Files, root: string, path: string, seen: string[]): Tsconfig {
  const saved = (parseLoosely(path, files.read(path) ?? '') ?? {}) as Saved;
  const folder = posix.dirname(path);
  const parents = [saved.extends ?? []]
    .flat()
    .flatMap((name) => findExtended(files, root, folder, name) ?? [])
    .filter((parent) => !seen.includes(parent))
    .map((parent) => readChain(files, root, parent, [...seen, parent]));

  const { rootDir, baseUrl, paths } = saved.compilerOptions ?? {};
  const own: Tsconfig = {
    ...saved.compilerOptions,
    ...(rootDir && { rootDir: fromRoot(root, folder, rootDir) }),
    ...(baseUrl && { baseUrl: fromRoot(root, folder, baseUrl) }),
    ...(paths && { pathsFolder: folder }),
    ...((saved.include ?? saved.files) && { listsFiles: true }),
  };
  return [...parents, own].reduce((merged, next) => ({ ...merged, ...next }));
}

/** A shared config may reach back into the project: `apps/api/src` from the workspace's root. */
function fromRoot(root: string, folder: string, path: string): string {
  const base = `/${root.replaceAll('\\', '/')}`;
  const start = path.startsWith('${configDir}') ? '.' : folder;
  return posix.relative(base, posix.join(base, start, path.replace('${configDir}', '.'))) || '.';
}

export function readTsconfig(files: Files, root: string): Tsconfig | undefined {
  const path = 'tsconfig.json';
  return files.exists(path) ? readChain(files, root, path, [path]) : undefined;
}

/** What each name of `paths` stands for. Both end in `/` where the entry ends in `/*`. */
export function aliasesOf(
  { paths = {}, baseUrl, pathsFolder = '.' }: Tsconfig,
  root: string,
): { name: string; path: string }[] {
  return Object.entries(paths).flatMap(([key, [target]]) => {
    if (target === undefined || key === '*') return [];
    const path = fromRoot(root, baseUrl ?? pathsFolder, target.replace(/\*$/, ''));
    return { name: key.replace(/\*$/, ''), path: target.endsWith('*') ? `${path}/` : path };
  });
}

/** Generated code calls methods that ES2023 brought. */
export function hasOldLibrary({ lib, target = '' }: Tsconfig): boolean {
  return !(lib ?? [target]).some((name) => /^es(next|202[3-9]|20[3-9]\d)(\.full)?$/i.test(name));
}
