import { createHash } from 'node:crypto';
import { isScript } from '../../core/files.js';
import { normalize, restyle } from '../../core/text.js';
import type { GeneratedFile } from '../../project/records.js';
import { isSameCode } from '../moved/same-code.js';
import type { Workspace } from '../workspace.js';
import { resolveClash, type Clash } from './clash.js';
import { merge, mergeIndependent, tidied, withFixes } from './merge-edits.js';

export interface FileToWrite {
  path: string;
  /** Not formatted yet. */
  text: string;
  /** What we generated there last time. */
  previous?: GeneratedFile;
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

export const hasMarkers = (text: string): boolean => /^<{7} /m.test(text) && /^>{7} /m.test(text);

async function format(
  { flags, project }: Workspace,
  { path, text, previous }: FileToWrite,
): Promise<{ file: GeneratedFile; crlf: boolean }> {
  const settings =
    flags.format === false ? { unformatted: true } : await project.formatter.settingsFor(path);
  const hash = createHash('sha256')
    .update(JSON.stringify(settings))
    .update(text)
    .digest('hex')
    .slice(0, 16);
  const crlf = 'endOfLine' in settings && settings.endOfLine === 'crlf';
  if (previous?.hash === hash) return { file: previous, crlf };
  const formatted = await project.formatter.formatWith(path, text, settings);
  // A text that lacks a linter's fixes gets no usable hash, so that it is formatted again next time.
  const stored = project.formatter.linters.hasFailedFor(path) ? 'unfixed' : hash;
  return { file: { hash: stored, lines: normalize(formatted).split('\n') }, crlf };
}

/** The text that a file should have. */
interface Combined {
  text: string;
  /** What to record as our text if some of our change was held back, so that it is offered again. */
  base?: string;
}

async function combine(
  workspace: Workspace,
  wanted: FileToWrite,
  current: string,
  generated: string,
): Promise<Combined> {
  const { flags, report } = workspace;
  const { path, previous, yieldToUser } = wanted;
  const base = previous && textOf(previous);
  const decide = async (merged?: Clash['merged']): Promise<Combined> => {
    const text = await resolveClash(workspace, { path, current, generated, merged, yieldToUser });
    return { text, base: yieldToUser && text === current ? base : undefined };
  };
  if (normalize(current) === generated) return { text: current };
  if (base === undefined) return decide();
  // After a move, our imports sort in another order, which is no reason to touch the file.
  const isUpToDate = previous?.hash === '' && !wanted.reset && isSameCode(base, generated);
  if (isUpToDate) return { text: current };
  if (normalize(current) === base) return { text: restyle(generated, current) };
  if (wanted.reset) return decide();
  if (hasMarkers(current) && !hasMarkers(base)) {
    if (flags.force) return decide();
    report.conflicts.push({
      path,
      problem: 'still holds conflict markers',
      hint: 'Keep the right side of each marker, or pass --force to overwrite your version.',
    });
    return { text: current };
  }
  if (generated === base) return { text: current };

  const sides = { base, current, generated };
  const { text, kept } = await merge(workspace, path, sides);
  if (kept === undefined) return { text };
  const part = yieldToUser && !flags.markers && (await mergeIndependent(workspace, path, sides));
  if (!part) return decide({ marked: text, kept });
  report.notice(
    `${path} has edits that clash with a change of ours, so it got only our other changes. Compare with: stubsmith regenerate --markers`,
  );
  return part;
}

/** Formats a generated file and puts it in the tree, merged with the user's edits. Returns its record. */
export async function writeFile(workspace: Workspace, wanted: FileToWrite): Promise<GeneratedFile> {
  const { tree } = workspace.project;
  const { path, previous, movedFrom } = wanted;
  const { file, crlf } = await format(workspace, wanted);
  const current = tree.read(movedFrom ?? path);
  if (current === undefined) {
    if (!previous || wanted.recreate) {
      tree.write(path, file.lines.join(crlf ? '\r\n' : '\n'));
      return file;
    }
    const { reportMissing } = await import('../moved/missing.js');
    const hasChanged = file !== previous && !isSameCode(textOf(previous), textOf(file));
    reportMissing(workspace, movedFrom ?? path, hasChanged);
    // The record keeps the old text, so that the file still merges if the user brings it back.
    return hasChanged ? previous : file;
  }
  const { text, base } = await combine(workspace, wanted, current, textOf(file));
  if (movedFrom !== undefined) tree.delete(movedFrom);
  if (text === current && movedFrom === undefined) workspace.report.unchanged.add(path);
  else tree.write(path, text);
  if (base === undefined) return file;
  return previous && base === textOf(previous) ? previous : { hash: '', lines: base.split('\n') };
}

/** Deletes a file that is no longer generated, unless that would lose an edit. */
export async function removeFile(
  workspace: Workspace,
  path: string,
  previous: GeneratedFile,
): Promise<void> {
  const { project, flags, report } = workspace;
  const current = project.tree.read(path);
  if (current === undefined)
    return (await import('../moved/missing.js')).reportUnremovable(workspace, path);
  if (flags.force || normalize(current) === textOf(previous)) return project.tree.delete(path);
  // Another layout is no edit, and neither are the import paths that change when a file is moved.
  const yours = await tidied(project, path, current);
  for (const tidy of [tidied, withFixes]) {
    const ours = await tidy(project, path, textOf(previous));
    if (isScript(path) ? isSameCode(yours, ours, { anyModule: true }) : yours === ours)
      return project.tree.delete(path);
  }
  report.conflicts.push({
    path,
    before: current,
    after: textOf(previous),
    problem: 'would be deleted, but it has edits',
    hint: 'Pass --force to delete it all the same.',
  });
}
