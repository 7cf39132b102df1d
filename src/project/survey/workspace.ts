import { createRequire } from 'node:module';
import { posix } from 'node:path';
import { failure, messageOf } from '../../core/errors.js';
import type { Files } from '../../core/files.js';
import { normalize, readJson } from '../../core/text.js';
import { foldersUp } from './sources.js';

type Ranges = Record<string, string | undefined>;

/** What pnpm-workspace.yaml, .yarnrc.yml, or `workspaces` in package.json may hold. */
interface Settings {
  packages?: string[];
  catalog?: Ranges;
  catalogs?: Record<string, Ranges | undefined>;
}

/** A pnpm, npm, yarn or bun workspace. Its paths start at the project's root. */
export interface PackageWorkspace {
  /** Empty, or some `../`. */
  top: string;
  /** The folder of each package, by its name. */
  packages: Map<string, string>;
  /** The range that `catalog:` stands for, or `catalog:name`. */
  catalogRange(catalog: string, name: string): string | undefined;
}

/** How far below the top a pattern with `**` is followed. */
const MAX_DEPTH = 5;

// The libraries are loaded late, because few projects are in a workspace, and callers can't await.
const load = (name: string): unknown => createRequire(import.meta.url)(name);

function readYaml(files: Files, path: string): Settings {
  const text = files.read(path);
  if (text === undefined) return {};
  try {
    // The failsafe schema keeps a version such as 0.40 from becoming the number 0.4.
    const { parse } = load('yaml') as typeof import('yaml');
    return (parse(normalize(text), { schema: 'failsafe' }) as Settings | null) ?? {};
  } catch (error) {
    const [cause] = messageOf(error).split('\n');
    throw failure('damaged-file', `${path} is not valid YAML: ${cause}`, 'Fix that file.');
  }
}

function settingsAt(files: Files, folder: string): Settings[] {
  const manifest = (readJson(files, `${folder}package.json`) ?? {}) as Omit<
    Settings,
    'packages'
  > & {
    workspaces?: string[] | Settings;
  };
  const { workspaces = {}, catalog, catalogs } = manifest;
  return [
    readYaml(files, `${folder}pnpm-workspace.yaml`),
    Array.isArray(workspaces) ? { packages: workspaces } : workspaces,
    { catalog, catalogs },
  ];
}

/** The folders below `top` that the patterns name. */
function foldersMatching(files: Files, top: string, patterns: string[]): string[] {
  const { minimatch } = load('minimatch') as typeof import('minimatch');
  const tidy = (pattern: string): string => pattern.replace(/^!?(\.\/)?|\/$/g, '');
  const wanted = patterns.filter((pattern) => !pattern.startsWith('!')).map(tidy);
  const unwanted = patterns.filter((pattern) => pattern.startsWith('!')).map(tidy);
  const below = (folder: string, depth: number): string[] =>
    (depth > 0 ? files.list(top + folder) : [])
      .filter((name) => name.endsWith('/') && name !== 'node_modules/')
      .map((name) => posix.join(folder, name.slice(0, -1)))
      .filter((child) => wanted.some((pattern) => minimatch(child, pattern, { partial: true })))
      .flatMap((child) => [child, ...below(child, depth - 1)]);
  const fits = (folder: string, list: string[]): boolean =>
    list.some((pattern) => minimatch(folder, pattern));
  return below('', MAX_DEPTH).filter((folder) => fits(folder, wanted) && !fits(folder, unwanted));
}

/** The workspace that the project is the top or a package of. Nothing has to be installed. */
export function findWorkspace(files: Files, root: string): PackageWorkspace | undefined {
  const here = posix.join('/', root.replaceAll('\\', '/'));
  for (const top of foldersUp(files, root)) {
    const own = settingsAt(files, top);
    const patterns = own.find(({ packages }) => Array.isArray(packages))?.packages;
    if (!patterns && !own.some(({ catalog, catalogs }) => catalog ?? catalogs)) continue;

    const folders = foldersMatching(files, top, patterns ?? [])
      .map((folder) => posix.relative(here, posix.join(here, top, folder)))
      .filter((folder) => files.exists(posix.join(folder, 'package.json')));
    if (top !== '' && !folders.includes('')) return undefined;
    const nameOf = (folder: string): string =>
      (readJson(files, posix.join(folder, 'package.json')) as { name?: string }).name ?? folder;
    return {
      top,
      packages: new Map(folders.map((folder) => [nameOf(folder), folder])),
      catalogRange(catalog, name) {
        const isDefault = catalog === '' || catalog === 'default';
        return [...own, readYaml(files, `${top}.yarnrc.yml`)]
          .flatMap((each) => [isDefault ? each.catalog : {}, each.catalogs?.[catalog || 'default']])
          .map((ranges) => ranges?.[name])
          .find(Boolean);
      },
    };
  }
  return undefined;
}

/** The same files, as a command in another folder of the workspace would see them. */
export function filesAt(files: Files, folder: string, root: string): Files {
  const here = posix.join('/', root.replaceAll('\\', '/'));
  const at = (path: string): string => posix.relative(here, posix.join(here, folder, path));
  return {
    read: (path) => files.read(at(path)),
    exists: (path) => files.exists(at(path)),
    list: (path) => files.list(at(path)),
    write: (path, text, options) => files.write(at(path), text, options),
    delete: (path) => files.delete(at(path)),
  };
}
