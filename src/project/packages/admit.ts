import { resolve } from 'node:path';
import { failure } from '../../core/errors.js';
import { pathFrom, realPath } from '../../tree/paths.js';
import type { Tree } from '../../tree/tree.js';
import { findWorkspace } from '../survey/workspace.js';

/** Whether a folder is another package of the project's workspace, with no link on the way to it. */
export function isSiblingPackage(tree: Tree, folder: string): boolean {
  const { root, fs } = tree;
  const folders = [...(findWorkspace(tree, root)?.packages.values() ?? [])];
  const holdsProject = /^(\.\.\/?)*$/.test(folder);
  if (holdsProject || !folders.includes(folder)) return false;
  return pathFrom(realPath(fs, resolve(root)), realPath(fs, resolve(root, folder))) === folder;
}

/** Lets the run write to the package of the tables. A config can't open up any other folder this way. */
export function admitDatabasePackage(tree: Tree, folder: string): void {
  if (isSiblingPackage(tree, folder)) return tree.admit(folder);
  throw failure(
    'invalid-config',
    `project.databasePackage names ${folder}, which is not another package of this workspace.`,
    "In stubsmith.config.ts, give that package's folder as seen from the app, such as ../../packages/db. It can't be behind a symbolic link.",
  );
}
