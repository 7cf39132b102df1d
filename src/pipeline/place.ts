import { createHash } from 'node:crypto';
import type { GeneratedFile } from '../project/records.js';
import type { MergeResult } from '../tree/merge.js';
import { normalize, restyle } from '../tree/text.js';
import type { Run } from './run.js';

export interface Placement {
  path: string;
  /** Not formatted yet. */
  text: string;
  /** What we generated there last time. */
  previous: GeneratedFile | undefined;
  /** Where the file was last time, if that was somewhere else. */
  movedFrom?: string;
  /** Brings back a file that the user deleted. */
  recreate?: boolean;
  /** Drops the user's edits, even where they could be merged. */
  reset?: boolean;
  /** Keeps the user's version, with a notice, where there would be a conflict. */
  yieldToUser?: boolean;
}

export const textOf = (file: GeneratedFile): string => file.lines.join('\n');

const hasMarkers = (text: string): boolean => /^<{7} /m.test(text) && /^>{7} /m.test(text);

async function format(
  run: Run,
  { path, text, previous }: Placement,
): Promise<{ file: GeneratedFile; crlf: boolean }> {
  const settings =
    run.flags.format === false ? { unformatted: true } : await run.formatter.settingsFor(path);
  const hash = createHash('sha256')
    .update(JSON.stringify(settings))
    .update(text)
    .digest('hex')
    .slice(0, 16);
  const crlf = 'endOfLine' in settings && settings.endOfLine === 'crlf';
  if (previous?.hash === hash) return { file: previous, crlf };
  const formatted = await run.formatter.formatWith(path, text, settings);
  return { file: { hash, lines: normalize(formatted).split('\n') }, crlf };
}

/** Merges in one style, so that other Prettier settings or `--no-format` don't look like edits. */
async function merge(
  run: Run,
  path: string,
  sides: { base: string; current: string; generated: string },
): Promise<MergeResult> {
  const { mergeThreeWay } = await import('../tree/merge.js');
  const tidy = (text: string): Promise<string> =>
    run.formatter.format(path, text).then(normalize, () => normalize(text));
  const [base, generated, tidyCurrent] = [
    await tidy(sides.base),
    await tidy(sides.generated),
    await tidy(sides.current),
  ];
  const wasTidy = tidyCurrent === normalize(sides.current);
  let merged = await mergeThreeWay({ base, current: sides.current, generated }, run.renamedWords);
  if (!wasTidy && (base !== sides.base || merged.conflicts.length > 0)) {
    merged = await mergeThreeWay(
      { base, current: restyle(tidyCurrent, sides.current), generated },
      run.renamedWords,
    );
  }
  const retidy = wasTidy && merged.conflicts.length === 0;
  return retidy ? { ...merged, text: restyle(await tidy(merged.text), sides.current) } : merged;
}

/** Decides between the user's version and ours. Returns the text that the file should have. */
export async function settle(
  run: Run,
  placement: Pick<Placement, 'path' | 'yieldToUser'>,
  current: string,
  generated: string,
  marked?: string,
): Promise<string> {
  const { path } = placement;
  if (placement.yieldToUser && !(run.flags.markers && marked)) {
    run.notice(
      `${path} has edits that clash with a change of ours, so it was left as it is. Compare with: stubsmith regenerate --markers`,
    );
    return current;
  }
  const reason = marked === undefined ? 'foreign' : 'edited';
  if (run.flags.markers && marked !== undefined) {
    run.marked.push(path);
    return marked;
  }
  const ask = run.flags.dryRun ? undefined : run.ui.resolveConflict?.bind(run.ui);
  const answer = run.flags.force ? 'overwrite' : await ask?.({ path, reason, current, generated });
  if (answer === 'overwrite') {
    run.notice(`Your version of ${path} was overwritten. stubsmith undo brings it back.`);
    return restyle(generated, current);
  }
  if (answer === undefined) {
    run.conflicts.push({
      path,
      action: 'conflict',
      before: current,
      after: marked ?? generated,
      ...(reason === 'foreign'
        ? {
            problem: 'exists with other content, and Stubsmith keeps no record of it',
            hint: 'Pass --force to overwrite it, or move it away.',
          }
        : {
            problem: 'has edits on lines that this run changes',
            hint: 'Pass --markers to write both sides and resolve them yourself, or --force to overwrite your version.',
          }),
    });
  }
  return current;
}

async function combine(
  run: Run,
  placement: Placement,
  current: string,
  generated: string,
): Promise<string> {
  const { path, previous } = placement;
  if (normalize(current) === generated) return current;
  if (!previous) return settle(run, placement, current, generated);
  const base = textOf(previous);
  if (normalize(current) === base) return restyle(generated, current);
  if (placement.reset) return settle(run, placement, current, generated);
  if (hasMarkers(current) && !hasMarkers(base)) {
    if (run.flags.force) return settle(run, placement, current, generated);
    run.conflicts.push({
      path,
      action: 'conflict',
      problem: 'still holds conflict markers',
      hint: 'Keep the right side of each marker, or pass --force to overwrite your version.',
    });
    return current;
  }
  if (generated === base) return current;
  const { text, conflicts } = await merge(run, path, { base, current, generated });
  return conflicts.length === 0 ? text : settle(run, placement, current, generated, text);
}

/** Formats a generated file and puts it in the tree, merged with the user's edits. Returns what to remember. */
export async function placeFile(run: Run, placement: Placement): Promise<GeneratedFile> {
  const { tree } = run;
  const { path, previous, movedFrom } = placement;
  const { file, crlf } = await format(run, placement);
  const current = tree.read(movedFrom ?? path);
  if (current === undefined) {
    if (previous && !placement.recreate)
      run.notice(`${movedFrom ?? path} was deleted, so it stays deleted.`);
    else tree.write(path, file.lines.join(crlf ? '\r\n' : '\n'));
    return file;
  }
  const text = await combine(run, placement, current, textOf(file));
  if (movedFrom !== undefined) tree.delete(movedFrom);
  if (text === current && movedFrom === undefined) run.unchanged.add(path);
  else tree.write(path, text);
  // A change that the user's version won over is offered again next time.
  return placement.yieldToUser &&
    previous &&
    text === current &&
    normalize(current) !== textOf(file) &&
    textOf(previous) !== textOf(file)
    ? previous
    : file;
}

/** Deletes a file that is no longer generated, unless that would lose an edit. */
export async function removeFile(run: Run, path: string, previous: GeneratedFile): Promise<void> {
  const current = run.tree.read(path);
  if (current === undefined) return;
  const tidy = (text: string): Promise<string> =>
    run.formatter.format(path, text).catch(() => text);
  const isOurs =
    normalize(current) === textOf(previous) ||
    normalize(await tidy(current)) === normalize(await tidy(textOf(previous)));
  if (isOurs || run.flags.force) {
    run.tree.delete(path);
    return;
  }
  run.conflicts.push({
    path,
    action: 'conflict',
    before: current,
    after: textOf(previous),
    problem: 'would be deleted, but it has edits',
    hint: 'Pass --force to delete it all the same.',
  });
}
