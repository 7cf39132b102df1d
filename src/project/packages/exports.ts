import { posix } from 'node:path';
import type { ImportStyle } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import type { PackageImport } from '../../core/package-imports.js';
import { isObject } from '../../core/shapes.js';
import { readJson } from '../../core/text.js';

interface PackageJson {
  name?: string;
  exports?: unknown;
  main?: string;
  module?: string;
  types?: string;
  scripts?: Record<string, string>;
}

/** What a package of the workspace lets others import. */
export interface PackageOffer {
  name: string;
  /** What its `exports` or its `main` name. */
  named: PackageImport[];
  /** The way to any other file, which only a package without `exports` has. */
  deep: PackageImport[];
  /** The way to a file once `exports` has gained an entry for it, shaped like those that it has. */
  toAdd(subpath: string, file: string): PackageImport;
}

const SOURCE = /(?<!\.d)\.[cm]?tsx?$/;
const ANY_ENDING = /(\.d)?\.[cm]?[jt]sx?$/;

/** The paths in an entry of `exports`, whatever conditions they stand under. */
const pathsIn = (target: unknown): string[] =>
  typeof target === 'string'
    ? [posix.normalize(target)]
    : Object.values(target ?? {}).flatMap(pathsIn);

function mapPaths(target: unknown, change: (path: string) => string): unknown {
  if (typeof target === 'string') return change(target);
  if (Array.isArray(target)) return mapPaths(target[0], change);
  const entries = Object.entries(target ?? {}).map(([key, each]) => [key, mapPaths(each, change)]);
  return Object.fromEntries(entries);
}

/** `exports` may leave out the `.` where it has nothing else. */
function subpathsOf(exports: unknown): Record<string, unknown> {
  const hasSubpaths = isObject(exports) && Object.keys(exports).every((key) => key.startsWith('.'));
  return hasSubpaths ? exports : { '.': exports };
}

/** The source of `dist/schema.js`, `dist/esm/schema.js` or `dist/*.d.ts`, where it is there. */
function sourceOf(files: Files, folder: string, paths: string[]): string | undefined {
  const guesses = paths.flatMap((path) => {
    const parts = path.replace(ANY_ENDING, '').split('/');
    const tails = [1, 2].map((count) => parts.slice(count).join('/')).filter(Boolean);
    const moved = tails.flatMap((tail) => ['src', 'lib', ''].map((top) => posix.join(top, tail)));
    return [...moved, parts.join('/')].map((stem) => `${stem}.ts`);
  });
  const written = paths
    .map((path) => path.replace(/\*$/, '*.ts'))
    .filter((path) => SOURCE.test(path));
  const isBuiltOnly = (path: string): boolean => /^(dist|build|out)\//.test(path);
  return [...written.filter((path) => !isBuiltOnly(path)), ...guesses].find((path) =>
    files.exists(posix.join(folder, path.replace(/[^/]*\*.*/, ''))),
  );
}

const stemOf = (path: string): string => path.replace(ANY_ENDING, '');

/** Node prefers an exact subpath, and then the pattern with the longest start. */
const closenessOf = (subpath: string): number =>
  subpath.includes('*') ? subpath.indexOf('*') : Number.MAX_SAFE_INTEGER;

/** Where `to` would be built, given that `from` is built at `path`. */
function movedLike(path: string, from: string, to: string): string {
  const [built, source] = [stemOf(path).split('/'), stemOf(from).split('/')];
  while (source.length > 0 && built.at(-1) === source.at(-1)) {
    built.pop();
    source.pop();
  }
  const rest = posix.relative(`/${source.join('/')}`, `/${stemOf(to)}`);
  return `./${posix.join(...built, rest)}${ANY_ENDING.exec(path)?.[0] ?? ''}`;
}

/** `ending` is what the app's own imports end in. */
export function readOffer(
  files: Files,
  folder: string,
  ending: ImportStyle['ending'],
): PackageOffer {
  const manifest = (readJson(files, `${folder}/package.json`) ?? {}) as PackageJson;
  const { name = '', exports, main = 'index.ts', module, types } = manifest;
  const entries = Object.entries(exports ? subpathsOf(exports) : { '.': [main, module, types] })
    .map(([subpath, target]) => ({ subpath, target, paths: pathsIn(target) }))
    .flatMap((entry) => {
      const source = sourceOf(files, folder, entry.paths);
      if (source === undefined) return [];
      const isBuilt = entry.paths.some((path) => stemOf(path) !== stemOf(source));
      return { ...entry, source, isBuilt };
    })
    .sort((a, b) => closenessOf(b.subpath) - closenessOf(a.subpath));

  const named = entries.map(({ subpath, paths, source, isBuilt }): PackageImport => {
    // A pattern such as `./src/*` adds no ending, so the import must have one.
    const tail = paths[0]?.endsWith('*') ? ending || '.js' : '';
    return { file: `${folder}/${source}`, module: name + subpath.slice(1) + tail, isBuilt };
  });
  const [model] = entries;
  const sources = model?.isBuilt ? posix.join(posix.dirname(model.source), '*.ts') : '*.ts';
  const deepPath = model?.isBuilt
    ? movedLike(model.paths[0] ?? '', model.source, sources)
    : sources;
  const deepEnding = model?.isBuilt && ending === '.ts' ? '.js' : ending;
  const deep = {
    file: `${folder}/${sources}`,
    module: posix.join(name, stemOf(deepPath) + deepEnding),
    isBuilt: model?.isBuilt,
  };

  function toAdd(subpath: string, file: string): PackageImport {
    const own = file.slice(folder.length + 1);
    const taken = Object.keys(subpathsOf(exports));
    const free = taken.includes(subpath)
      ? `./${stemOf(own).replace(/^src\/|\/index$/g, '')}`
      : subpath;
    const target = model
      ? mapPaths(model.target, (path) => movedLike(posix.normalize(path), model.source, own))
      : `./${own}`;
    const missing = { subpath: free, target };
    return { file, module: name + free.slice(1), isBuilt: model?.isBuilt, missing };
  }
  return { name, named, deep: exports ? [] : [deep], toAdd };
}
