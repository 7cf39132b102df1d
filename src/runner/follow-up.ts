import type { ChildProcess, SpawnOptions } from 'node:child_process';
import { createRequire } from 'node:module';

type Spawn = (command: string, args: readonly string[], options: SpawnOptions) => ChildProcess;

interface FollowUpOptions {
  cwd: string;
  /** Where the program's output goes. With `on-failure` it is held back until then. */
  output: 'stdout' | 'stderr' | 'on-failure';
  interactive: boolean;
  err: { write(text: string): void };
}

const NOT_FOUND = 127;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Runs a program with no shell, and resolves to its exit code. */
export function runFollowUp(
  [command, ...args]: readonly [string, ...string[]],
  { cwd, output, interactive, err }: FollowUpOptions,
): Promise<number> {
  // On Windows npm is a .cmd file, which Node alone can't start without a shell.
  const spawn = createRequire(import.meta.url)('cross-spawn') as Spawn;
  const [stdout, stderr] = output === 'on-failure' ? [] : [output === 'stdout' ? 1 : 2, 2];
  const child = spawn(command, args, {
    cwd,
    stdio: [interactive ? 'inherit' : 'ignore', stdout ?? 'pipe', stderr ?? 'pipe'],
  });

  const held: Buffer[] = [];
  child.stdout?.on('data', (chunk: Buffer) => held.push(chunk));
  child.stderr?.on('data', (chunk: Buffer) => held.push(chunk));
  // The files are written by now, so a signal ends the child only, and the run still reports them.
  const forward = (signal: NodeJS.Signals): void => void child.kill(signal);
  for (const signal of SIGNALS) process.on(signal, forward);

  return new Promise<number>((resolve) => {
    child.on('error', (error) => {
      err.write(`Could not start ${command}: ${error.message}\n`);
      resolve(NOT_FOUND);
    });
    child.on('close', (code) => {
      if (code !== 0) err.write(Buffer.concat(held).toString());
      resolve(code ?? 1);
    });
  }).finally(() => {
    for (const signal of SIGNALS) process.off(signal, forward);
  });
}
