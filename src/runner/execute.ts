import { setImmediate } from 'node:timers/promises';
import type { InputValue, InputValues, RunResult } from '../core/command.js';
import { failure, StubsmithError } from '../core/errors.js';
import { projectNouns, withNouns } from '../core/inflection.js';
import { checkInputs, flagOf } from '../core/inputs.js';
import { checkNesting } from '../core/nesting.js';
import type { Command, CommandContext } from '../core/plugins.js';
import type { Registered } from '../core/registry.js';
import { attachRun } from '../pipeline/access.js';
import { Run, type RunSetup } from '../pipeline/run.js';
import { databases } from '../targets/data/drizzle/index.js';
import { doubtsAbout } from '../render/doubts.js';
import { commit, recover } from '../tree/commit.js';
import type { FileSystem } from '../tree/file-system.js';
import { withLock } from '../tree/lock.js';
import { OPEN_RECORD } from '../tree/write-ahead.js';
import { Tree } from '../tree/tree.js';
import { conflictError, failureOf, successOf } from './result.js';

export interface Execution extends Omit<RunSetup, 'tree' | 'databases'> {
  fs: FileSystem;
  command: Registered<Command>;
  inputs: InputValues;
  find: (name: string) => Registered<Command>;
  /** How many commands are waiting for this one. */
  depth: number;
  /** Runs a command as a run of its own. */
  runApart: (name: string, inputs: Record<string, InputValue>, depth: number) => Promise<RunResult>;
}

const writes = ({ value }: Registered<Command>): boolean =>
  value.effect === 'app' || value.effect === 'config';

function labelOf({ command, inputs }: Execution): string {
  const words = Object.entries(command.value.inputs ?? {}).flatMap(([name, input]) => {
    const value = inputs[name];
    if (value === undefined || value === input.default || input.format === 'secret') return [];
    return input.argument
      ? [value].flat().join(' ')
      : `${flagOf(name)}${value === true ? '' : `=${String(value)}`}`;
  });
  return [command.value.name, ...words].join(' ').slice(0, 200);
}

async function invoke(
  execution: Execution,
  run: Run,
  command: Registered<Command>,
  inputs: InputValues,
  called: RunResult[],
): Promise<void> {
  const { ui, flags, project, depth } = execution;
  checkNesting(depth, command.value.name);
  const context: CommandContext = {
    inputs,
    flags,
    root: project.root,
    files: run.tree,
    print: (text) => ui.print(text),
    table: (rows) => ui.table(rows),
    progress: (label, total) => ui.progress(label, total),
    notice: run.notice,
    setItems(items) {
      run.items = items;
    },
    confirm: (question) => run.confirm(question),
    async call(name, given = {}) {
      const callee = execution.find(name);
      // Inside a run that writes, everything is committed together.
      if (writes(execution.command))
        return invoke(
          { ...execution, depth: depth + 1 },
          run,
          callee,
          checkInputs(callee.value.inputs ?? {}, given),
          called,
        );
      const result = await execution.runApart(name, given, depth + 1);
      called.push(result);
      if (result.error)
        throw new StubsmithError(result.error.message, {
          ...result.error,
          exitCode: result.exitCode || 1,
        });
    },
    async previous() {
      const { replaces } = command;
      if (!replaces)
        throw failure('invalid-config', `The command "${command.value.name}" replaces nothing.`);
      // A command that had an --access before the built-in ones did keeps it to itself.
      const isOwn = command.value.inputs?.access !== replaces.value.inputs?.access;
      const passed =
        isOwn && replaces.source === 'stubsmith' ? { ...inputs, access: undefined } : inputs;
      await invoke(execution, run, replaces, passed, called);
    },
  };
  const earlier = process.exitCode;
  const returned = await command.value.run(attachRun(context, run));
  const exitCode =
    typeof returned === 'number'
      ? returned
      : Number(process.exitCode === earlier ? 0 : process.exitCode);
  process.exitCode = earlier;
  if (exitCode) {
    throw new StubsmithError(`${command.value.name} ended with exit code ${exitCode}.`, {
      code: 'failed',
      // The system keeps one byte of it, in which 256 would be a success.
      exitCode: exitCode >= 1 && exitCode <= 255 ? Math.trunc(exitCode) : 1,
    });
  }
}

async function runFollowUps({ followUps, ui, project, nextSteps }: Run): Promise<void> {
  for (const { command, args } of followUps) {
    const line = [command, ...args].join(' ');
    if (!ui.exec) nextSteps.add(line);
    else if ((await ui.exec(command, args, project.root)) === 0) nextSteps.delete(line);
    else
      throw failure(
        'follow-up-failed',
        `The files were written, but "${line}" failed.`,
        'Fix the cause, and run that command again.',
      );
  }
}

/** Runs a command, and commits all that it did or nothing. */
export async function execute(execution: Execution): Promise<RunResult> {
  const { project, fs, flags, command, inputs } = execution;
  const run = new Run({ ...execution, tree: new Tree(project.root, fs), databases });
  const commits = writes(command) && !flags.dryRun;
  const called: RunResult[] = [];
  let repair: string | undefined;
  let written: RunResult | undefined;

  async function work(): Promise<RunResult> {
    repair = commits ? recover(project.root, fs) : undefined;
    if (repair !== undefined) run.notice(repair);
    if (flags.dryRun && run.tree.exists(OPEN_RECORD))
      run.notice(
        'Another run has not finished writing. If it was killed, the next command that writes repairs that first.',
      );
    const nouns = projectNouns(project.config.inflections);
    await withNouns(nouns, () => invoke(execution, run, command, inputs, called));
    for (const result of run.stubResults)
      doubtsAbout(result, run.tree, run.conventions).forEach(run.notice);
    if (run.conflicts.length > 0) throw conflictError(run.conflicts);
    const result = successOf(run);
    if (!writes(command)) return { ...result, changes: [] };
    // A waiting Ctrl-C ends the process here, before any write. The first turn may poll no signals.
    await setImmediate();
    await setImmediate();
    if (commits) commit(run.tree, { label: labelOf(execution), remember: run.remember });
    return result;
  }

  const withCalled = (result: Partial<RunResult>): Pick<RunResult, 'changes' | 'notices'> => ({
    changes: [...called, result].flatMap(({ changes = [] }) => changes),
    notices: [...called, result].flatMap(({ notices = [] }) => notices),
  });
  try {
    const onWait = (): void => run.notice('Waited for another Stubsmith command to finish.');
    written = await (commits ? withLock(project.root, fs, work, { onWait }) : work());
    if (run.marked.length > 0) {
      const message = `${flags.dryRun ? 'Would write' : 'Wrote'} conflict markers into ${run.marked.join(', ')}.`;
      throw failure(
        'conflict',
        message,
        'Everything else was written too. Keep the right side of each marker.',
      );
    }
    if (commits) await runFollowUps(run);
    else
      for (const { command: program, args } of run.followUps)
        run.notice(`Would run: ${[program, ...args].join(' ')}`);
    const nextSteps = [
      ...called.flatMap((result) => result.nextSteps),
      ...successOf(run).nextSteps,
    ];
    return {
      ...written,
      ...withCalled(written),
      nextSteps: flags.dryRun ? [] : [...new Set(nextSteps)],
    };
  } catch (error) {
    const conflicts = run.conflicts.map(({ path, action, before, after }) => ({
      path,
      action,
      before,
      after,
    }));
    const isConflict = error instanceof StubsmithError && error.code === 'conflict';
    const sofar = written ?? {
      changes: isConflict ? conflicts : [],
      notices: repair === undefined ? [] : [repair],
      ...run.findings,
    };
    return failureOf(error, { ...withCalled(sofar), ...(run.items && { items: run.items }) });
  }
}
