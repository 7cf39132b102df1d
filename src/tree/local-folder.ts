import { dirname, join, resolve } from 'node:path';
import { STATE_FOLDER } from '../core/files.js';
import { attempt, readFolder, type FileSystem } from './file-system.js';
import { checkInside, pathFrom, realPath } from './paths.js';

/** State that belongs to one checkout: the lock, the write-ahead record, the undo history. */
export const LOCAL_FOLDER = `${STATE_FOLDER}/local`;

const IGNORE_FILE = '.gitignore';
const IGNORE_ALL = '*\n';

export function isLocal(path: string): boolean {
  return path.startsWith(`${LOCAL_FOLDER}/`);
}

/** The local folder's absolute path. Refuses one that a link leads out of the project. */
export function localFolder(root: string, fs: FileSystem): string {
  const folder = resolve(root, LOCAL_FOLDER);
  checkInside(LOCAL_FOLDER, pathFrom(realPath(fs, resolve(root)), realPath(fs, folder)));
  return folder;
}

/** How many folders must be made for the root to exist. */
export function missingDepth(root: string, fs: FileSystem): number {
  const folder = resolve(root);
  if (fs.existsSync(folder) || dirname(folder) === folder) return 0;
  return 1 + missingDepth(dirname(folder), fs);
}

export function ignoreInGit(folder: string, fs: FileSystem): void {
  const path = join(folder, IGNORE_FILE);
  // A full disk or a kill can leave the file empty.
  if (fs.existsSync(path) && fs.readFileSync(path).length > 0) return;
  fs.writeFileSync(path, IGNORE_ALL);
}

/** Removes the local folder if it holds nothing, then its empty parents up to `rootDepth`. */
export function removeUnusedLocalFolder(root: string, fs: FileSystem, rootDepth = 0): void {
  let folder = resolve(root, LOCAL_FOLDER);
  attempt(() => {
    const [first, ...others] = readFolder(fs, folder);
    if (first?.name === IGNORE_FILE && others.length === 0) fs.unlinkSync(join(folder, first.name));
  });
  for (let left = LOCAL_FOLDER.split('/').length + rootDepth; left > 0; left--) {
    attempt(() => fs.rmdirSync(folder));
    folder = dirname(folder);
  }
}
