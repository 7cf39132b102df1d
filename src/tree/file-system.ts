import type { Dirent, Stats } from 'node:fs';

export type FileStats = Pick<Stats, 'isDirectory' | 'isSymbolicLink'> &
  Record<'mode' | 'uid' | 'gid' | 'size' | 'mtimeMs', number | bigint>;

/** The part of `node:fs` that Stubsmith uses, typed loosely enough for memfs to fit. */
export interface FileSystem {
  accessSync(path: string, mode: number): void;
  chmodSync(path: string, mode: number): void;
  chownSync(path: string, uid: number, gid: number): void;
  existsSync(path: string): boolean;
  lstatSync(path: string): FileStats;
  mkdirSync(path: string, options?: { recursive: true }): unknown;
  readdirSync(path: string, options: { withFileTypes: true }): unknown[];
  readFileSync(path: string): Buffer | string;
  readlinkSync(path: string): Buffer | string;
  realpathSync(path: string): Buffer | string;
  renameSync(from: string, to: string): void;
  rmdirSync(path: string): void;
  statSync(path: string): FileStats;
  symlinkSync(target: string, path: string): void;
  unlinkSync(path: string): void;
  utimesSync(path: string, accessed: Date, modified: Date): void;
  writeFileSync(
    path: string,
    data: Buffer | string,
    options?: { mode?: number; flag?: string },
  ): void;
}

export type FolderEntry = Pick<Dirent, 'name' | 'isDirectory' | 'isSymbolicLink'>;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The result of `action`, or undefined when its path doesn't exist. */
export function unlessMissing<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/** For tidying up, where a failure must not hide the real outcome. Tells whether it worked. */
export function attempt(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

export function readBytes(fs: FileSystem, path: string): Buffer | undefined {
  return unlessMissing(() => fs.readFileSync(path) as Buffer);
}

export function readFolder(fs: FileSystem, path: string): FolderEntry[] {
  return unlessMissing(() => fs.readdirSync(path, { withFileTypes: true }) as FolderEntry[]) ?? [];
}

export function removeFile(fs: FileSystem, path: string): void {
  unlessMissing(() => fs.unlinkSync(path));
}

export function sameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a === undefined || b === undefined ? a === b : a.equals(b);
}
