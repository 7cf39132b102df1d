import { runCommandLine } from './cli/index.js';
import { serveCommand } from './console/command.js';
import { WORKER_FLAG } from './console/job.js';

/** The entry of the `stubsmith` program, which is also the process that does a console's run. */
export async function main(argv: readonly string[]): Promise<never> {
  if (argv[0] !== WORKER_FLAG || !process.send) return runCommandLine(argv, serveCommand);
  const { work } = await import('./console-worker.js');
  return work();
}
