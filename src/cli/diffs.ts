import { STATE_FOLDER, type Change } from '../core/files.js';
import { isMigrationRecord } from '../targets/data/index.js';
import { printable, type Colors } from './terminal.js';

/** Our own records and those of the migrations are written for programs, not for people. */
export function isRecord(path: string): boolean {
  return path.startsWith(`${STATE_FOLDER}/`) || isMigrationRecord(path);
}

/** Whether a change has a diff worth showing. That of `.env` would show its secrets. */
export function hasDiff({ path, action, before, after }: Change): boolean {
  const holdsSecrets = /(^|\/)\.env(\.(?!example$)[^/]+)?$/.test(path);
  return action !== 'unchanged' && before !== after && !isRecord(path) && !holdsSecrets;
}

export async function diffOf({ path, before, after }: Omit<Change, 'action'>): Promise<string> {
  const { unifiedDiff } = await import('../tree/diff.js');
  return (await unifiedDiff(path, before, after)).trimEnd();
}

export function colorDiff(diff: string, colors: Colors): string {
  const lines = printable(diff).split('\n');
  const firstHunk = lines.findIndex((line) => line.startsWith('@@'));
  const byMark: Record<string, (line: string) => string> = {
    '+': colors.green,
    '-': colors.red,
    '@': colors.cyan,
  };
  return lines
    .map(
      (line, index) => (index < firstHunk ? colors.bold : byMark[line.charAt(0)])?.(line) ?? line,
    )
    .join('\n');
}

export function conflictLegend(colors: Colors): string {
  return `${colors.red('- your version')}  ${colors.green('+ generated')}`;
}
