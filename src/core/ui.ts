import type { Input, InputValue } from './command.js';

export interface Progress {
  /** Counts one piece of the work as done. */
  step(label?: string): void;
  done(): void;
}

/** A file that a run can't write without replacing somebody's text. */
export interface Conflict {
  path: string;
  /** `foreign`: we didn't write the file. `edited`: an edit and our change touch the same lines. */
  reason: 'foreign' | 'edited';
  /** The file as it is. */
  current: string;
  /** What overwriting would put there. */
  generated: string;
  /**
   * The merged file with markers around each clash. With it, `keep` keeps the user's side of the
   * clashes and takes our other changes, and `markers` is an answer too.
   */
  marked?: string;
}

/** How a run speaks with whoever started it. The questions are absent when nobody can answer. */
export interface Ui {
  print(text: string): void;
  /** Rows with the same keys, which become the column headings. */
  table(rows: readonly Readonly<Record<string, unknown>>[]): void;
  progress(label: string, total?: number): Progress;
  ask?(name: string, input: Input): Promise<InputValue>;
  confirm?(question: string): Promise<boolean>;
  resolveConflict?(conflict: Conflict): Promise<'keep' | 'markers' | 'overwrite'>;
  /** Runs a follow-up command, such as an install, with no shell. Resolves to its exit code. */
  exec?(command: string, args: readonly string[], cwd: string): Promise<number>;
}
