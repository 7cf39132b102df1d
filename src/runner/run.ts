import * as pluginApi from '../core/api.js';
import type { InputValue, RunFlags, RunResult } from '../core/command.js';
import type { Config } from '../core/config.js';

// This file's declarations are published, so they name no type that needs @types/node.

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
  const { runFollowUp } = await import('./follow-up.js');
  const err = process.stderr;
  return runFollowUp([command, ...args], { cwd, output: 'on-failure', interactive: false, err });
}

/** Runs a command, such as `make:resource`, and returns its changes. A failure is in the result. */
export async function run(
  command: string,
  inputs: RunInputs = {},
  { cwd = process.cwd(), config, ...flags }: RunOptions = {},
): Promise<Outcome> {
  // A plugin package imports this file too, and should not pay for what it doesn't call.
  const { runUnattended } = await import('./unattended.js');
  return runUnattended(command, inputs, { cwd, config, flags, exec }, publicApi);
}

/** What a config gets when it imports `stubsmith`. */
export const publicApi: object = { ...pluginApi, run };
