import { basename, dirname, isAbsolute, join, posix, relative, resolve, sep } from 'node:path';
import { failure, type StubsmithError } from '../core/errors.js';
import { unlessMissing, type FileSystem } from './file-system.js';

const WINDOWS_DEVICE = /^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)/i;
const WINDOWS_FORBIDDEN = /[<>:"\\|?*\p{Cc}]/u;
const MAX_NAME_BYTES = 255;

/** One spelling for each path. The root is the empty path. */
export function tidyPath(path: string): string {
  return posix.normalize(path).replace(/^\.\/?$|(?<=.)\/$/, '');
}

export function childOf(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

export function splitPath(path: string): [folder: string, name: string] {
  const slash = path.lastIndexOf('/');
  return [path.slice(0, Math.max(slash, 0)), path.slice(slash + 1)];
}

/** The folders that lead to `path`, outermost first, without the root. */
export function foldersOf(path: string, neighbour?: string): string[] {
  return [...path.matchAll(/\//g)]
    .map(({ index }) => path.slice(0, index))
    .filter((folder) => !isForeign(folder, neighbour));
}

/** Equal for names that macOS or Windows takes for the same. */
export function foldCase(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

export function isOutside(path: string): boolean {
  return /^(\.\.(\/|$)|\/|[a-z]:[\\/])/i.test(path);
}

/** Outside both the root and `neighbour`, the one other folder that a run may write to. */
export function isForeign(path: string, neighbour: string | undefined): boolean {
  const isNear = neighbour !== undefined && `${tidyPath(path)}/`.startsWith(`${neighbour}/`);
  return isOutside(path) && !isNear;
}

export function pathFrom(root: string, absolute: string): string {
  const path = relative(root, absolute);
  return (isAbsolute(path) ? absolute : path).replaceAll(sep, '/');
}

/** An absolute path with every link followed, also where its end doesn't exist yet. */
export function realPath(fs: FileSystem, absolute: string, hops = 0): string {
  const real = unlessMissing(() => String(fs.realpathSync(absolute)));
  if (real !== undefined || dirname(absolute) === absolute) return real ?? absolute;
  if (hops > 40) throw Object.assign(new Error('Too many links'), { code: 'ELOOP' });

  const path = join(realPath(fs, dirname(absolute), hops), basename(absolute));
  if (!unlessMissing(() => fs.lstatSync(path))?.isSymbolicLink()) return path;
  return realPath(fs, resolve(dirname(path), String(fs.readlinkSync(path))), hops + 1);
}

function refusal(path: string, reason: string, hint: string): StubsmithError {
  return failure('unsafe-path', `Refusing to write ${path}: ${reason}.`, hint);
}

/** Refuses a path that is not the project's to write. `target` is where its links lead. */
export function checkInside(path: string, target: string, neighbour?: string): void {
  const hint = 'Choose a destination inside the project, relative to its root.';
  if (isForeign(tidyPath(path), neighbour)) throw refusal(path, 'it is outside the project', hint);
  if (isForeign(target, neighbour)) {
    const remedy = 'Replace the link with a real file or folder, or choose another destination.';
    throw refusal(path, 'a symbolic link leads it outside the project', remedy);
  }
  if (target === '') throw refusal(`"${path}"`, 'it names no file', hint);
  if (/(^|\/)\.git(\/|$)/i.test(target)) {
    throw refusal(path, 'it belongs to Git', 'Choose a destination outside .git.');
  }
}

/** Refuses a new file or folder name that some system can't hold. */
export function checkName(path: string, name: string): void {
  if (WINDOWS_DEVICE.test(name) || WINDOWS_FORBIDDEN.test(name) || /[. ]$/.test(name)) {
    throw refusal(path, `"${name}" is not a valid name on Windows`, 'Choose another name.');
  }
  if (Buffer.byteLength(name) > MAX_NAME_BYTES) {
    throw refusal(path, `a name may have ${MAX_NAME_BYTES} bytes at most`, 'Choose a shorter one.');
  }
}
