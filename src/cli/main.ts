import { resolve } from 'node:path';
import type { CommandInfo, RunResult } from '../core/command.js';
import { failure } from '../core/errors.js';
import type { Session } from '../runner/session.js';
import { openSession } from '../runner/index.js';
import { readCommandLine, unknownCommand, WORKER_FLAG, type CommandLine } from './command-line.js';
import { runAndExit } from './ending.js';
import type { Settings } from './flags.js';
import { commandHelp, overview } from './help.js';
import { parseInvocation } from './parse.js';
import { failed, formatJson, printReport, succeeded } from './report.js';
import { serveCommand } from './serve-command.js';
import { terminalUi, type TerminalUi } from './terminal-ui.js';
import { divertStdout, openTerminal, type Terminal } from './terminal.js';
import { version } from './version.js';

/** What the report needs, filled in as it becomes known. */
interface Call {
  terminal: Terminal;
  settings: Settings;
  ui?: TerminalUi;
  restoreStdout?: () => void;
}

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

function answer(text: string, items: unknown[], { terminal, settings }: Call): RunResult {
  if (!settings.json) terminal.out.write(`${text}\n`);
  return succeeded(items);
}

function findCommand(session: Session, name: string, words: string[]): CommandInfo {
  const command = session.find(name);
  if (!command) throw unknownCommand(name, words, session.commands());
  return command;
}

function showHelp(session: Session, topic: string | undefined, call: Call): RunResult {
  const { out } = call.terminal;
  if (topic === undefined || topic === 'help') {
    return answer(overview(session.commands(), out), session.commands(), call);
  }
  const command = findCommand(session, topic, []);
  return answer(commandHelp(command, out), [command], call);
}

async function dispatch(line: CommandLine, call: Call): Promise<RunResult> {
  if (line.version) return answer(version(), [{ version: version() }], call);

  const session: Session = await openSession({
    cwd: resolve(line.cwd ?? '.'),
    commands: [serveCommand(() => session)],
  });
  if (line.name === undefined || line.name === 'help') {
    const { inputs } = parseInvocation(HELP, line.words);
    return showHelp(session, inputs.command?.toString(), call);
  }

  const command = findCommand(session, line.name, line.words);
  const { inputs, settings } = parseInvocation(command, line.words);
  // A command may have a --json of its own, and then stdout is the command's.
  if (!settings.json) call.restoreStdout?.();
  call.settings = settings;
  if (settings.help) return showHelp(session, command.name, call);

  const { json, quiet, interaction, help, ...flags } = settings;
  call.ui = terminalUi(call.terminal, command, { json, quiet, interaction });
  return session.run(command.name, inputs, { flags, ui: call.ui });
}

export async function main(argv: readonly string[]): Promise<never> {
  if (argv[0] === WORKER_FLAG && process.send) {
    const { work } = await import('../console/worker.js');
    return work();
  }

  const line = readCommandLine(argv);
  const call: Call = { terminal: openTerminal(), settings: { json: line.json } };
  if (line.json) call.restoreStdout = divertStdout();

  const printJson = (result: RunResult): void => {
    if (call.settings.json) call.terminal.out.write(`${formatJson(result)}\n`);
  };
  const afterEarlyExit = (code: number): void => {
    const error = failure('failed', `The command ended the process with exit code ${code}.`);
    printJson(code === 0 ? succeeded() : failed(error));
  };
  process.on('exit', afterEarlyExit);

  return runAndExit(
    () => dispatch(line, call),
    async (result) => {
      call.ui?.close(result);
      if (call.settings.json) printJson(result);
      else await printReport(result, call.settings, call.terminal);
      process.off('exit', afterEarlyExit);
    },
  );
}
