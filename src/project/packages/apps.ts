import { resolve } from 'node:path';
import { STATE_FOLDER, type Files } from '../../core/files.js';
import type { HttpTarget } from '../../core/http-target.js';
import { findConfigFile } from '../config/load.js';
import { targetsIn } from '../survey/layout.js';
import { linkedFolders } from '../survey/linked-packages.js';
import { readManifest } from '../survey/manifest.js';
import { filesAt, findWorkspace } from '../survey/workspace.js';

export interface App {
  /** From the folder that the command was started in. */
  folder: string;
  isSetUp: boolean;
}

const RECORD = `${STATE_FOLDER}/project.json`;

/** A library may depend on a framework for its types, but only an app has a script that starts it. */
function likeliest(files: Files, root: string, folders: string[]): string[] {
  const isStarted = (folder: string): boolean =>
    Object.entries(readManifest(filesAt(files, folder, root)).scripts).some(
      ([name, command]) =>
        /^(dev|start|serve)$/.test(name) && !/^(tsc|tsup|tsdown)\b/.test(command),
    );
  return folders.some(isStarted) ? folders.filter(isStarted) : folders;
}

/**
 * The apps that a command may mean when it is started at the top of a workspace, or in a package
 * that apps depend on. None, if the folder is a project or an app itself.
 */
export function appsAround(files: Files, root: string, targets: readonly HttpTarget[]): App[] {
  const isProject = files.exists(RECORD) || findConfigFile(files) !== undefined;
  const workspace =
    isProject || targetsIn(files, targets).length > 0 ? undefined : findWorkspace(files, root);
  if (!workspace) return [];

  const usesThis = (folder: string): boolean =>
    linkedFolders(filesAt(files, folder, root), resolve(root, folder)).some(
      (linked) => resolve(root, folder, linked) === resolve(root),
    );
  const around = [...workspace.packages.values()].filter(
    (folder) => folder !== '' && (workspace.top === '' || usesThis(folder)),
  );
  const setUp = around.filter((folder) => files.exists(`${folder}/${RECORD}`));
  if (setUp.length > 0) return setUp.map((folder) => ({ folder, isSetUp: true }));
  const served = around.filter((one) => targetsIn(filesAt(files, one, root), targets).length > 0);
  return likeliest(files, root, served).map((folder) => ({ folder, isSetUp: false }));
}
