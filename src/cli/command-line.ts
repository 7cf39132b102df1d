import type { CommandInfo } from '../core/command.js';
import { nearest, StubsmithError } from '../core/errors.js';

/** Starts the process as one of the console's runs, which gets its job over IPC. */
export const WORKER_FLAG = '--console-worker';

/** What must be known before the project, and so its commands, can be loaded. */
export interface CommandLine {
  name?: string;
  /** Every word but the command's name. */
  words: string[];
  cwd?: string;
  json: boolean;
  version: boolean;
}

export function readCommandLine(argv: readonly string[]): CommandLine {
  const flags = argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv;
  const at = flags.findIndex(
    (word, index) => !word.startsWith('-') && flags[index - 1] !== '--cwd',
  );
  const beforeName = at < 0 ? flags : flags.slice(0, at);
  const folders = flags.flatMap((word, index) => {
    if (word.startsWith('--cwd=')) return word.slice('--cwd='.length);
    return flags[index - 1] === '--cwd' && !word.startsWith('--') ? word : [];
  });
  return {
    name: flags[at],
    words: argv.filter((_, index) => index !== at),
    cwd: folders.at(-1),
    json: flags.includes('--json'),
    version: beforeName.some((word) => ['--version', '-V', '-v'].includes(word)),
  };
}

function hintFor(name: string, nextWord: string, commands: readonly CommandInfo[]): string {
  const known = [...commands.flatMap((command) => [command.name, ...command.aliases]), 'help'];
  const meant = [`${name}:${nextWord}`, `make:${name}`].find((guess) => known.includes(guess));
  const family = known.filter((other) => other.startsWith(name.replace(/:?$/, ':')));
  if (meant === undefined && family.length > 0) return `Choose from: ${family.join(', ')}.`;
  const match = meant ?? nearest(name, known) ?? known.find((other) => other.startsWith(name));
  return match ? `Did you mean "${match}"?` : 'Run "stubsmith --help" for the commands.';
}

export function unknownCommand(
  name: string,
  words: readonly string[],
  commands: readonly CommandInfo[],
): StubsmithError {
  return new StubsmithError(`There is no command "${name}".`, {
    code: 'unknown-command',
    hint: hintFor(name, words[0] ?? '', commands),
    exitCode: 2,
  });
}
