import { resolve } from 'node:path';
import type { Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { filesAt, findWorkspace } from '../../project/survey/workspace.js';
import type { Project } from '../project.js';

/** A package of the workspace, as a command that was started in it would see it. */
export interface Place {
  /** From the app. Empty for the app itself. */
  folder: string;
  tree: Files;
  root: string;
}

export function placeAt({ tree, root }: Pick<Project, 'tree' | 'root'>, folder = ''): Place {
  return { folder, tree: filesAt(tree, folder, root), root: resolve(root, folder) };
}

/** Where the ORM's tools are run: the package that has their config, or else the app. */
export async function toolsPlace(project: Project): Promise<Place> {
  const { tree, root, conventions, data } = project;
  const own = conventions.databasePackage;
  const folders = own === undefined ? [] : ['', own, findWorkspace(tree, root)?.top.slice(0, -1)];
  const existing = await data.existing();
  const places = folders.map((folder) => placeAt(project, folder));
  return places.find((place) => existing.findConfig(place.tree)) ?? placeAt(project);
}

const IN_FOLDER: Record<Conventions['packageManager'], string> = {
  npm: '--prefix',
  pnpm: '--dir',
  yarn: '--cwd',
  bun: '--cwd',
};

/** The command that runs a script of another package, typed in the app's folder. */
export function runIn({ conventions }: Project, folder: string, script: string): string {
  const manager = conventions.packageManager;
  const option = `${IN_FOLDER[manager]} ${/^[\w./@-]+$/.test(folder) ? folder : JSON.stringify(folder)}`;
  return manager === 'bun' ? `bun run ${option} ${script}` : `${manager} ${option} run ${script}`;
}
