import type { CommandInfo } from '../core/command.js';
import { inputError, nearest, StubsmithError } from '../core/errors.js';
import { argumentsOf, flagsOf, SHARED_FLAGS } from '../runner/flags.js';

function commandHint(name: string, nextWord: string, commands: readonly CommandInfo[]): string {
  const known = [...commands.flatMap((command) => [command.name, ...command.aliases]), 'help'];
  const meant = [`${name}:${nextWord}`, `make:${name}`].find((guess) => known.includes(guess));
  const family = known.filter((other) => other.startsWith(name.replace(/:?$/, ':')));
  if (meant === undefined && family.length > 0) return `Choose from: ${family.join(', ')}.`;
  const match = meant ?? nearest(name, known) ?? known.find((other) => other.startsWith(name));
  return match ? `Did you mean "${match}"?` : 'Run "stubsmith --help" for the commands.';
}

export function unknownCommand(name: string, words: string[], commands: CommandInfo[]): Error {
  const hint = commandHint(name, words[0] ?? '', commands);
  const message = `There is no command "${name}".`;
  return new StubsmithError(message, { code: 'unknown-command', hint, exitCode: 2 });
}

export function unknownFlag(word: string, command: CommandInfo, usage: string): Error {
  const [long = word] = word.split('=');
  const flags = flagsOf(command);
  if (flags.some((flag) => flag.long === long)) {
    return inputError(`${long} takes no value.`, `Write ${long} by itself, or leave it out.`);
  }
  const message = `${command.name} has no flag ${long}.`;
  if (argumentsOf(command).some(([name]) => long === `--${name}`)) {
    return inputError(message, `Give it by position: ${usage}`);
  }
  const visible = flags.filter((flag) => !flag.hidden).map((flag) => flag.long.slice(2));
  const bare = long.replace(/^-+/, '');
  const isShared = SHARED_FLAGS.some((flag) => flag.long === long);
  const completion = visible.find((name) => bare.length > 2 && name.startsWith(bare));
  const match = isShared ? undefined : (completion ?? nearest(bare, visible));
  const seeHelp = `Run "stubsmith help ${command.name}" for its flags.`;
  return inputError(message, match ? `Did you mean "--${match}"?` : seeHelp);
}

export function missingValue(flag: string): Error {
  return inputError(`${flag} needs a value.`, `Write it as ${flag}=<value>.`);
}

export function extraArgument(word: string, { name }: CommandInfo, usage: string): Error {
  const hint = `Quote a value that has spaces. Usage: ${usage}`;
  return inputError(`${name} got an argument too many: "${word}".`, hint);
}
