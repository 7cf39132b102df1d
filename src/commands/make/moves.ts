import type { Revision } from '../../core/resources/declare.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { makeResources } from './make.js';
import type { MakeRequest } from './request.js';

/** Makes or changes resources, and names the user's lines that a new route or table leaves behind. */
export async function makeAndNoteMoves(
  workspace: Workspace,
  revision: Revision,
  requests: readonly MakeRequest[],
): Promise<void> {
  const before = [...revision.stored.values()];
  await makeResources(workspace, revision, requests);
  for (const old of before) {
    const { route, table } = revision.catalog.get(old.name) ?? old;
    if (route !== old.route || table !== old.table)
      (await import('../../pipeline/leftover-uses.js')).noteOldPlaces(workspace, old);
  }
}
