import type { InputValue, InputValues, RunResult } from '../core/command.js';
import { failure, StubsmithError } from '../core/errors.js';
import { checkInputs } from '../core/inputs.js';
import { checkNesting } from '../core/nesting.js';
import type { CommandContext } from '../core/plugins.js';
import { callRun, type KnownCommand } from '../pipeline/built-in.js';
import type { Workspace } from '../pipeline/workspace.js';
import type { ProjectSetup } from '../project/setup.js';
import type { FileSystem } from '../tree/file-system.js';

export interface Execution extends Pick<Workspace, 'location' | 'flags' | 'ui'> {
  setup: ProjectSetup;
  fs: FileSystem;
  command: KnownCommand;
  inputs: InputValues;
  find: (name: string) => KnownCommand;
  /** How many commands are waiting for this one. */
  depth: number;
  /** Runs a command as a run of its own. */
  runApart: (name: string, inputs: Record<string, InputValue>, depth: number) => Promise<RunResult>;
}

/** What the runner collects from a command and from the commands that it calls. */
export interface Collected {
  /** The results of the commands that ran apart. */
  called: RunResult[];
  items?: unknown[];
  skipsHistory?: boolean;
}

export const writes = ({ value }: KnownCommand): boolean =>
  value.effect === 'app' || value.effect === 'config';

/** Calls a command's `run`, with a context through which it can call other commands. */
export async function invoke(
  execution: Execution,
  workspace: Workspace,
  collected: Collected,
  { command, inputs, depth }: Pick<Execution, 'command' | 'inputs' | 'depth'>,
): Promise<void> {
  const { project, flags, ui, report } = workspace;
  const { value, replaces, source } = command;
  checkNesting(depth, value.name);
  // A replacement inherits this trait, but only the built-in command acts on the history.
  if (source === 'stubsmith' && value.skipsHistory) collected.skipsHistory = true;
  const context: CommandContext = {
    inputs,
    flags,
    root: project.root,
    files: project.tree,
    print: (text) => ui.print(text),
    table: (rows) => ui.table(rows),
    progress: (label, total) => ui.progress(label, total),
    notice: report.notice,
    setItems: (items) => void (collected.items = items),
    confirm: (question) => report.confirm(question),
    async call(name, given = {}) {
      const callee = execution.find(name);
      // Inside a run that writes, everything is committed together.
      if (writes(execution.command)) {
        const checked = checkInputs(callee.value.inputs ?? {}, given);
        const nested = { command: callee, inputs: checked, depth: depth + 1 };
        return invoke(execution, workspace, collected, nested);
      }
      const result = await execution.runApart(name, given, depth + 1);
      collected.called.push(result);
      const { error, exitCode } = result;
      if (error) throw new StubsmithError(error.message, { ...error, exitCode: exitCode || 1 });
    },
    async previous() {
      if (!replaces)
        throw failure('invalid-config', `The command "${value.name}" replaces nothing.`);
      // A replacement may declare an --access with its own meaning, which the built-in must not get.
      const isOwn = value.inputs?.access !== replaces.value.inputs?.access;
      const passed =
        isOwn && replaces.source === 'stubsmith' ? { ...inputs, access: undefined } : inputs;
      await invoke(execution, workspace, collected, { command: replaces, inputs: passed, depth });
    },
  };
  const earlier = process.exitCode;
  const returned: unknown = await callRun(value, context, workspace);
  const exitCode =
    typeof returned === 'number'
      ? returned
      : Number(process.exitCode === earlier ? 0 : process.exitCode);
  process.exitCode = earlier;
  if (exitCode) {
    throw new StubsmithError(`${value.name} ended with exit code ${exitCode}.`, {
      code: 'failed',
      // The system keeps one byte of it, in which 256 would be a success.
      exitCode: exitCode >= 1 && exitCode <= 255 ? Math.trunc(exitCode) : 1,
    });
  }
}
