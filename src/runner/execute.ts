import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { RunResult } from '../core/command.js';
import { failure, StubsmithError } from '../core/errors.js';
import type { Change } from '../core/files.js';
import { projectNouns, withNouns } from '../core/inflection.js';
import { flagOf } from '../core/inputs.js';
import { Project } from '../pipeline/project.js';
import { Report } from '../pipeline/report.js';
import type { Workspace } from '../pipeline/workspace.js';
import { fixEdits, noteFailedLinters, reportLintFindings } from '../pipeline/write/lint.js';
import { isSiblingPackage } from '../project/packages/admit.js';
import { noticesOfMistakes, type StubResult } from '../render/stub-mistakes.js';
import { loadDataTarget } from '../targets/data/index.js';
import { commit } from '../tree/commit.js';
import { withLock } from '../tree/lock.js';
import { Tree } from '../tree/tree.js';
import { OPEN_RECORD, recover } from '../tree/write-ahead.js';
import { invoke, writes, type Collected, type Execution } from './invoke.js';
import { noteApp } from './nearby-app.js';
import { conflictError, failureOf, successOf } from './result.js';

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

async function runFollowUps({ project, ui, report }: Workspace): Promise<void> {
  for (const { command, args } of report.followUps) {
    const line = [command, ...args].join(' ');
    if (!ui.exec) report.nextSteps.add(line);
    else if ((await ui.exec(command, args, project.root)) === 0) report.nextSteps.delete(line);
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
  const { setup, fs, location, flags, ui, command } = execution;
  const tree = new Tree(setup.root, fs);
  const stubResults: StubResult[] = [];
  const project = new Project(setup, tree, await loadDataTarget(), (one) => stubResults.push(one));
  const report = new Report(flags, ui);
  const workspace = { project, location, flags, ui, report };
  const commits = writes(command) && !flags.dryRun;
  const collected: Collected = { called: [] };
  const isSibling = (folder: string): boolean => isSiblingPackage(new Tree(setup.root, fs), folder);
  let repair: string | undefined;
  let written: RunResult | undefined;

  async function work(): Promise<RunResult> {
    repair = commits ? recover(setup.root, fs, isSibling) : undefined;
    if (repair !== undefined) report.notice(repair);
    if (flags.dryRun && tree.exists(OPEN_RECORD))
      report.notice(
        'Another run has not finished writing. If it was killed, the next command that writes repairs that first.',
      );
    const nouns = projectNouns(setup.config.inflections);
    await withNouns(nouns, () => invoke(execution, workspace, collected, execution));
    if (writes(command) && project.packageImports && !collected.skipsHistory)
      await (await import('../pipeline/packages/connect.js')).connectPackages(workspace);
    if (writes(command) && location.app === setup.root) noteApp(workspace);
    for (const result of stubResults)
      noticesOfMistakes(result, tree, project.conventions).forEach(report.notice);
    if (report.conflicts.length > 0) throw conflictError(report.conflicts);
    // What `undo` brings back must stay byte for byte.
    if (writes(command) && !collected.skipsHistory) await fixEdits(workspace);
    noteFailedLinters(workspace);
    const result = successOf(workspace);
    if (!writes(command)) return { ...result, changes: [] };
    // Lets a pending Ctrl-C end the process before any write. One turn of the loop may miss it.
    await setImmediate();
    await setImmediate();
    if (commits) commit(tree, { label: labelOf(execution), remember: !collected.skipsHistory });
    return result;
  }

  const withCollected = (result: Partial<RunResult>): Partial<RunResult> => ({
    changes: [...collected.called, result].flatMap(({ changes = [] }) => changes),
    notices: [...collected.called, result].flatMap(({ notices = [] }) => notices),
    ...(collected.items && { items: collected.items }),
  });
  try {
    const onWait = (): void => report.notice('Waited for another Stubsmith command to finish.');
    // Two apps may share the package of their tables, and so its migrations.
    const shared = setup.config.project?.databasePackage;
    const workAlone = (): Promise<RunResult> =>
      shared !== undefined && isSibling(shared)
        ? withLock(resolve(setup.root, shared), fs, work, { onWait })
        : work();
    written = await (commits ? withLock(setup.root, fs, workAlone, { onWait }) : work());
    if (report.marked.length > 0) {
      throw failure(
        'conflict',
        `${flags.dryRun ? 'Would write' : 'Wrote'} conflict markers into ${report.marked.join(', ')}.`,
        'Everything else was written too. Keep the right side of each marker.',
      );
    }
    if (commits && !collected.skipsHistory) {
      await reportLintFindings(workspace);
      written.notices = [...report.notices];
    }
    if (commits) await runFollowUps(workspace);
    const steps = [...collected.called, successOf(workspace)].flatMap((one) => one.nextSteps);
    return {
      ...written,
      ...withCollected(written),
      nextSteps: flags.dryRun ? [] : [...new Set(steps)],
    };
  } catch (error) {
    const isConflict = error instanceof StubsmithError && error.code === 'conflict';
    const changes = (isConflict ? report.conflicts : []).map(({ path, before, after }): Change => ({
      path,
      action: 'conflict',
      before,
      after,
    }));
    const sofar = written ?? {
      changes,
      notices: repair === undefined ? [] : [repair],
      ...report.findings,
    };
    return failureOf(error, withCollected(sofar));
  } finally {
    project.formatter.linters.close();
  }
}
