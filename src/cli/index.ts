import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { CommandInfo, RunResult } from '../core/command.js';
import { failure } from '../core/errors.js';
import type { Command } from '../core/plugins.js';
import { packageRoot } from '../render/package-root.js';
import type { SharedFlags } from '../runner/flags.js';
import { openSession } from '../runner/index.js';
import type { Session } from '../runner/session.js';
import { runAndExit } from './ending.js';
import { commandHelp, overview } from './help.js';
import { unknownCommand } from './mistakes.js';
import { parseInvocation, readCommandLine } from './parse.js';
import { failed, formatJson, printReport, succeeded } from './report.js';
import { terminalUi, type TerminalUi } from './terminal-ui.js';
import { divertStdout, openTerminal } from './terminal.js';

/** Stands in for a command when the shared flags of `stubsmith` or `stubsmith help` are read. */
const HELP: CommandInfo = {
  name: 'stubsmith',
  description: '',
  group: '',
  aliases: [],
  examples: [],
  inputs: { command: { argument: true } },
  effect: 'read',
  source: 'stubsmith',
};

function findCommand(session: Session, name: string, words: string[] = []): CommandInfo {
  const command = session.find(name);
  if (!command) throw unknownCommand(name, words, session.commands());
  return command;
}

/** Runs one command line, and exits. `serve` declares the command that starts the console. */
export function runCommandLine(
  argv: readonly string[],
  serve: (session: () => Session) => Command,
): Promise<never> {
  const line = readCommandLine(argv);
  const terminal = openTerminal();
  const restoreStdout = line.json ? divertStdout() : undefined;
  let shared: SharedFlags = { json: line.json };
  let ui: TerminalUi | undefined;

  function answer(text: string, items: unknown[]): RunResult {
    if (!shared.json) terminal.out.write(`${text}\n`);
    return succeeded(items);
  }

  function showHelp(session: Session, topic = 'help'): RunResult {
    const commands = session.commands();
    if (topic === 'help') return answer(overview(commands, terminal.out), commands);
    const command = findCommand(session, topic);
    return answer(commandHelp(command, terminal.out), [command]);
  }

  async function dispatch(): Promise<RunResult> {
    const { name = 'help', words, cwd = '.' } = line;
    if (line.version) {
      const manifest = readFileSync(join(packageRoot(), 'package.json'), 'utf8');
      const { version } = JSON.parse(manifest) as { version: string };
      return answer(version, [{ version }]);
    }
    const commands = [serve(() => session)];
    const session: Session = await openSession({ cwd: resolve(cwd), commands });
    const command = name === 'help' ? HELP : findCommand(session, name, words);
    const { inputs, flags } = parseInvocation(command, words);
    if (command === HELP) return showHelp(session, inputs.command?.toString());

    // A command may have a --json of its own, and then stdout is the command's.
    if (!flags.json) restoreStdout?.();
    shared = flags;
    const { json, quiet, interaction, help, ...runFlags } = flags;
    if (help) return showHelp(session, command.name);
    ui = terminalUi(terminal, command, flags);
    return session.run(command.name, inputs, { flags: runFlags, ui });
  }

  function reportEarlyExit(code: number): void {
    const error = failure('failed', `The command ended the process with exit code ${code}.`);
    const result = code === 0 ? succeeded() : failed(error);
    if (shared.json) terminal.out.write(`${formatJson(result)}\n`);
  }

  process.on('exit', reportEarlyExit);
  return runAndExit(dispatch, async (result) => {
    ui?.close(result);
    if (shared.json) terminal.out.write(`${formatJson(result)}\n`);
    else await printReport(result, shared, terminal);
    process.off('exit', reportEarlyExit);
  });
}
