import { resolve } from 'node:path';
import { isScript, STATE_FOLDER, type Change } from '../../core/files.js';
import { normalize, restyle } from '../../core/text.js';
import type { Formatter } from '../../render/format.js';
import { NOT_INSTALLED, type Finding } from '../../render/linters/linter.js';
import type { Workspace } from '../workspace.js';
import { hideRecordsFromBiome } from './biome-records.js';

const MOST_RULES_NAMED = 8;

/** The pending files that a linter of the project's reads. */
function lintedChanges({ project: { tree, formatter }, flags, report }: Workspace): Change[] {
  if (flags.format === false) return [];
  return tree
    .changes()
    .filter(({ path, action }) => /create|update/.test(action) && !path.startsWith(STATE_FOLDER))
    .filter(({ path }) => !report.marked.includes(path))
    .filter(({ path }) => formatter.linters.choicesFor(path).length > 0);
}

/** A changed text, with the blank lines back that the change took out. */
async function withBlankLinesOf(original: string, changed: string): Promise<string> {
  const { diffLines } = await import('diff');
  const parts = diffLines(original, changed).filter(
    ({ removed, value }) => !removed || value === '\n',
  );
  return parts.map(({ value }) => value).join('');
}

/**
 * Our change as the linters want it. What they would fix in the user's own lines shows both before
 * and after our change, so it is no part of the difference that is carried over to the file.
 */
async function fixedChange(formatter: Formatter, change: Change): Promise<string> {
  const after = normalize(change.after ?? '');
  const fix = async (text: string): Promise<string> =>
    normalize(await formatter.linters.fix(change.path, text));
  const fixed = await fix(after);
  if (change.before === undefined || fixed === after) return fixed;

  const before = normalize(change.before);
  const { diff3Merge } = await import('node-diff3');
  const [theirs = [], base = [], ours = []] = [before, await fix(before), fixed].map((text) =>
    text.split('\n'),
  );
  const regions = diff3Merge(theirs, base, ours);
  if (regions.some(({ conflict }) => conflict)) return after;
  const merged = regions.flatMap(({ ok = [] }) => ok).join('\n');
  // Biome drops a blank line of the user's when it sorts our import to just below it.
  const spaced = await withBlankLinesOf(after, merged);
  return spaced !== merged && (await fix(spaced)) === spaced ? spaced : merged;
}

/** Gives the linters' fixes to what a command has added to files, or merged into them. */
export async function fixEdits(workspace: Workspace): Promise<void> {
  const { tree, formatter } = workspace.project;
  hideRecordsFromBiome(workspace.project);
  const changes = lintedChanges(workspace);
  const mayHaveMoved =
    changes.length > 0 && tree.changes().some(({ action }) => action === 'delete');
  for (const change of changes) {
    const { path, before, after = '' } = change;
    // A file that has moved looks new, but holds the user's edits.
    if (before === undefined && mayHaveMoved && isScript(path)) continue;
    if (formatter.hasFormatted(path, after)) continue;
    const fixed = await fixedChange(formatter, change);
    if (fixed !== normalize(after)) tree.write(path, restyle(fixed, before ?? after));
  }
}

/** Says which linters could not be run, where generated code lacks their fixes. */
export function noteFailedLinters(workspace: Workspace): void {
  const { project, report } = workspace;
  const { problems } = project.formatter.linters;
  if (problems.size === 0) return;
  const isCode = ({ path }: Change): boolean =>
    isScript(path) && !/^(stubsmith|eslint)\.config\./.test(path);
  const matters = lintedChanges(workspace).some(isCode);
  for (const [name, cause] of problems) {
    if (cause === NOT_INSTALLED && !matters) continue;
    report.notice(
      `Your ${name} could not be run, so it may report what was written: ${cause.replace(/\.$/, '')}. Once it runs, stubsmith regenerate gives the generated files its fixes.`,
    );
  }
}

/** The numbers of the lines that a change brought. */
async function addedLines({ before = '', after = '' }: Change): Promise<Set<number>> {
  const { diffLines } = await import('diff');
  const lines = diffLines(normalize(before), normalize(after))
    .filter(({ removed }) => !removed)
    .flatMap(({ added, count }) => Array<boolean>(count).fill(added));
  return new Set(lines.flatMap((isAdded, index) => (isAdded ? index + 1 : [])));
}

function summaryOf(name: string, places: Map<string, string[]>): string {
  const lines = [...places].map(([rule, [first, ...others]]) => {
    return `  ${rule}: ${first}${others.length > 0 ? ` and ${others.length} more` : ''}`;
  });
  const rest = lines.length > MOST_RULES_NAMED ? ['  and other rules'] : [];
  const heading = `Your ${name} reports these in the new code. Change those lines, or the stubs that print them:`;
  return [heading, ...lines.slice(0, MOST_RULES_NAMED), ...rest].join('\n');
}

/** Once the files are on disk, says what the project's linters still report in our lines. */
export async function reportLintFindings(workspace: Workspace): Promise<void> {
  const { project, report } = workspace;
  const changes = lintedChanges(workspace);
  const { linters } = project.formatter;
  const known = new Set(linters.problems.keys());
  const checked = await linters.check(changes.map(({ path }) => path));
  for (const [name, findings] of checked) {
    const places = new Map<string, string[]>();
    for (const change of changes) {
      const isHere = ({ file }: Finding): boolean => file === resolve(project.root, change.path);
      const here = findings.filter(isHere);
      const ours = here.length > 0 ? await addedLines(change) : undefined;
      for (const { rule, line } of here.filter((finding) => ours?.has(finding.line)))
        places.set(rule, [...(places.get(rule) ?? []), `${change.path}:${line}`]);
    }
    if (places.size > 0) report.notice(summaryOf(name, places));
  }
  for (const [name, cause] of linters.problems) {
    if (!known.has(name) && cause !== NOT_INSTALLED)
      report.notice(`The new code was not checked with your ${name}: ${cause}`);
  }
}
