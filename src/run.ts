import picocolors from 'picocolors';
import type { InputValue, RunFlags, RunResult } from './core/command.js';
import type { Config } from './core/config.js';

/** A command's arguments and flags, by camelCase name. */
export type RunInputs = Record<string, InputValue>;

export interface RunOptions extends RunFlags {
  /** The default is the process's. */
  cwd?: string;
  /** Stands in for the project's config file. */
  config?: Config;
}

export interface Outcome extends RunResult {
  /** What the command printed. A table's cells have tabs between them. */
  output: string;
}

async function exec(command: string, args: readonly string[], cwd: string): Promise<number> {
  const { runFollowUp } = await import('./cli/follow-up.js');
  const write = (text: string): void => void process.stderr.write(text);
  const err = { write, colors: picocolors.createColors(false), live: false, columns: 100 };
  return runFollowUp([command, ...args], { cwd, output: 'on-failure', interactive: false, err });
}

/** Runs a command, such as `make:resource`, and returns its changes. A failure is in the result. */
export async function run(
  command: string,
  inputs: RunInputs = {},
  { cwd = process.cwd(), config, ...flags }: RunOptions = {},
): Promise<Outcome> {
  // A config imports this module too, and should not pay for what it doesn't call.
  const { runUnattended } = await import('./runner/unattended.js');
  return runUnattended(command, inputs, { cwd, config, flags, exec });
}
