import { overlaps, versionInUse } from '../../project/survey/versions.js';
import { placeAt } from '../packages/tools.js';
import type { Project } from '../project.js';

/** Whether the project's driver is so old that, on some servers, a JSON column comes as text. */
export function mayReadJsonAsText(project: Project): boolean {
  const { driver, shared, databasePackage } = project.conventions;
  const facts = driver && project.data.drivers[driver];
  // A project of the release keeps the answers that it gave.
  if (!facts?.parsesJsonFrom || shared === undefined) return false;
  const { tree, root } = placeAt(project, databasePackage);
  return !overlaps(versionInUse(tree, root, facts.package), `>=${facts.parsesJsonFrom}`);
}
