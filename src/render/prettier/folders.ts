import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, posix, relative, resolve, sep } from 'node:path';
import type { Files } from '../../core/files.js';
import { decode, normalize } from '../../core/text.js';

/** A folder that may hold settings for a file somewhere below it. */
export interface Folder {
  /** Its absolute path. */
  path: string;
  /** The file's path from here. */
  file: string;
  has(name: string): boolean;
  read(name: string): string | undefined;
}

function projectFolder(files: Files, root: string, folder: string, path: string): Folder {
  return {
    path: resolve(root, folder),
    file: posix.relative(`/${folder}`, `/${path}`),
    has: (name) => files.exists(posix.join(folder, name)),
    read(name) {
      const text = files.read(posix.join(folder, name));
      return text === undefined ? undefined : normalize(text);
    },
  };
}

function namesIn(folder: string): Set<string> {
  try {
    return new Set(readdirSync(folder));
  } catch {
    // A folder above the project that is missing or private has no settings for us.
    return new Set();
  }
}

/** Returns a function that lists the folders around a project file, nearest first. */
export function createFolderSearch(files: Files, root: string): (path: string) => Folder[] {
  const outer: { path: string; names: Set<string> }[] = [];
  for (let folder = resolve(root); folder !== dirname(folder); folder = dirname(folder)) {
    outer.push({ path: dirname(folder), names: namesIn(dirname(folder)) });
  }

  return (path) => {
    const parts = path.split('/');
    // A file of another package shares only the folders from the common one upwards.
    const levelsUp = parts.lastIndexOf('..') + 1;
    const inside = parts
      .map((_, count) => parts.slice(0, count).join('/'))
      .slice(levelsUp)
      .reverse();
    return [
      ...inside.map((folder) => projectFolder(files, root, folder, path)),
      ...outer.slice(levelsUp).map(({ path: folder, names }) => ({
        path: folder,
        file: relative(folder, resolve(root, path)).replaceAll(sep, '/'),
        has: (name: string) => names.has(name),
        read: (name: string) =>
          names.has(name) ? normalize(decode(readFileSync(join(folder, name)))) : undefined,
      })),
    ];
  };
}
