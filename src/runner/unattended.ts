import type { InputValue, RunFlags, RunResult } from '../core/command.js';
import type { Ui } from '../core/ui.js';
import { failureOf } from './result.js';
import { createSession, type SessionOptions } from './session.js';

/** Runs a command with nobody to ask, and collects what it prints. */
export async function runUnattended(
  command: string,
  inputs: Record<string, InputValue>,
  { flags, exec, ...options }: SessionOptions & { flags: RunFlags; exec: Ui['exec'] },
  api: object,
): Promise<RunResult & { output: string }> {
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
  const result = await createSession(options, api).then(
    (session) => session.run(command, inputs, { flags, ui }),
    (error: unknown) => failureOf(error),
  );
  return { ...result, output };
}
