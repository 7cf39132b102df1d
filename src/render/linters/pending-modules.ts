import fs from 'node:fs';
import { dirname, normalize, sep } from 'node:path';

// Rules that sort imports look on the disk to tell the project's modules from packages. The files
// of a command are not there yet, so ESLint's process is told that they are.

const pending = new Set<string>();
const { statSync } = fs;

/** Something that exists, and is a file or a folder as the path will be. */
function standIn(path: string): string | undefined {
  if (pending.has(path)) return process.execPath;
  const isFolder = [...pending].some((file) => file.startsWith(path + sep));
  return isFolder ? dirname(process.execPath) : undefined;
}

Object.assign(fs, {
  statSync(path: fs.PathLike, options?: fs.StatSyncOptions) {
    const other = typeof path === 'string' ? standIn(normalize(path)) : undefined;
    return statSync(other === undefined || fs.existsSync(path) ? path : other, options);
  },
});

/** From now on these files seem to exist, and no longer those of the last call. */
export function assumeFiles(files: readonly string[]): void {
  pending.clear();
  for (const file of files) pending.add(file);
}
