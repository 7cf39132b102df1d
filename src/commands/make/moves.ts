import { makeResources, type MakeRequest } from './make.js';
import type { Run } from '../../pipeline/run.js';

/** Makes or changes resources, and names the user's lines that a new route or table leaves behind. */
export async function makeAndNoteMoves(run: Run, requests: readonly MakeRequest[]): Promise<void> {
  const before = [...run.revision.stored.values()];
  await makeResources(run, requests);
  for (const old of before) {
    const { route, table } = run.revision.catalog.get(old.name) ?? old;
    if (route !== old.route || table !== old.table)
      (await import('../../pipeline/leftover-uses.js')).noteOldPlaces(run, old);
  }
}
