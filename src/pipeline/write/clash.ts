import { restyle } from '../../core/text.js';
import type { Workspace } from '../workspace.js';

/** A file that can't be written without replacing text of the user's. */
export interface Clash {
  path: string;
  current: string;
  generated: string;
  /** Set if only some lines clash: the merged text with markers there, and with the user's side there. */
  merged?: { marked: string; kept: string };
  /** Keeps the user's version, with a notice, where there would be a conflict. */
  yieldToUser?: boolean;
}

const FOREIGN = {
  problem: 'exists with other content, and Stubsmith keeps no record of it',
  hint: 'Pass --force to overwrite it, or move it away.',
};

const EDITED = {
  problem: 'has edits on lines that this run changes',
  hint: 'Pass --markers to write both sides and resolve them yourself, or --force to overwrite your version.',
};

async function choose(
  { flags, ui }: Workspace,
  { path, current, generated, merged }: Clash,
): Promise<'keep' | 'markers' | 'overwrite' | undefined> {
  if (flags.markers && merged) return 'markers';
  if (flags.force) return 'overwrite';
  if (flags.dryRun) return undefined;
  const sides = { path, current, generated };
  return ui.resolveConflict?.(
    merged
      ? { ...sides, reason: 'edited', marked: merged.marked }
      : { ...sides, reason: 'foreign' },
  );
}

/** Decides between the user's version and ours. Returns the text that the file should have. */
export async function resolveClash(workspace: Workspace, clash: Clash): Promise<string> {
  const { flags, report } = workspace;
  const { path, current, generated, merged } = clash;
  if (clash.yieldToUser && !(flags.markers && merged)) {
    report.notice(
      `${path} has edits that clash with a change of ours, so it was left as it is. Compare with: stubsmith regenerate --markers`,
    );
    return current;
  }
  const answer = await choose(workspace, clash);
  if (answer === 'overwrite') {
    report.notice(`Your version of ${path} was overwritten. stubsmith undo brings it back.`);
    return restyle(generated, current);
  }
  if (answer === 'keep') {
    if (merged) report.notice(`${path} keeps your side of each clash, and has our other changes.`);
    return merged?.kept ?? current;
  }
  if (answer === 'markers' && merged) {
    report.marked.push(path);
    return merged.marked;
  }
  const after = merged?.marked ?? generated;
  report.conflicts.push({ path, before: current, after, ...(merged ? EDITED : FOREIGN) });
  return current;
}
