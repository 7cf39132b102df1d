import { locate } from '../../core/conventions.js';
import { placesAside } from '../../project/survey/places.js';
import type { Workspace } from '../workspace.js';
import { saveBaseRecord } from './files.js';

/** The base files that the first release didn't have, so that its projects may use their names. */
export const LATER_BASE_FILES = [
  'src/env-file.ts',
  'src/load-env-file.ts',
  'src/log-error.ts',
  'src/time-limits.ts',
  'src/db/any-case.ts',
  'src/db/client-type.ts',
  'src/db/lock.ts',
  'src/db/lost-connections.ts',
  'src/db/migration-files.ts',
  'src/db/migrator.ts',
  'src/db/new-links.ts',
  'src/db/pool-limits.ts',
  'src/db/silent-server.ts',
  'src/db/teammates.ts',
  'src/db/unavailable.ts',
  'src/db/write-lock.ts',
  'src/http/changes.ts',
  'src/http/forged-form.ts',
  'src/http/read-only.ts',
  'src/http/resource.ts',
  'src/http/shutdown.ts',
  'src/http/unscaled-decimal.ts',
  'test/support/lift-rules.ts',
  'test/support/sign-in.ts',
];

/** Gives such a file another place where the user has one of that name. Call it before rendering. */
export function giveWayToUserFiles({ project, report }: Workspace): void {
  const { base, tree, conventions } = project;
  if (!base || conventions.shared !== undefined) return;
  const unwritten = LATER_BASE_FILES.filter((path) => !base.files[path]);
  const aside = placesAside(tree, unwritten, conventions);
  if (Object.keys(aside).length === 0) return;

  const paths = { ...base.conventions.paths, ...aside };
  project.base = { ...base, conventions: { ...base.conventions, paths } };
  saveBaseRecord(project);
  for (const [path, place] of Object.entries(aside))
    report.notice(`${locate(path, conventions)} is yours, so ours of that name goes to ${place}.`);
}
