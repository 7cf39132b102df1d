import { createHash } from 'node:crypto';
import { basename, dirname, join, resolve } from 'node:path';
import { failure } from '../core/errors.js';
import { accessing } from './file-errors.js';
import { attempt, readBytes, removeFile, unlessMissing, type FileSystem } from './file-system.js';
import { isLocal, LOCAL_FOLDER, removeUnusedLocalFolder } from './local-folder.js';
import { checkInside, pathFrom, realPath } from './paths.js';

/** The record's name tells how far a commit got: not started, writing files, or tidying up. */
export const DRAFT_RECORD = `${LOCAL_FOLDER}/commit.draft`;
export const OPEN_RECORD = `${LOCAL_FOLDER}/commit.json`;
export const DONE_RECORD = `${LOCAL_FOLDER}/commit.done`;

/** A file with the fingerprints of its content, which are absent where there is no file. */
type RecordedFile = { path: string; before?: string; after?: string };
/** Adds its absolute path, and those of its new and old content, which wait beside it. */
type Step = RecordedFile & { file: string; fresh: string; backup: string };

/** What a commit is about to do: enough to take it back, or to tidy up after it. */
export interface CommitRecord {
  /** Makes the names of its temporary files unique. */
  id: string;
  label: string;
  /** The folder outside the root that the run was allowed to write to. */
  neighbour?: string;
  files: RecordedFile[];
  /** Both lists have parents before their children. */
  newFolders: string[];
  foldersToPrune: string[];
}

export function fingerprint(bytes: Buffer | undefined): string | undefined {
  return bytes && createHash('sha256').update(bytes).digest('base64url');
}

export function stepsOf(root: string, { id, files }: CommitRecord): Step[] {
  return files.map((step, index) => {
    const file = resolve(root, step.path);
    const stem = join(dirname(file), `.stubsmith-${id}-${index}`);
    return { ...step, file, fresh: `${stem}.new`, backup: `${stem}.old` };
  });
}

function removeEmptyFolders(root: string, fs: FileSystem, folders: readonly string[]): void {
  for (const folder of folders.toReversed()) attempt(() => fs.rmdirSync(resolve(root, folder)));
}

/**
 * Takes back an open commit by renames alone, so it works on a full disk, and can be repeated.
 * Returns a description of each file that was left because somebody has edited it since.
 */
export function rollBack(root: string, fs: FileSystem, record: CommitRecord): string[] {
  const edited: string[] = [];
  for (const { path, before, after, file, fresh, backup } of stepsOf(root, record)) {
    const current = fingerprint(readBytes(fs, file));
    const hasBackup = unlessMissing(() => fs.lstatSync(backup)) !== undefined;
    if (current === after) {
      if (before === undefined) removeFile(fs, file);
      else if (hasBackup) fs.renameSync(backup, file);
    } else if (current !== before && !isLocal(path)) {
      const copy = `${LOCAL_FOLDER}/before-${record.id}-${edited.length}-${basename(path)}`;
      const isSaved = hasBackup && attempt(() => fs.renameSync(backup, resolve(root, copy)));
      edited.push(isSaved ? `${path} (its earlier text is in ${copy})` : path);
    }
    removeFile(fs, fresh);
    removeFile(fs, backup);
  }
  removeEmptyFolders(root, fs, record.newFolders);
  removeFile(fs, resolve(root, OPEN_RECORD));
  return edited;
}

/** Tidies up after a commit whose files are all in place. */
export function finish(root: string, fs: FileSystem, record: CommitRecord): void {
  for (const { before, backup } of stepsOf(root, record)) {
    if (before !== undefined) removeFile(fs, backup);
  }
  removeEmptyFolders(root, fs, record.foldersToPrune);
  removeFile(fs, resolve(root, DONE_RECORD));
}

/** Says whether a folder outside the root is one that a run of this project can have written to. */
type NeighbourCheck = (folder: string) => boolean;

function readRecord(
  root: string,
  fs: FileSystem,
  path: string,
  isNeighbour: NeighbourCheck,
): CommitRecord | undefined {
  const bytes = readBytes(fs, resolve(root, path));
  if (bytes === undefined) return undefined;
  try {
    const record = JSON.parse(bytes.toString()) as CommitRecord;
    if (!/^\w+$/.test(record.id)) throw new Error('The id is part of file names.');
    const realRoot = realPath(fs, resolve(root));
    const neighbour =
      record.neighbour && isNeighbour(record.neighbour) ? record.neighbour : undefined;
    const paths = record.files.map((file) => file.path);
    for (const place of [...paths, ...record.newFolders, ...record.foldersToPrune]) {
      const folder = realPath(fs, dirname(resolve(root, place)));
      checkInside(place, pathFrom(realRoot, join(folder, basename(place))), neighbour);
    }
    return record;
  } catch {
    throw failure(
      'damaged-file',
      `${path}, the record of an interrupted run, is damaged.`,
      'Check the project against version control, then delete that file.',
    );
  }
}

/** Repairs what a killed commit left, and returns a notice if it did. Needs the project's lock. */
export function recover(
  root: string,
  fs: FileSystem,
  isNeighbour: NeighbourCheck = () => false,
): string | undefined {
  return accessing('write', `the repair of an interrupted run (${OPEN_RECORD})`, () => {
    const open = readRecord(root, fs, OPEN_RECORD, isNeighbour);
    const done = readRecord(root, fs, DONE_RECORD, isNeighbour);
    const hasDraft = fs.existsSync(resolve(root, DRAFT_RECORD));
    if (!open && !done && !hasDraft) return undefined;

    removeFile(fs, resolve(root, DRAFT_RECORD));
    if (done) finish(root, fs, done);
    const edited = open ? rollBack(root, fs, open) : [];
    removeUnusedLocalFolder(root, fs);

    if (!open) {
      return done && `"${done.label}" was interrupted after its last write, and is now complete.`;
    }
    const notice = `"${open.label}" was interrupted while writing. Its changes were rolled back.`;
    if (edited.length === 0) return notice;
    return `${notice} Edited since, and left as they are: ${edited.join(', ')}.`;
  });
}
