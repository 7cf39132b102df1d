import { resolve } from 'node:path';
import { StubsmithError } from '../core/errors.js';
import type { Workspace } from '../pipeline/workspace.js';
import type { Location } from '../project/location.js';
import { appsAround, type App } from '../project/packages/apps.js';
import { readManifest } from '../project/survey/manifest.js';
import { loadDataTarget } from '../targets/data/index.js';
import { httpTargets } from '../targets/http/index.js';
import type { FileSystem } from '../tree/file-system.js';
import { isOutside, pathFrom } from '../tree/paths.js';
import { Tree } from '../tree/tree.js';

/** A damaged file is reported by the command that needs it, and must not stop `--help`. */
function appsIfReadable(tree: Tree): App[] {
  try {
    return appsAround(tree, tree.root, httpTargets);
  } catch (error) {
    if (error instanceof StubsmithError) return [];
    throw error;
  }
}

/** Leads a command from the top of a workspace, or from the package of the tables, to the one app. */
export async function withApp(location: Location, fs: FileSystem): Promise<Location> {
  const { cwd, root, mayLayBase } = location;
  // An empty folder is meant for a new app.
  if (mayLayBase && cwd !== root) return location;
  const tree = new Tree(root, fs);
  const [only, ...others] = appsIfReadable(tree);
  if (!only || others.length > 0) return location;
  if (isOutside(only.folder)) {
    const [orm] = (await loadDataTarget()).supported;
    if (!(orm.name in readManifest(tree).packages)) return location;
  }
  const app = resolve(root, only.folder);
  return only.isSetUp ? { cwd, root: app, mayLayBase: false, app } : { ...location, app };
}

/** The paths and the next steps that a run prints all start at the app. */
export function noteApp({ location, project, report }: Workspace): void {
  const folder = pathFrom(location.cwd, project.root);
  report.notice(`This ran in ${folder}, the workspace's app. Paths start there.`);
  if (report.nextSteps.size > 0)
    report.nextSteps.add(`cd ${/\s/.test(folder) ? JSON.stringify(folder) : folder}`);
}
