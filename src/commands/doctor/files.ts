import { findMoves } from '../../pipeline/moved/find.js';
import { followMovedFiles } from '../../pipeline/moved/follow.js';
import { lookalikeOf, wayBack } from '../../pipeline/moved/missing.js';
import { trackedFiles, type Tracked } from '../../pipeline/moved/tracked.js';
import type { Project } from '../../pipeline/project.js';
import { startRevision } from '../../pipeline/workspace.js';
import { hasMarkers } from '../../pipeline/write/file.js';
import type { Check, Problem } from './findings.js';

function missingProblem(project: Project, file: Tracked): Problem | undefined {
  const { path, record, logical } = file;
  const { sources } = project;
  const lookalike = file.isWhole ? lookalikeOf(project, file) : undefined;
  if (lookalike !== undefined) {
    return {
      kind: 'moved-file',
      message: `${path} is gone, and ${lookalike} looks like it, but no import names that file.`,
      cure: `Mend the imports, or add '${logical ?? path}': '${lookalike}' to project.paths in the config. Then run stubsmith regenerate`,
    };
  }
  const user = sources.read('package.json').includes(path)
    ? 'package.json'
    : sources.importing(path)[0];
  // A base file that nothing needs is the user's to delete.
  if (!record && user === undefined) return undefined;
  const [generator] =
    Object.entries(record?.outputs ?? {}).find(([, { files }]) => files[path]) ?? [];
  const drop = `, or drop it for good with stubsmith make:resource ${record?.resource.name} --skip ${generator}`;
  return {
    kind: 'missing-file',
    message: `${path} is missing${user === undefined ? '' : `, and ${user} needs it`}.`,
    cure: `Bring it back ${wayBack(file)}${user === undefined ? drop : ''}`,
  };
}

export const checkFiles: Check = (examination) => {
  const { project } = examination;
  const resources = [...project.records.keys()];
  const problems = [...findMoves(project, resources)].map(([from, to]): Problem => ({
    kind: 'moved-file',
    message: `${from} has been moved to ${to}, which .stubsmith/ doesn't record yet.`,
    cure: 'Run stubsmith regenerate',
  }));
  // This changes pending records only, and a command that reads commits none.
  followMovedFiles(examination, startRevision(examination), resources);

  for (const file of trackedFiles(project).values()) {
    const text = project.tree.read(file.path);
    const missing = text === undefined && missingProblem(project, file);
    if (missing) problems.push(missing);
    if (hasMarkers(text ?? '')) {
      problems.push({
        kind: 'conflict-markers',
        message: `${file.path} holds conflict markers.`,
        cure: 'Keep the right side of each marker, and delete the rest.',
      });
    }
  }
  return problems;
};
