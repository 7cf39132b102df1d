import type { CommandInfo, RunResult } from '../core/command.js';
import type { Progress, Ui } from '../core/ui.js';
import type { SharedFlags } from '../runner/flags.js';
import { StatusLine } from './status-line.js';
import { formatTable } from './table.js';
import type { Terminal } from './terminal.js';

export interface TerminalUi extends Ui {
  /** Clears away the progress line, and prints what was held back. */
  close(result: RunResult): void;
}

/** Work that ends sooner than this shows no progress. */
const PATIENCE_MS = 2000;

const SILENT: Progress = { step: () => undefined, done: () => undefined };

function questions(status: StatusLine, { out }: Terminal): Partial<Ui> {
  const prompt = <T>(ask: (prompts: typeof import('./prompts.js')) => Promise<T>): Promise<T> =>
    status.pauseFor(async () => ask(await import('./prompts.js')));
  return {
    ask: (name, input) => prompt((prompts) => prompts.ask(name, input)),
    confirm: (question) => prompt((prompts) => prompts.confirm(question)),
    resolveConflict: (conflict) => prompt((prompts) => prompts.resolveConflict(conflict, out)),
  };
}

export function terminalUi(
  terminal: Terminal,
  { name, effect }: CommandInfo,
  { json, quiet, interaction }: SharedFlags,
): TerminalUi {
  const { err } = terminal;
  const out = json ? err : terminal.out;
  const interactive = terminal.interactive && !json && interaction !== false;
  const status = new StatusLine(err);
  // A project's command asks for progress because it wants it seen, and may print past this line.
  const isOwnCommand = effect === 'other';
  if (!quiet && !isOwnCommand) status.start(`Running ${name}`, undefined, PATIENCE_MS);

  // With --json, a listing's text would only repeat its items.
  const held: string[] = [];
  const print = (text: string): void => {
    if (quiet) return;
    const line = `${String(text).replace(/\n$/, '')}\n`;
    status.clear();
    if (json && effect === 'read') held.push(line);
    else out.write(line);
  };

  return {
    ...(interactive ? questions(status, terminal) : {}),
    print,
    table: (rows) => {
      if (rows.length > 0) print(formatTable(rows, out.colors));
    },
    progress: (label, total) =>
      quiet ? SILENT : status.start(label, total, isOwnCommand ? 0 : PATIENCE_MS),
    exec: (command, args, cwd) =>
      status.pauseFor(async () => {
        const { runFollowUp } = await import('../runner/follow-up.js');
        if (!quiet) err.write(`${err.colors.dim(['$', command, ...args].join(' '))}\n`);
        const output = quiet ? 'on-failure' : json ? 'stderr' : 'stdout';
        return runFollowUp([command, ...args], { cwd, output, interactive, err });
      }),
    close: ({ items }) => {
      status.stop();
      if (items === undefined && held.length > 0) err.write(held.join(''));
    },
  };
}
