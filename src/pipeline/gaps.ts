import type { ResourceDefinition } from '../core/definitions.js';
import { failure } from '../core/errors.js';
import { hasOlderBaseFiles } from './base-abilities.js';
import { MIGRATION } from './migration.js';
import type { Run } from './run.js';

/** Says what the app still lacks for this run's code to work. */
export function noteGaps(
  run: Run,
  changed: readonly ResourceDefinition[],
  isRefresh = false,
): void {
  const gone = [...run.imported].filter((path) => !run.tree.exists(run.moves?.get(path) ?? path));
  if (gone.length > 0) {
    run.notice(
      `Generated code imports ${gone.join(', ')}, which is gone. If you moved it, correct new imports of it.`,
    );
  }
  if (!isRefresh && hasOlderBaseFiles(run))
    run.notice('The base files are from an older Stubsmith. stubsmith regenerate corrects them.');
  for (const { name, generators, existing } of changed) {
    if (existing || !('model' in generators) || MIGRATION in generators) continue;
    run.notice(
      `${name} has no table yet, so whatever queries it fails, a delete of its parent too. Make it with: stubsmith make:migration ${name}`,
    );
  }
}

/** Models without the project's record are no new project, and must not get a second base app. */
export function refuseLostRecord({ base, records }: Run): void {
  if (base || ![...records.values()].some(({ tables }) => tables.length > 0)) return;
  throw failure(
    'damaged-record',
    '.stubsmith/project.json is missing.',
    'Restore it from version control.',
  );
}
