import { once } from 'node:events';
import { diffOf, hasDiff, isRecord } from './cli/diffs.js';
import { runAndExit } from './cli/ending.js';
import { printReport, succeeded, toJson } from './cli/report.js';
import { terminalUi, type TerminalUi } from './cli/terminal-ui.js';
import { openTerminal } from './cli/terminal.js';
import { killTree } from './console/child.js';
import type { Job, JobResult, ShownChange } from './console/job.js';
import { failure } from './core/errors.js';
import type { Change } from './core/files.js';
import { openSession } from './runner/index.js';

async function shown(change: Change, job: Job): Promise<ShownChange> {
  const { path, action } = change;
  if (job.kind !== 'preview') return { path, action };
  const diff = hasDiff(change) ? await diffOf(change) : undefined;
  return { path, action, diff, record: isRecord(path) };
}

/** The process of one run: takes a job from the console, and prints as the command line does. */
export async function work(): Promise<never> {
  const terminal = openTerminal();
  const [job] = (await once(process, 'message')) as [Job];
  // With the console gone, nobody could watch or stop this run.
  process.on('disconnect', () => killTree(process.pid, 'SIGKILL'));
  process.channel?.unref();

  let ui: TerminalUi | undefined;
  return runAndExit(
    async () => {
      const session = await openSession({ cwd: process.cwd() });
      if (job.kind === 'describe') {
        return succeeded([{ commands: session.commands(), fieldTypes: session.fieldTypes() }]);
      }
      const command = session.find(job.command.name);
      // The access rules were applied to the command that the console knew by this name.
      if (command?.source !== job.command.source || command.effect !== job.command.effect) {
        const message = `${job.command.name} has changed since the console started.`;
        throw failure('stale-command', message, 'Start the console again.');
      }
      ui = terminalUi(terminal, command, { interaction: false });
      return session.run(command.name, job.inputs, { flags: job.flags, ui });
    },
    async (result) => {
      ui?.close(result);
      if (job.kind === 'run') await printReport(result, job.flags, terminal);
      // A stopped run exits at once: its work could go on to commit while the answer is sent.
      if (result.error?.code === 'stopped') return;
      const changes = await Promise.all(result.changes.map((change) => shown(change, job)));
      const answer: JobResult = { ...result, changes };
      await new Promise((sent) => process.send?.({ stubsmithResult: toJson(answer) }, sent));
    },
  );
}
