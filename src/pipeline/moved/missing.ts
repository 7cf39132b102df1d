import { linksOf } from '../../source/syntax/module-links.js';
import type { Project } from '../project.js';
import type { Workspace } from '../workspace.js';
import { lookalikes } from './likeness.js';
import { trackedFiles, type Tracked } from './tracked.js';

// A generated file that is gone, and that no import leads to, was either deleted or moved unseen.

interface Traces {
  file: Tracked;
  /** A file with our text, which nothing imports. */
  lookalike: string | undefined;
  /** A file that has its exports, and is the place of another file already. */
  host: string | undefined;
}

function tracesOf(project: Project, path: string): Traces | undefined {
  const { sources } = project;
  const tracked = trackedFiles(project, sources);
  const file = tracked.get(path);
  if (!file) return undefined;
  const others = sources.paths.filter((other) => !tracked.has(other));
  const hasTakenIn = (name: string) => (other: string) =>
    tracked.has(other) && !linksOf(tracked.get(other)?.text ?? '').declared.includes(name);
  return {
    file,
    lookalike: lookalikes(file, others, sources)[0],
    host: linksOf(file.text).declared.flatMap((name) =>
      sources.declaring(name).filter(hasTakenIn(name)),
    )[0],
  };
}

function stop(
  { report }: Workspace,
  { file, lookalike }: Traces,
  problem: string,
  otherwise: string,
): void {
  const key = file.logical ?? file.path;
  report.conflicts.push({
    path: file.path,
    problem,
    hint: [
      'If you moved it, name its new place in stubsmith.config.ts, and run the command again:',
      `    export default { project: { paths: { '${key}': '${lookalike ?? 'its/new/place.ts'}' } } };`,
      otherwise,
    ].join('\n'),
  });
}

function stopAtLookalike(workspace: Workspace, traces: Traces | undefined): boolean {
  const { flags } = workspace;
  if (traces?.lookalike === undefined || flags.force) return false;
  const problem = `is gone, and ${traces.lookalike} looks like it, but no import names that file`;
  stop(workspace, traces, problem, 'If that is another file, pass --force to go on without it.');
  return true;
}

/** Stops a run that has a change for a missing file, unless the user deleted it and nothing needs it. */
export function reportMissing(workspace: Workspace, path: string, hasChanged: boolean): void {
  const { project, report } = workspace;
  const traces = hasChanged ? tracesOf(project, path) : undefined;
  const [importer] = traces ? project.sources.importing(path) : [];
  if (traces && importer !== undefined) {
    const [command] = Object.entries(traces.file.record?.outputs ?? {})
      .filter(([, { files }]) => path in files)
      .map(([generator]) => `stubsmith make:${generator} ${traces.file.record?.resource.name}`);
    const back = command === undefined ? 'from version control' : `with ${command}`;
    const otherwise = `If you deleted it, remove its imports, or bring it back ${back}`;
    stop(workspace, traces, `is gone, but ${importer} still imports it`, otherwise);
  } else if (traces?.host !== undefined) {
    report.warnings.push(
      `The code of ${path} is now in ${traces.host}, which this run can't change for it. Make the change there by hand.`,
    );
  } else if (!stopAtLookalike(workspace, traces))
    report.notice(`${path} was deleted, so it stays deleted.`);
}

/** Stops a run that would delete a missing file, if that seems to live on somewhere else. */
export function reportUnremovable(workspace: Workspace, path: string): void {
  const { project } = workspace;
  stopAtLookalike(workspace, tracesOf(project, path));
}
