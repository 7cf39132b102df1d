import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';
import { lookalikes } from './likeness.js';
import { trackedFiles, type Tracked } from './tracked.js';

// A generated file that is gone, and that no import leads to, was either deleted or moved unseen.

/** A file of the user's that has our text for `file`, though no import names it. */
export function lookalikeOf(project: Project, file: Tracked): string | undefined {
  const tracked = trackedFiles(project);
  const others = project.sources.paths.filter((other) => !tracked.has(other));
  return lookalikes(file, others, project.sources)[0];
}

/** Another of our files, into which the user has moved an export of `file`. */
function hostOf(project: Project, file: Tracked): string | undefined {
  const tracked = trackedFiles(project);
  const hasGained = (path: string, name: string): boolean =>
    tracked.get(path)?.links.declared.includes(name) === false;
  return file.links.declared.flatMap((name) =>
    project.sources.declaring(name).filter((path) => hasGained(path, name)),
  )[0];
}

function hintFor({ logical, path }: Tracked, place = 'its/new/place.ts'): string {
  return [
    'If you moved it, name its new place in stubsmith.config.ts, and run the command again:',
    `    export default { project: { paths: { '${logical ?? path}': '${place}' } } };`,
  ].join('\n');
}

function stopAtLookalike({ project, flags, report }: Workspace, file?: Tracked): boolean {
  const lookalike = file && lookalikeOf(project, file);
  if (!file || lookalike === undefined || flags.force) return false;
  report.conflicts.push({
    path: file.path,
    problem: `is gone, and ${lookalike} looks like it, but no import names that file`,
    hint: `${hintFor(file, lookalike)}\nIf that is another file, pass --force to go on without it.`,
  });
  return true;
}

export function wayBack({ path, record }: Tracked): string {
  for (const [generator, { files }] of Object.entries(record?.outputs ?? {}))
    if (path in files) return `with stubsmith make:${generator} ${record?.resource.name}`;
  return 'from version control';
}

/** Stops a run that has a change for a missing file, unless the user deleted it and nothing needs it. */
export function reportMissing(workspace: Workspace, path: string, hasChanged: boolean): void {
  const { project, report } = workspace;
  const file = hasChanged ? trackedFiles(project).get(path) : undefined;
  const importer = file && project.sources.importing(path)[0];
  const host = file && hostOf(project, file);
  if (file && importer !== undefined) {
    report.conflicts.push({
      path,
      problem: `is gone, but ${importer} still imports it`,
      hint: `${hintFor(file, lookalikeOf(project, file))}\nIf you deleted it, remove its imports, or bring it back ${wayBack(file)}`,
    });
  } else if (host !== undefined) {
    report.warnings.push(
      `The code of ${path} is now in ${host}, which this run can't change for it. Make the change there by hand.`,
    );
  } else if (!stopAtLookalike(workspace, file))
    report.notice(`${path} was deleted, so it stays deleted.`);
}

/** Stops a run that would delete a missing file, if that seems to live on somewhere else. */
export function reportUnremovable(workspace: Workspace, path: string): void {
  stopAtLookalike(workspace, trackedFiles(workspace.project).get(path));
}
