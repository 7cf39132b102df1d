import type { RunResult } from '../core/command.js';
import { failure, messageOf, StubsmithError } from '../core/errors.js';
import type { Change } from '../core/files.js';
import type { FileConflict } from '../pipeline/report.js';
import type { Workspace } from '../pipeline/workspace.js';

export function conflictError(conflicts: readonly FileConflict[]): StubsmithError {
  const problems = conflicts.map(({ path, problem }) => `${path} ${problem}.`);
  const hints = new Set(conflicts.map(({ hint }) => hint));
  return failure('conflict', problems.join('\n'), `Nothing was written. ${[...hints].join('\n')}`);
}

function changesOf({ project: { tree }, report: { unchanged } }: Workspace): Change[] {
  const changes = tree.changes();
  const written = new Set(changes.map(({ path }) => path));
  return [
    ...changes,
    ...[...unchanged]
      .filter((path) => !written.has(path))
      .map((path): Change => ({ path, action: 'unchanged' })),
  ];
}

export function successOf(workspace: Workspace): RunResult {
  const { notices, nextSteps } = workspace.report;
  // The user must be in the folder, and have the packages installed and built, before any other step.
  const rank = (step: string): number =>
    [/^cd /, / install$/, / build$/, /./].findIndex((kind) => kind.test(step));
  return {
    ok: true,
    exitCode: 0,
    changes: changesOf(workspace),
    notices: [...notices],
    nextSteps: [...nextSteps].sort((a, b) => rank(a) - rank(b)),
  };
}

/** `sofar` is what had been written, or found, when it failed. */
export function failureOf(error: unknown, sofar: Partial<RunResult> = {}): RunResult {
  if (process.env.DEBUG) console.error(error);
  const known =
    error instanceof StubsmithError
      ? error
      : failure('failed', messageOf(error), 'Set DEBUG=1 to see where.');
  const { code, message, hint, exitCode } = known;
  return {
    changes: [],
    notices: [],
    ...sofar,
    nextSteps: [],
    ok: false,
    exitCode,
    error: { code, message, ...(hint && { hint }) },
  };
}
