import * as pluginApi from '../core/api.js';
import type { InputValue, RunFlags, RunResult } from '../core/command.js';
import type { Config } from '../core/config.js';
import type { Ui } from '../core/ui.js';
import { failureOf } from './result.js';
import type { Session, SessionOptions } from './session.js';

// The ways into the runner. A plugin package imports this file too, so the rest loads when called.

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

export async function openSession(options: SessionOptions): Promise<Session> {
  const { createSession } = await import('./session.js');
  return createSession(options, { ...pluginApi, run });
}

/** Runs a command with nobody to ask, and collects what it prints. */
export async function runUnattended(
  command: string,
  inputs: RunInputs,
  { flags, exec, ...options }: SessionOptions & { flags: RunFlags; exec: Ui['exec'] },
): Promise<Outcome> {
  let output = '';
  const print = (text: string): void => void (output += `${text}\n`);
  const ui: Ui = {
    print,
    table(rows) {
      const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
      const cells = rows.map((row) => keys.map((key) => row[key]));
      for (const line of [keys, ...cells]) print(line.join('\t'));
    },
    progress: () => ({ step: () => undefined, done: () => undefined }),
    exec,
  };
  const result = await openSession(options).then(
    (session) => session.run(command, inputs, { flags, ui }),
    (error: unknown) => failureOf(error),
  );
  return { ...result, output };
}

async function exec(command: string, args: readonly string[], cwd: string): Promise<number> {
  const { runFollowUp } = await import('./follow-up.js');
  const err = process.stderr;
  return runFollowUp([command, ...args], { cwd, output: 'on-failure', interactive: false, err });
}

/** Runs a command, such as `make:resource`, and returns its changes. A failure is in the result. */
export function run(
  command: string,
  inputs: RunInputs = {},
  { cwd = process.cwd(), config, ...flags }: RunOptions = {},
): Promise<Outcome> {
  return runUnattended(command, inputs, { cwd, config, flags, exec });
}
