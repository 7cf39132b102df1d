import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { errorCode } from './file-system.js';

/** The process behind a claim on the lock. */
export interface Owner {
  host: string;
  pid: number;
  /** Tells the process from a later one with the same pid. Empty where the system doesn't say. */
  started: string;
}

function thisHost(): string {
  return createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
}

/** Linux's view of a process: fields 3 and 22 of its stat file. */
function statusOf(pid: number): { state?: string; started?: string } {
  try {
    const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
    const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
    return { state: fields[0], started: fields[19] };
  } catch {
    return {};
  }
}

export function thisProcess(): Owner {
  return { host: thisHost(), pid: process.pid, started: statusOf(process.pid).started ?? '' };
}

/** Undefined when there is no telling: it ran on another machine, or its pid may be reused. */
export function isRunning({ host, pid, started }: Owner): boolean | undefined {
  if (host !== thisHost()) return undefined;
  try {
    process.kill(pid, 0);
  } catch (error) {
    if (errorCode(error) !== 'EPERM') return false;
  }
  const status = statusOf(pid);
  if (started === '' || status.started === undefined) return undefined;
  return status.started === started && status.state !== 'Z';
}
