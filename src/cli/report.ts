import { Help } from 'commander';
import type { RunFlags, RunResult } from '../core/command.js';
import { messageOf, StubsmithError } from '../core/errors.js';
import type { Change, ChangeAction } from '../core/files.js';
import type { SharedFlags } from '../runner/flags.js';
import { colorDiff, conflictLegend, diffOf, hasDiff, isRecord } from './diffs.js';
import { printable, type Colors, type Screen, type Terminal } from './terminal.js';

const ACTION_COLORS = {
  create: 'green',
  update: 'yellow',
  delete: 'red',
  unchanged: 'dim',
  conflict: 'magenta',
} as const satisfies Record<ChangeAction, keyof Colors>;

/** More unchanged files than this are counted, not named. */
const NAMED_UNCHANGED = 3;

export function succeeded(items?: unknown[]): RunResult {
  return { ok: true, exitCode: 0, changes: [], notices: [], nextSteps: [], items };
}

export function failed(error: unknown): RunResult {
  const { code, hint, exitCode } =
    error instanceof StubsmithError
      ? error
      : { code: 'unexpected', hint: 'Set DEBUG=1 to see the stack trace.', exitCode: 1 as const };
  return { ...succeeded(), ok: false, exitCode, error: { code, message: messageOf(error), hint } };
}

/** A command's items may be rows with a bigint in them, which JSON has no form for. */
export function toJson(data: object): string {
  return JSON.stringify(data, (_, value: unknown) =>
    typeof value === 'bigint' ? value.toString() : value,
  );
}

export function formatJson({ ok, changes, notices, items, error }: RunResult): string {
  const files = changes.map(({ path, action }) => ({ path, action }));
  return toJson({ ok, changes: files, notices, items, error });
}

function fileList(changes: readonly Change[], colors: Colors): string {
  const line = (action: ChangeAction, text: string): string =>
    `${colors[ACTION_COLORS[action]](action.padStart(9))}  ${text}`;
  const isFolded = (change: Change): boolean =>
    isRecord(change.path) && change.action !== 'conflict';

  const named = changes.filter((change) => !isFolded(change));
  const unchanged = named.filter(({ action }) => action === 'unchanged').length;
  const records = changes.filter((change) => isFolded(change) && change.action !== 'unchanged');
  const lines = named
    .filter(({ action }) => action !== 'unchanged' || unchanged <= NAMED_UNCHANGED)
    .map(({ action, path }) => line(action, printable(path)));

  if (unchanged > NAMED_UNCHANGED) lines.push(line('unchanged', colors.dim(`${unchanged} files`)));
  if (records.length > 0) {
    const folders = new Set(records.map(({ path }) => /^\.stubsmith\/|^.*\//.exec(path)?.[0]));
    const count = records.length === 1 ? '1 record' : `${records.length} records`;
    lines.push(colors.dim(`${'and'.padStart(9)}  ${count} in ${[...folders].join(' and ')}`));
  }
  return lines.join('\n');
}

async function diffList(changes: readonly Change[], colors: Colors): Promise<string[]> {
  return Promise.all(
    changes.filter(hasDiff).map(async (change) => {
      const diff = colorDiff(await diffOf(change), colors);
      if (change.action !== 'conflict') return diff;
      return `${colors.bold(`Conflict in ${change.path}`)}  ${conflictLegend(colors)}\n${diff}`;
    }),
  );
}

/** A terminal would break a long notice in mid-word. Elsewhere it stays on one line, for `grep`. */
function noticeLine(notice: string, { colors, live, columns }: Screen): string {
  const label = 'Note: ';
  const text = printable(notice);
  const lines = live ? new Help().boxWrap(text, columns - label.length) : text;
  return colors.yellow(label) + lines.replaceAll('\n', `\n${' '.repeat(label.length)}`);
}

function closingWords({ ok, changes, nextSteps }: RunResult, flags: RunFlags): string | undefined {
  if (!ok) return undefined;
  if (flags.dryRun) return 'Dry run: nothing was written.';
  if (nextSteps.length > 0) return ['Next:', ...nextSteps.map((step) => `  ${step}`)].join('\n');
  const isIdle = changes.length > 0 && changes.every(({ action }) => action === 'unchanged');
  return isIdle ? 'Nothing to do.' : undefined;
}

/** What a run did, for people: diffs, files, notices, and the commands to run next. */
export async function formatReport(
  result: RunResult,
  flags: RunFlags,
  screen: Screen,
): Promise<string> {
  const { colors } = screen;
  const conflicts = result.changes.filter(({ action }) => action === 'conflict');
  // A conflict held back the other files too, so listing them as created would be untrue.
  const isHeldBack = result.error?.code === 'conflict' && !flags.markers && !flags.dryRun;
  const shownInFull = flags.dryRun ? result.changes : isHeldBack ? conflicts : [];
  return [
    ...(await diffList(shownInFull, colors)),
    fileList(isHeldBack ? conflicts : result.changes, colors),
    result.notices.map((notice) => noticeLine(notice, screen)).join('\n'),
    closingWords(result, flags),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export async function printReport(
  result: RunResult,
  flags: SharedFlags,
  { out, err }: Terminal,
): Promise<void> {
  const report = flags.quiet ? '' : await formatReport(result, flags, out);
  if (report !== '') out.write(`${report}\n`);
  if (!result.error) return;
  if (report !== '') out.write('\n');
  const { message, hint } = result.error;
  const label = err.colors.red(err.colors.bold('Error:'));
  err.write(`${label} ${printable(hint ? `${message}\n${hint}` : message)}\n`);
}
