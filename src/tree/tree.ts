import { failure } from '../core/errors.js';
import { type Change, type ChangeAction, type Files, STATE_FOLDER } from '../core/files.js';
import { decode, encode } from '../core/text.js';
import { sameBytes, type FileSystem } from './file-system.js';
import { isLocal, LOCAL_FOLDER } from './local-folder.js';
import { checkInside, checkName, childOf, foldCase, foldersOf } from './paths.js';
import { isOutside, splitPath, tidyPath } from './paths.js';
import { SavedFiles, type Kind } from './saved-files.js';

/** One file's bytes before and after a run. Undefined bytes mean that there is no file. */
export interface FileChange {
  /** The path as it was given. */
  path: string;
  /** The path with its symbolic links followed. */
  target: string;
  before: Buffer | undefined;
  after: Buffer | undefined;
  /** For a new file. */
  mode?: number;
  /** Makes a new file a symbolic link with this text. */
  link?: string;
}

type NewFileOptions = Pick<FileChange, 'mode' | 'link'>;

/** The folders that lead to these files, each once. */
export function foldersFor(files: readonly FileChange[], neighbour?: string): string[] {
  return [...new Set(files.flatMap(({ target }) => foldersOf(target, neighbour)))];
}

function actionOf({ before, after }: FileChange): ChangeAction {
  if (sameBytes(before, after)) return 'unchanged';
  if (before === undefined) return 'create';
  return after === undefined ? 'delete' : 'update';
}

export function describeChange(file: FileChange): Change {
  return {
    path: file.path,
    action: actionOf(file),
    ...(file.before && { before: decode(file.before) }),
    ...(file.after && { after: decode(file.after) }),
  };
}

/** A project's files with a run's pending changes on top. It never writes; `commit` does. */
export class Tree implements Files {
  /** Folders that stay although the run empties them. */
  readonly keptFolders = new Set<string>();

  readonly #saved: SavedFiles;
  readonly #pending = new Map<string, FileChange>();
  /** For each folder, the names in it that are pending or lead to something pending. */
  readonly #touched = new Map<string, Set<string>>();
  /** Pending files and their folders, by case-folded path. */
  readonly #spellings = new Map<string, string>();

  constructor(
    readonly root: string,
    readonly fs: FileSystem,
  ) {
    this.#saved = new SavedFiles(root, fs);
  }

  /** The one folder outside the root that may be written to. */
  get neighbour(): string | undefined {
    return this.#saved.neighbour;
  }

  /** The caller has made sure that the folder is a package of the project's own workspace. */
  admit(folder: string): void {
    if (isOutside(folder)) this.#saved.neighbour = folder;
  }

  read(path: string): string | undefined {
    const bytes = this.readBytes(path);
    return bytes && decode(bytes);
  }

  readBytes(path: string): Buffer | undefined {
    const target = this.#target(path);
    const pending = this.#pending.get(target);
    return pending ? pending.after : this.#saved.bytes(target);
  }

  /** The text on disk, whatever is pending. */
  original(path: string): string | undefined {
    const bytes = this.#saved.bytes(this.#target(path));
    return bytes && decode(bytes);
  }

  exists(path: string): boolean {
    return this.#visibleKind(this.#target(path)) !== undefined;
  }

  list(folder: string): string[] {
    const target = this.#target(folder);
    return this.#names(target)
      .flatMap((name) => {
        const kind = this.#visibleKind(childOf(target, name));
        if (kind === undefined) return [];
        return kind === 'folder' ? `${name}/` : name;
      })
      .sort();
  }

  write(path: string, text: string, { mode }: { mode?: number } = {}): void {
    const target = this.#writableTarget(path);
    this.#stage(path, target, encode(text, this.#saved.bytes(target), path), { mode });
  }

  writeBytes(path: string, bytes: Buffer, options?: NewFileOptions): void {
    this.#stage(path, this.#writableTarget(path), bytes, options);
  }

  /** Deleting a symbolic link leaves the file that it points at. */
  delete(path: string): void {
    const location = this.#saved.location(tidyPath(path));
    checkInside(path, location, this.neighbour);
    if (this.readBytes(path) !== undefined) this.#stage(path, location);
  }

  /** What the run does to each file, in the order of first write. */
  changes(): Change[] {
    return [...this.#pending.values()]
      .filter(({ target, before, after }) => !isLocal(target) && (before ?? after) !== undefined)
      .map(describeChange);
  }

  /** What a commit has to write, local state included. */
  fileChanges(): FileChange[] {
    return [...this.#pending.values()].filter(({ before, after }) => !sameBytes(before, after));
  }

  #target(path: string): string {
    const location = this.#saved.location(tidyPath(path));
    return this.#pending.has(location) ? location : this.#saved.target(location);
  }

  #names(folder: string): string[] {
    return [...new Set([...this.#saved.names(folder), ...(this.#touched.get(folder) ?? [])])];
  }

  #kind(target: string): Kind | undefined {
    const pending = this.#pending.get(target);
    if (pending?.after) return 'file';
    const touched = this.#touched.get(target);
    if (touched === undefined) return pending ? undefined : this.#saved.kind(target);
    for (const names of [touched, this.#saved.names(target)]) {
      for (const name of names) if (this.#kind(childOf(target, name))) return 'folder';
    }
    return undefined;
  }

  /** The lock alone must not make a folder look like a project that is set up. */
  #visibleKind(target: string): Kind | undefined {
    const isOnlyLocal =
      target === STATE_FOLDER &&
      this.#names(target).every((name) => childOf(target, name) === LOCAL_FOLDER);
    return isOnlyLocal ? undefined : this.#kind(target);
  }

  #writableTarget(path: string): string {
    const target = this.#target(path);
    checkInside(path, target, this.neighbour);
    for (const folder of foldersOf(target, this.neighbour))
      this.#checkPlace(path, folder, 'folder');
    this.#checkPlace(path, target, 'file');
    return target;
  }

  #checkPlace(path: string, place: string, wanted: Kind): void {
    const pending = this.#spellings.get(foldCase(place));
    const taken = this.#saved.spelling(place) ?? (pending && this.#kind(pending) && pending);
    if (!taken) return checkName(path, splitPath(place)[1]);
    if (taken !== place) {
      throw failure(
        'conflict',
        `Can't write ${path}: ${place} differs only in case from ${taken}.`,
        'macOS and Windows take them for the same. Use the existing spelling, or another name.',
      );
    }
    const kind = this.#saved.kind(place) ?? this.#kind(place) ?? wanted;
    if (kind === wanted) return;
    const hint = `Move that ${kind}, or choose another name.`;
    throw failure('conflict', `Can't write ${path}: ${place} is a ${kind}.`, hint);
  }

  #stage(path: string, target: string, after?: Buffer, { mode, link }: NewFileOptions = {}): void {
    const earlier = this.#pending.get(target);
    this.#pending.set(target, {
      path: earlier?.path ?? tidyPath(path),
      target,
      before: this.#saved.bytes(target),
      after,
      mode: mode ?? earlier?.mode,
      link,
    });
    for (const place of [...foldersOf(target, this.neighbour), target]) {
      const [folder, name] = splitPath(place);
      this.#touched.set(folder, (this.#touched.get(folder) ?? new Set<string>()).add(name));
      this.#spellings.set(foldCase(place), place);
    }
  }
}
