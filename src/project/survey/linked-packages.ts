import type { Files } from '../../core/files.js';
import { readManifest } from './manifest.js';
import { isTest, scriptsIn } from './sources.js';
import { findWorkspace } from './workspace.js';

/** The folders of the workspace's packages that the project depends on. */
export function linkedFolders(files: Files, root: string): string[] {
  const { packages } = readManifest(files);
  return [...(findWorkspace(files, root)?.packages ?? [])]
    .filter(([name, folder]) => name in packages && folder !== '')
    .map(([, folder]) => folder);
}

/** The scripts of those packages, without their tests. */
export function linkedSources(files: Files, root: string): string[] {
  return linkedFolders(files, root)
    .flatMap((folder) => scriptsIn(files, folder))
    .filter((path) => !isTest(path));
}
