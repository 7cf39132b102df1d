import { hasOlderBaseFiles } from '../base/abilities.js';
import type { Plan } from '../plan/index.js';
import { MIGRATION } from '../view.js';
import type { Workspace } from '../workspace.js';

/** Says what the app still lacks for the rendered code to work. */
export function noteUnfinished({ project, report }: Workspace, { changed, goal }: Plan): void {
  const { tree, moves } = project;
  const gone = [...report.imported].filter((path) => !tree.exists(moves.get(path) ?? path));
  if (gone.length > 0) {
    report.notice(
      `Generated code imports ${gone.join(', ')}, which is gone. If you moved it, correct new imports of it.`,
    );
  }
  if (!goal.refresh && hasOlderBaseFiles(project))
    report.notice(
      'The base files are from an older Stubsmith. stubsmith regenerate corrects them.',
    );
  for (const { name, generators, existing } of changed) {
    if (existing || !('model' in generators) || MIGRATION in generators) continue;
    report.notice(
      `${name} has no table yet, so whatever queries it fails, a delete of its parent too. Make it with: stubsmith make:migration ${name}`,
    );
  }
}
