import { randomBytes } from 'node:crypto';
import { constants } from 'node:fs';
import { resolve } from 'node:path';
import { failure, messageOf, StubsmithError } from '../core/errors.js';
import { STATE_FOLDER } from '../core/files.js';
import { accessing } from './file-errors.js';
import { attempt, readBytes, sameBytes, type FileSystem } from './file-system.js';
import { historyChanges } from './history.js';
import {
  ignoreInGit,
  LOCAL_FOLDER,
  localFolder,
  missingDepth,
  removeUnusedLocalFolder,
} from './local-folder.js';
import { checkInside, pathFrom, realPath } from './paths.js';
import { guardExit } from './signals.js';
import { foldersFor, type FileChange, type Tree } from './tree.js';
import {
  DONE_RECORD,
  DRAFT_RECORD,
  fingerprint,
  finish,
  OPEN_RECORD,
  recover,
  rollBack,
  stepsOf,
  type CommitRecord,
} from './write-ahead.js';

export interface CommitOptions {
  /** Names the run in the history and in notices. */
  label: string;
  /** False to keep the run out of the undo history. */
  remember?: boolean;
}

/** Writes all of the tree's changes, or none of them. */
export function commit(tree: Tree, { label, remember = true }: CommitOptions): void {
  const { root, fs } = tree;
  const changes = tree.fileChanges();
  if (changes.length === 0) return;

  recover(root, fs, (folder) => folder === tree.neighbour);
  checkDiskIsAsRead(tree, changes);
  const files = remember ? [...changes, ...historyChanges(tree, label, changes)] : changes;
  const record = plan(tree, label, files);
  const rootDepth = missingDepth(root, fs);

  const endGuard = guardExit();
  try {
    open(root, fs, record);
    apply(root, fs, record, files);
    // Whatever is left over here, the next command's `recover` removes.
    attempt(() => finish(root, fs, record));
  } catch (error) {
    throw abandon(root, fs, record, error);
  } finally {
    removeUnusedLocalFolder(root, fs, rootDepth);
    endGuard();
  }
}

function checkDiskIsAsRead({ root, fs, neighbour }: Tree, files: readonly FileChange[]): void {
  // A prompt may have waited for minutes, and a folder may have become a link meanwhile.
  const realRoot = realPath(fs, resolve(root));
  for (const folder of foldersFor(files, neighbour).sort()) {
    const real = accessing('read', folder, () => realPath(fs, resolve(root, folder)));
    checkInside(folder, pathFrom(realRoot, real), neighbour);
  }
  for (const { path, target, before } of files) {
    const current = accessing('read', path, () => readBytes(fs, resolve(root, target)));
    if (sameBytes(current, before)) continue;
    throw failure(
      'conflict',
      `${path} changed on disk while the command was running.`,
      'Nothing was written. Run the command again.',
    );
  }
}

function plan(tree: Tree, label: string, files: readonly FileChange[]): CommitRecord {
  const ordinaryFolders = (some: FileChange[]): string[] =>
    foldersFor(some, tree.neighbour).filter(
      (folder) => folder !== STATE_FOLDER && folder !== LOCAL_FOLDER,
    );
  const ofWritten = ordinaryFolders(files.filter(({ after }) => after !== undefined)).sort();
  const ofDeleted = ordinaryFolders(files.filter(({ after }) => after === undefined)).sort();
  return {
    id: randomBytes(4).toString('hex'),
    label,
    neighbour: tree.neighbour,
    files: files.map(({ target, before, after }) => ({
      path: target,
      before: fingerprint(before),
      after: fingerprint(after),
    })),
    newFolders: ofWritten.filter((folder) => !tree.fs.existsSync(resolve(tree.root, folder))),
    foldersToPrune: ofDeleted.filter((folder) => !tree.keptFolders.has(folder)),
  };
}

function open(root: string, fs: FileSystem, record: CommitRecord): void {
  accessing('write', LOCAL_FOLDER, () => {
    const folder = localFolder(root, fs);
    fs.mkdirSync(folder, { recursive: true });
    ignoreInGit(folder, fs);
    fs.writeFileSync(resolve(root, DRAFT_RECORD), JSON.stringify(record), { flag: 'wx' });
    fs.renameSync(resolve(root, DRAFT_RECORD), resolve(root, OPEN_RECORD));
  });
}

/** Writes temporary files first, so that a full disk stops it before a user's file is touched. */
function apply(root: string, fs: FileSystem, record: CommitRecord, files: FileChange[]): void {
  for (const folder of record.newFolders) {
    accessing('write', folder, () => fs.mkdirSync(resolve(root, folder)));
  }
  const steps = stepsOf(root, record);
  steps.forEach(({ path, file, fresh, backup }, index) => {
    const { before, after, link, mode = 0o666 } = files[index] ?? {};
    if (after === undefined) return;
    accessing('write', path, () => {
      if (before === undefined && link !== undefined) return fs.symlinkSync(link, fresh);
      if (before === undefined) return fs.writeFileSync(fresh, after, { mode, flag: 'wx' });
      fs.accessSync(file, constants.W_OK);
      writeLike(fs, file, fresh, after);
      writeLike(fs, file, backup, before);
    });
  });
  for (const { path, after, file, fresh, backup } of steps) {
    accessing('write', path, () =>
      after === undefined ? fs.renameSync(file, backup) : fs.renameSync(fresh, file),
    );
  }
  accessing('write', LOCAL_FOLDER, () =>
    fs.renameSync(resolve(root, OPEN_RECORD), resolve(root, DONE_RECORD)),
  );
}

/** Writes a new file with the mode and, where we may, the owner of `model`. */
function writeLike(fs: FileSystem, model: string, path: string, bytes: Buffer): void {
  const stats = fs.statSync(model);
  const mode = Number(stats.mode) & 0o7777;
  fs.writeFileSync(path, bytes, { mode, flag: 'wx' });
  attempt(() => fs.chownSync(path, Number(stats.uid), Number(stats.gid)));
  // The umask may have cut the mode. Only then is it set, because some file systems refuse chmod.
  if (fs.statSync(path).mode !== stats.mode) fs.chmodSync(path, mode);
}

/** Rolls back, and returns the error to report. */
function abandon(root: string, fs: FileSystem, record: CommitRecord, error: unknown): unknown {
  attempt(() => fs.unlinkSync(resolve(root, DRAFT_RECORD)));
  const isOpen = fs.existsSync(resolve(root, OPEN_RECORD));
  if (!isOpen || attempt(() => rollBack(root, fs, record))) return error;
  return new StubsmithError(`${messageOf(error)} The earlier writes could not be taken back.`, {
    code: 'write-failed',
    hint: 'Remove the cause. The next command then repairs the project first.',
    cause: error,
  });
}
