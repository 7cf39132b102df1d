import { constants } from 'node:os';
import { inspect } from 'node:util';
import type { RunResult } from '../core/command.js';
import { failure } from '../core/errors.js';
import { guardExit } from '../tree/signals.js';
import { failed } from './report.js';

function stoppedBy(signal: 'SIGINT' | 'SIGTERM'): Promise<RunResult> {
  const exitCode = 128 + constants.signals[signal];
  return new Promise((resolve) => {
    const ourListeners = process.listenerCount(signal) + 1;
    let received = 0;
    // Ours goes first: a listener that was added with `once` can't be counted after it has run.
    process.prependListener(signal, () => {
      received += 1;
      // A command that listens too gets one chance to end in its own way.
      if (received === 1 && process.listenerCount(signal) > ourListeners) return;
      resolve({ ...failed(failure('stopped', 'Stopped.')), exitCode });
    });
  });
}

/** Rejects for what a plugin can do besides throw: fail in a callback, or wait for ever. */
function strayFailure(): Promise<never> {
  return new Promise((_, reject) => {
    process.on('uncaughtException', reject);
    process.once('beforeExit', () => {
      reject(failure('unfinished', 'The command waits for a promise that can never settle.'));
    });
  });
}

async function outcomeOf(work: () => Promise<RunResult>): Promise<RunResult> {
  const result = await Promise.race([strayFailure(), work()]).catch((error: unknown) => {
    if (process.env.DEBUG) process.stderr.write(`${inspect(error)}\n`);
    return failed(error);
  });
  // Ctrl-C at a prompt arrives as a key, not as a signal.
  const isStopped = result.error?.code === 'stopped';
  return isStopped ? { ...result, exitCode: 128 + constants.signals.SIGINT } : result;
}

/** Does the process's one piece of work, reports it however it ends, and exits. */
export async function runAndExit(
  work: () => Promise<RunResult>,
  report: (result: RunResult) => Promise<void>,
): Promise<never> {
  // The lock listens for signals too. Added now, its listener isn't counted as the command's.
  guardExit();
  const result = await Promise.race([stoppedBy('SIGINT'), stoppedBy('SIGTERM'), outcomeOf(work)]);
  await report(result);
  // What was written must leave the process before it ends.
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((done) => stream.write('', done));
  }
  // A connection pool that a project's command left open would keep the process alive.
  process.exit(result.exitCode);
}
