import { join, resolve } from 'node:path';
import { accessing } from './file-errors.js';
import { readBytes, readFolder, unlessMissing } from './file-system.js';
import type { FileStats, FileSystem, FolderEntry } from './file-system.js';
import { childOf, foldCase, isForeign, pathFrom, realPath, splitPath } from './paths.js';

export type Kind = 'file' | 'folder';

interface Listing {
  entries: Map<string, FolderEntry>;
  /** Each name, by its case-folded form. */
  spellings: Map<string, string>;
}

function remembered<T>(known: Map<string, T>, path: string, read: () => T): T {
  if (!known.has(path)) known.set(path, read());
  return known.get(path) as T;
}

/** The files on disk as a run first saw them. Each file and each folder is read once. */
export class SavedFiles {
  /** The one folder outside the root whose links are followed, because it may be written to. */
  neighbour: string | undefined;

  readonly #fs: FileSystem;
  readonly #root: string;
  readonly #contents = new Map<string, Buffer | undefined>();
  readonly #listings = new Map<string, Listing>();
  readonly #targets = new Map<string, string>();

  constructor(root: string, fs: FileSystem) {
    this.#fs = fs;
    this.#root = accessing('read', root, () => realPath(fs, resolve(root)));
  }

  bytes(path: string): Buffer | undefined {
    const read = (): Buffer | undefined => readBytes(this.#fs, resolve(this.#root, path));
    return remembered(this.#contents, path, () => accessing('read', path, read));
  }

  kind(path: string): Kind | undefined {
    const entry = this.#isUnlisted(path) ? 'unlisted' : this.#entry(path);
    if (entry === undefined) return undefined;
    const stat = (): FileStats | undefined =>
      unlessMissing(() => this.#fs.statSync(resolve(this.#root, path)));
    const needsStat = entry === 'unlisted' || entry.isSymbolicLink();
    const found = needsStat ? accessing('read', path, stat) : entry;
    return found && (found.isDirectory() ? 'folder' : 'file');
  }

  names(folder: string): string[] {
    return [...this.#listing(folder).entries.keys()];
  }

  /** The path of what is saved under this name, in whatever letter case. */
  spelling(path: string): string | undefined {
    const [folder, name] = splitPath(path);
    const { entries, spellings } = this.#listing(folder);
    const saved = entries.has(name) ? name : spellings.get(foldCase(name));
    return saved === undefined ? undefined : childOf(folder, saved);
  }

  /** Where `path` leads once its symbolic links are followed, relative to the root. */
  target(path: string): string {
    if (this.#isUnlisted(path)) return path;
    return remembered(this.#targets, path, () => {
      const own = this.location(path);
      if (this.#isUnlisted(own) || !this.#entry(own)?.isSymbolicLink()) return own;
      const real = accessing('read', path, () => realPath(this.#fs, join(this.#root, own)));
      return pathFrom(this.#root, real);
    });
  }

  /** Like `target`, but a link at the very end is not followed. */
  location(path: string): string {
    if (this.#isUnlisted(path)) return path;
    const [folder, name] = splitPath(path);
    return childOf(this.target(folder), name);
  }

  #isUnlisted(path: string): boolean {
    return path === '' || path === this.neighbour || isForeign(path, this.neighbour);
  }

  #entry(path: string): FolderEntry | undefined {
    const [folder, name] = splitPath(path);
    return this.#listing(folder).entries.get(name);
  }

  #listing(folder: string): Listing {
    return remembered(this.#listings, folder, () => {
      const read = (): FolderEntry[] => readFolder(this.#fs, resolve(this.#root, folder));
      const found = accessing('read', folder || '.', read);
      return {
        entries: new Map(found.map((entry) => [entry.name, entry])),
        spellings: new Map(found.map(({ name }) => [foldCase(name), name])),
      };
    });
  }
}
