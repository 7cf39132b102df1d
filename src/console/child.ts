import { spawn, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { isObject } from '../core/shapes.js';
import { packageRoot } from '../render/package-root.js';
import { WORKER_FLAG, type Job, type JobResult } from './job.js';
import { redactChunks, redactDeep } from './redaction.js';

interface ChildOptions {
  root: string;
  /** Hidden wherever the child prints or returns them. */
  secrets: readonly string[];
  /** Asks the child to end, and forces it if it doesn't. */
  signal: AbortSignal;
  onOutput?: (text: string) => void;
}

export interface ChildOutcome {
  /** Absent when a signal ended the process. */
  exitCode?: number;
  /** Absent when the process ended before it could answer. */
  result?: JobResult;
}

export const TOKEN_VARIABLE = 'STUBSMITH_CONSOLE_TOKEN';

const BIN = join(packageRoot(), 'bin', 'stubsmith.js');
const STOP_GRACE_MS = 3000;
const DRAIN_MS = 500;
const isPosix = process.platform !== 'win32';

/** Signals a run's process, which leads a process group, and all that it has started. */
export function killTree(pid: number, signal: 'SIGTERM' | 'SIGKILL'): void {
  const force = signal === 'SIGKILL' ? ['/F'] : [];
  try {
    if (isPosix) process.kill(-pid, signal);
    else spawnSync('taskkill', ['/PID', String(pid), '/T', ...force], { windowsHide: true });
  } catch {
    // The group has ended already.
  }
}

/** Does one job in a new process of our own command, with no shell. Never rejects. */
export function runChild(job: Job, options: ChildOptions): Promise<ChildOutcome> {
  const { root, secrets, signal, onOutput = () => undefined } = options;
  const child = spawn(process.execPath, [BIN, WORKER_FLAG], {
    cwd: root,
    env: { ...process.env, [TOKEN_VARIABLE]: undefined, FORCE_COLOR: undefined, NO_COLOR: '1' },
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    // A process group of its own, so that a stop reaches its children.
    detached: isPosix,
    windowsHide: true,
  });

  const filters = [child.stdout, child.stderr].map((stream) => {
    const filter = redactChunks(secrets, onOutput);
    stream?.setEncoding('utf8').on('data', (chunk: string) => {
      filter.write(stripVTControlCharacters(chunk));
    });
    return filter;
  });

  let result: JobResult | undefined;
  child.on('message', (message) => {
    // A project's code shares the channel, and may send what it likes.
    if (!isObject(message) || typeof message.stubsmithResult !== 'string') return;
    const { changes, notices, items, error } = JSON.parse(message.stubsmithResult) as JobResult;
    result = redactDeep({ changes, notices, items, error }, secrets);
  });
  child.on('error', (error) => onOutput(`${error.message}\n`));
  if (child.connected) child.send(job);

  const kill = (how: 'SIGTERM' | 'SIGKILL'): void => {
    // Windows gives an ended process's id to another at once. A group's id stays taken.
    if (child.pid !== undefined && (isPosix || child.exitCode === null)) killTree(child.pid, how);
  };
  let timer: NodeJS.Timeout | undefined;
  const forceAfter = (ms: number): void => {
    timer ??= setTimeout(() => {
      kill('SIGKILL');
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, ms);
  };
  const stop = (): void => {
    kill('SIGTERM');
    forceAfter(STOP_GRACE_MS);
  };
  signal.addEventListener('abort', stop);
  // A process that the run left behind would hold the pipes open.
  child.on('exit', () => forceAfter(DRAIN_MS));

  return new Promise((resolve) => {
    child.on('close', (exitCode) => {
      clearTimeout(timer);
      signal.removeEventListener('abort', stop);
      kill('SIGKILL');
      for (const filter of filters) filter.end();
      resolve({ exitCode: exitCode ?? undefined, result });
    });
  });
}
