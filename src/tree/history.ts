import { resolve } from 'node:path';
import { failure } from '../core/errors.js';
import type { Change } from '../core/files.js';
import { sameBytes, unlessMissing } from './file-system.js';
import { isLocal, LOCAL_FOLDER } from './local-folder.js';
import { describeChange, foldersFor, type FileChange, type Tree } from './tree.js';

const HISTORY_FOLDER = `${LOCAL_FOLDER}/history`;
const FORMAT = 1;
export const MAX_RUNS = 50;

interface StoredRun {
  format: number;
  label: string;
  /** Contents are in base64, so that they come back exactly in any encoding. */
  files: { path: string; before?: string; after?: string; mode?: number; link?: string }[];
  /** The folders on the way to those files that were there before the run. */
  folders: string[];
}

type Run = Omit<StoredRun, 'files'> & { entry: string; files: FileChange[] };

function entryNumbers(tree: Tree): number[] {
  return tree
    .list(HISTORY_FOLDER)
    .filter((name) => /^\d+\.json$/.test(name))
    .map((name) => Number.parseInt(name))
    .sort((a, b) => a - b);
}

const entryPath = (number: number): string => `${HISTORY_FOLDER}/${number}.json`;

/** The changes that put a run into the history, and drop the oldest runs from it. */
export function historyChanges(tree: Tree, label: string, changes: FileChange[]): FileChange[] {
  const files = changes.filter(({ target }) => !isLocal(target));
  if (files.length === 0) return [];

  const { fs, root } = tree;
  const modeOf = (file: string): number | undefined =>
    unlessMissing(() => Number(fs.statSync(file).mode) & 0o7777);
  const linkOf = (file: string): string | undefined =>
    fs.lstatSync(file).isSymbolicLink() ? String(fs.readlinkSync(file)) : undefined;
  const run: StoredRun = {
    format: FORMAT,
    label,
    files: files.map(({ target, before, after }) => ({
      path: target,
      before: before?.toString('base64'),
      after: after?.toString('base64'),
      mode: before && modeOf(resolve(root, target)),
      link: after ? undefined : linkOf(resolve(root, target)),
    })),
    folders: foldersFor(files, tree.neighbour).filter((folder) =>
      fs.existsSync(resolve(root, folder)),
    ),
  };

  const numbers = entryNumbers(tree);
  const entry = entryPath((numbers.at(-1) ?? 0) + 1);
  const after = Buffer.from(JSON.stringify(run));
  return [
    // Only the owner may read it, because a run may have written secrets to .env.
    { path: entry, target: entry, before: undefined, after, mode: 0o600 },
    ...numbers
      .slice(0, 1 - MAX_RUNS)
      .map(entryPath)
      .map((path) => ({ path, target: path, before: tree.readBytes(path), after: undefined })),
  ];
}

function readLastRun(tree: Tree): Run | undefined {
  const number = entryNumbers(tree).at(-1);
  if (number === undefined) return undefined;
  const entry = entryPath(number);
  const text = tree.read(entry) ?? '';
  const bytesOf = (base64?: string): Buffer | undefined =>
    base64 === undefined ? undefined : Buffer.from(base64, 'base64');
  try {
    const run = JSON.parse(text) as StoredRun;
    if (run.format !== FORMAT) throw new Error('Unknown format');
    const files = run.files.map(({ path, before, after, mode, link }) => {
      if (typeof path !== 'string') throw new Error('A file has no path');
      return { path, target: path, before: bytesOf(before), after: bytesOf(after), mode, link };
    });
    return { ...run, entry, files, folders: [...run.folders] };
  } catch {
    throw failure(
      'damaged-file',
      `${entry} is damaged, or comes from a newer Stubsmith, so its run can't be undone.`,
      `Upgrade Stubsmith, or delete ${HISTORY_FOLDER} to start a new history.`,
    );
  }
}

/** The run that `undo` would take back. */
export function lastRun(tree: Tree): { label: string; changes: Change[] } | undefined {
  const run = readLastRun(tree);
  return run && { label: run.label, changes: run.files.map(describeChange) };
}

/**
 * Stages the reversal of the last run, for a commit with `remember: false`. `edited` names the
 * files that were changed since that run, for which the caller may refuse to commit.
 */
export function stageUndo(tree: Tree): { label: string; edited: string[] } {
  const run = readLastRun(tree);
  if (run === undefined) throw failure('nothing-to-undo', 'There is no run to undo.');

  const edited: string[] = [];
  for (const { path, before, after } of run.files) {
    const current = tree.readBytes(path);
    if (!sameBytes(current, after) && !sameBytes(current, before)) edited.push(path);
  }
  for (const { path, before, mode, link } of run.files) {
    if (before === undefined) tree.delete(path);
    else tree.writeBytes(path, before, { mode, link });
  }
  for (const folder of run.folders) tree.keptFolders.add(folder);
  tree.delete(run.entry);
  return { label: run.label, edited };
}
