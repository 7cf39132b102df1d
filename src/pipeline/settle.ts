import { restyle } from '../core/text.js';
import type { Run } from './run.js';

/** A file that can't be written without replacing text of the user's. */
export interface Clash {
  path: string;
  current: string;
  generated: string;
  /** Where the two could be merged but for some lines: with markers there, and with the user's side. */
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
  { flags, ui }: Run,
  { path, current, generated, merged }: Clash,
): Promise<'keep' | 'markers' | 'overwrite' | undefined> {
  if (flags.markers && merged) return 'markers';
  if (flags.force) return 'overwrite';
  if (flags.dryRun) return undefined;
  return ui.resolveConflict?.({
    path,
    current,
    generated,
    ...(merged ? { reason: 'edited', marked: merged.marked } : { reason: 'foreign' }),
  });
}

/** Decides between the user's version and ours. Returns the text that the file should have. */
export async function settle(run: Run, clash: Clash): Promise<string> {
  const { path, current, generated, merged } = clash;
  if (clash.yieldToUser && !(run.flags.markers && merged)) {
    run.notice(
      `${path} has edits that clash with a change of ours, so it was left as it is. Compare with: stubsmith regenerate --markers`,
    );
    return current;
  }
  const answer = await choose(run, clash);
  if (answer === 'overwrite') {
    run.notice(`Your version of ${path} was overwritten. stubsmith undo brings it back.`);
    return restyle(generated, current);
  }
  if (answer === 'keep') {
    if (merged) run.notice(`${path} keeps your side of each clash, and has our other changes.`);
    return merged?.kept ?? current;
  }
  if (answer === 'markers' && merged) {
    run.marked.push(path);
    return merged.marked;
  }
  const after = merged?.marked ?? generated;
  run.conflicts.push({
    path,
    action: 'conflict',
    before: current,
    after,
    ...(merged ? EDITED : FOREIGN),
  });
  return current;
}
