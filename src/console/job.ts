import type { CommandInfo, InputValue, RunFlags, RunResult } from '../core/command.js';
import type { ChangeAction } from '../core/files.js';

/** Starts the process as one of the console's runs. */
export const WORKER_FLAG = '--console-worker';

/** What a child process is asked to do. It travels over IPC, so no value is ever an argument. */
export type Job =
  | { kind: 'describe' }
  | {
      kind: 'run' | 'preview';
      command: Pick<CommandInfo, 'name' | 'source' | 'effect'>;
      inputs: Record<string, InputValue>;
      flags: RunFlags;
    };

export interface ShownChange {
  path: string;
  action: ChangeAction;
  /** In a preview: the unified diff, unless the file is a record or holds secrets. */
  diff?: string;
  /** In a preview: the file is a record, ours or the migrations', and not meant for people. */
  record?: boolean;
}

export interface JobResult extends Pick<RunResult, 'notices' | 'items' | 'error'> {
  changes: ShownChange[];
}

/** What the project offers today. It is the one item in the result of `describe`. */
export interface Catalogue {
  commands: CommandInfo[];
  fieldTypes: string[];
}
