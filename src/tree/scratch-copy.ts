import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

// Prettier and get-tsconfig read the real disk only. Settings that are pending, or that belong to a
// project in memory, are shown to them as a copy in the system's temporary folder.

export interface ScratchCopy {
  /** The temporary folder, which stands for the root of the file system. */
  folder: string;
  /** Where the copy has what belongs at an absolute path. */
  pathOf(path: string): string;
  remove: () => void;
}

/** What a library reads at an absolute path of the real disk, with LF line endings. */
export function textOnDisk(path: string): string | undefined {
  try {
    return readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
  } catch {
    return undefined;
  }
}

export function scratchCopy(texts: readonly { path: string; text: string }[]): ScratchCopy {
  const folder = mkdtempSync(join(tmpdir(), 'stubsmith-settings-'));
  // On Windows, the drive becomes a folder.
  const pathOf = (path: string): string => join(folder, path.replace(/^(\w):/, '$1'));
  for (const { path, text } of texts) {
    mkdirSync(dirname(pathOf(path)), { recursive: true });
    writeFileSync(pathOf(path), text);
  }
  return { folder, pathOf, remove: () => rmSync(folder, { recursive: true, force: true }) };
}
