import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isSynchronous, type Conventions } from '../core/conventions.js';
import type { Files } from '../core/files.js';
import type { StubPackage } from '../core/stub-package.js';
import { decode, normalize } from '../core/text.js';
import { packageRoot } from './package-root.js';
import type { Source } from './syntax.js';

export interface StubFile extends Source {
  name: string;
  /** `project`, a plugin package's name, or `stubsmith`. */
  source: string;
}

export interface StubLookup {
  /** The stub that is used under this name. */
  find(stub: string): StubFile | undefined;
  /** The stub that would be used if the project had no copy of its own. */
  findPackaged(stub: string): StubFile | undefined;
  /** Whether the stub in use has the text that we ship, also as a published copy. */
  isOurs(stub: string): boolean;
  /** Every stub that applies to this project, sorted. */
  names(): string[];
}

interface StubFolder {
  source: string;
  /** What its stubs' names start with. */
  prefix: string;
  fileOf(path: string): string;
  read(path: string): string | undefined;
  /** The names in a folder; a folder's name ends in a slash. */
  list(folder: string): string[];
}

/** Each framework and database has a folder of base files, and may have one of the same name in stubs/. */
const isVariant = (folder: string): boolean =>
  !['common/', 'existing/'].includes(folder) &&
  existsSync(join(packageRoot(), 'templates', 'base', folder));

function inProject(files: Files, folder: string): StubFolder {
  return {
    source: 'project',
    prefix: '',
    fileOf: (path) => folder + path,
    read: (path) => files.read(folder + path),
    list: (path) => files.list((folder + path).slice(0, -1)),
  };
}

function onDisk(source: string, folder: string, prefix = ''): StubFolder {
  const texts = new Map<string, string | undefined>();
  const stat = (path: string): ReturnType<typeof statSync> =>
    statSync(join(folder, path), { throwIfNoEntry: false });
  return {
    source,
    prefix,
    fileOf: (path) => join(folder, path),
    read(path) {
      if (!texts.has(path)) {
        const bytes = stat(path)?.isFile() ? readFileSync(join(folder, path)) : undefined;
        texts.set(path, bytes && decode(bytes));
      }
      return texts.get(path);
    },
    list: (path) =>
      (stat(path)?.isDirectory() ? readdirSync(join(folder, path)) : []).map((name) =>
        stat(path + name)?.isDirectory() ? `${name}/` : name,
      ),
  };
}

function stubsIn(stubFolder: StubFolder, folder = ''): string[] {
  return stubFolder.list(folder).flatMap((name) => {
    if (name.endsWith('.hbs')) return [stubFolder.prefix + folder + name];
    const isOfVariant = folder === '' && isVariant(name);
    return name.endsWith('/') && !isOfVariant ? stubsIn(stubFolder, folder + name) : [];
  });
}

function findIn(stubFolders: StubFolder[], name: string): StubFile | undefined {
  if (name.split(/[\\/]/).some((part) => part === '..' || part === '')) return undefined;
  for (const stubFolder of stubFolders.filter(({ prefix }) => name.startsWith(prefix))) {
    const path = name.slice(stubFolder.prefix.length);
    const text = stubFolder.read(path);
    if (text !== undefined) {
      return {
        name,
        source: stubFolder.source,
        file: stubFolder.fileOf(path),
        text: normalize(text),
      };
    }
  }
  return undefined;
}

/** The folders of templates/base that a project takes its base files from, the closest fit first. */
function baseVariants({ http, database, existing, driver, client }: Conventions): string[] {
  const ofDriver = isSynchronous(driver) ? 'better-sqlite3' : driver;
  const fitted = [client && 'own-client', ofDriver, driver && 'own-driver', database, 'common'];
  const first = existing ? fitted.flatMap((name) => (name ? `existing/${name}` : [])) : [];
  return [...first, http, database, 'common'];
}

/** As with plugins, a later package wins over an earlier one. */
export function createLookup(
  files: Files,
  conventions: Conventions,
  packages: readonly StubPackage[],
): StubLookup {
  const { http, database } = conventions;
  const variants = [`${http}/`, `${database}/`, ''];
  const ours = { name: 'stubsmith', folder: join(packageRoot(), 'stubs') };
  const packaged = [
    ...[...packages.toReversed(), ours].flatMap(({ name, folder }) =>
      variants.map((variant) => onDisk(name, join(folder, variant))),
    ),
    ...baseVariants(conventions).map((variant) =>
      onDisk(ours.name, join(packageRoot(), 'templates', 'base', variant), 'base/'),
    ),
  ];
  const all = [...variants.map((variant) => inProject(files, `stubs/${variant}`)), ...packaged];
  return {
    find: (stub) => findIn(all, stub),
    findPackaged: (stub) => findIn(packaged, stub),
    isOurs(stub) {
      const original = findIn(packaged, stub);
      return original?.source === ours.name && original.text === findIn(all, stub)?.text;
    },
    names: () => [...new Set(all.flatMap((stubFolder) => stubsIn(stubFolder)))].sort(),
  };
}
