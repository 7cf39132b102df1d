import type { RunFlags } from '../core/command.js';
import { StubsmithError } from '../core/errors.js';
import type { Change } from '../core/files.js';
import type { Ui } from '../core/ui.js';

/** A file that the command can't write. One is enough to keep it from writing any. */
export interface FileConflict extends Omit<Change, 'action'> {
  /** What is wrong, as the end of a sentence that starts with the path. */
  problem: string;
  hint: string;
}

/** What a command has to tell the user. Steps add to it, and the runner makes the result of it. */
export class Report {
  readonly notices = new Set<string>();
  readonly nextSteps = new Set<string>();
  readonly conflicts: FileConflict[] = [];
  /** Warnings that need a confirmation. They are collected, so that the user is asked only once. */
  readonly warnings: string[] = [];
  /** The files that were written with conflict markers. */
  readonly marked: string[] = [];
  /** The files that were looked at and needed no change. */
  readonly unchanged = new Set<string>();
  /** The project's files that rendered code imports, so that a missing one can be named. */
  readonly imported = new Set<string>();
  /** The programs to start once the files are written. */
  readonly followUps: { command: string; args: readonly string[] }[] = [];
  /** What the result still lists if the command fails, as that of `regenerate --check` does. */
  findings?: { changes: Change[]; notices?: string[] };

  constructor(
    private readonly flags: RunFlags,
    private readonly ui: Ui,
  ) {}

  readonly notice = (text: string): void => void this.notices.add(text);

  /** Goes on with `--yes` or a yes in a terminal. A dry run only says what would be asked. */
  async confirm(warning: string): Promise<void> {
    this.notice(warning);
    if (this.flags.yes || this.flags.dryRun) return;
    if (await this.ui.confirm?.(`${warning}\nGo ahead?`)) return;
    this.notices.delete(warning);
    throw new StubsmithError(warning, {
      code: 'needs-confirmation',
      hint: 'Nothing was changed. Pass --yes to go ahead.',
      exitCode: 2,
    });
  }

  async confirmWarnings(): Promise<void> {
    if (this.warnings.length > 0) await this.confirm(this.warnings.splice(0).join('\n'));
  }
}
