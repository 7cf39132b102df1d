import { StubsmithError } from '../../core/errors.js';
import type { Change } from '../../core/files.js';
import { merge } from '../../pipeline/merge-edits.js';
import { detectMoves } from '../../pipeline/moved/detect.js';
import { repoint } from '../../pipeline/moved/repoint.js';
import { isSameCode } from '../../pipeline/moved/same-code.js';
import type { Run } from '../../pipeline/run.js';

/** How to undo the change to a file that the user has moved since, or whose imports they mended. */
export interface MovedChange {
  place: string;
  /** Undefined for a file that the run made. */
  text: string | undefined;
  /** Whether the user changed more than its imports, which the undo would drop. */
  isEdited: boolean;
}

/** The changes of a run that the user's later moves bear on, by the path that they were made at. */
export async function changesAfterMoves(
  run: Run,
  changes: readonly Change[],
): Promise<Map<string, MovedChange>> {
  const found = new Map<string, MovedChange>();
  if (changes.every(({ path, after }) => run.tree.read(path) === after)) return found;
  const { moves } = detectMovesIfReadable(run);
  for (const { path, before, after } of changes) {
    const place = moves.get(path) ?? path;
    const current = run.tree.read(place);
    if (after === undefined || current === undefined) continue;
    const base = repoint(run, moves, path, after);
    if (place === path && (base === after || current === after)) continue;

    const generated = before === undefined ? undefined : repoint(run, moves, path, before);
    const isMended =
      isSameCode(current, base, { anyModule: true }) ||
      isSameCode(current, after, { anyModule: true });
    const merged =
      isMended && generated !== undefined
        ? await merge(run, place, { base, current, generated })
        : undefined;
    const text = merged ? (merged.kept ?? merged.text) : generated;
    found.set(path, { place, text, isEdited: !isMended });
  }
  return found;
}

/** An undo is also the way back from damaged records, so it must work without them. */
function detectMovesIfReadable(run: Run): Pick<ReturnType<typeof detectMoves>, 'moves'> {
  try {
    return detectMoves(run);
  } catch (error) {
    if (error instanceof StubsmithError) return { moves: new Map() };
    throw error;
  }
}
