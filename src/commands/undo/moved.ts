import { StubsmithError } from '../../core/errors.js';
import type { Change } from '../../core/files.js';
import { findMoves, type Moves } from '../../pipeline/moved/find.js';
import { repoint } from '../../pipeline/moved/repoint.js';
import { isSameCode } from '../../pipeline/moved/same-code.js';
import type { Project } from '../../pipeline/project.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { merge } from '../../pipeline/write/merge-edits.js';

/** How to undo the change to a file that the user has moved since, or whose imports they mended. */
interface MovedChange {
  place: string;
  /** Undefined for a file that the run made. */
  text: string | undefined;
  /** Whether the user changed more than its imports, which the undo would drop. */
  isEdited: boolean;
}

/** An undo is also the way back from damaged records, so it must work without them. */
function movesIfReadable(project: Project): Moves {
  try {
    return findMoves(project, project.records.keys());
  } catch (error) {
    if (error instanceof StubsmithError) return new Map();
    throw error;
  }
}

/** The changes of a run that the user's later moves bear on, by the path that they were made at. */
export async function changesAfterMoves(
  workspace: Workspace,
  changes: readonly Change[],
): Promise<Map<string, MovedChange>> {
  const { project } = workspace;
  const found = new Map<string, MovedChange>();
  if (changes.every(({ path, after }) => project.tree.read(path) === after)) return found;
  const moves = movesIfReadable(project);
  for (const { path, before, after } of changes) {
    const place = moves.get(path) ?? path;
    const current = project.tree.read(place);
    if (after === undefined || current === undefined) continue;
    const base = repoint(project, moves, path, after);
    if (place === path && (base === after || current === after)) continue;

    const generated = before === undefined ? undefined : repoint(project, moves, path, before);
    const isMended = [base, after].some((ours) => isSameCode(current, ours, { anyModule: true }));
    const merged =
      isMended && generated !== undefined
        ? await merge(workspace, place, { base, current, generated })
        : undefined;
    const text = merged ? (merged.kept ?? merged.text) : generated;
    found.set(path, { place, text, isEdited: !isMended });
  }
  return found;
}
