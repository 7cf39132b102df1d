import { Command, Option } from 'commander';
import type { CommandInfo, InputValue } from '../core/command.js';
import { inputError, nearest, type StubsmithError } from '../core/errors.js';
import {
  argumentsOf,
  flagsOf,
  sharedFlags,
  spellingOf,
  usageOf,
  type Flag,
  type Settings,
} from './flags.js';

export interface Invocation {
  /** As they were typed. The runner checks and converts them. */
  inputs: Record<string, InputValue>;
  settings: Settings;
}

function missingValue(flag: string): StubsmithError {
  return inputError(`${flag} needs a value.`, `Write it as ${flag}=<value>.`);
}

function unknownFlag(word: string, command: CommandInfo, flags: Flag[]): StubsmithError {
  const [long = word] = word.split('=');
  if (flags.some((flag) => flag.long === long)) {
    return inputError(`${long} takes no value.`, `Write ${long} by itself, or leave it out.`);
  }
  const message = `${command.name} has no flag ${long}.`;
  if (argumentsOf(command).some(([name]) => long === `--${name}`)) {
    return inputError(message, `Give it by position: ${usageOf(command)}`);
  }
  const visible = flags.filter((flag) => !flag.hidden).map((flag) => flag.long.slice(2));
  const bare = long.replace(/^-+/, '');
  const isShared = sharedFlags.some((flag) => flag.long === long);
  const completion = visible.find((name) => bare.length > 2 && name.startsWith(bare));
  const match = isShared ? undefined : (completion ?? nearest(bare, visible));
  return inputError(
    message,
    match ? `Did you mean "--${match}"?` : `Run "stubsmith help ${command.name}" for its flags.`,
  );
}

function record(flag: Flag, text: string | undefined, { inputs, settings }: Invocation): void {
  Object.assign(settings, flag.sets);
  if (!flag.input) return;
  const { name, declared, value } = flag.input;
  const earlier = inputs[name];
  if (text === undefined) {
    inputs[name] = value;
  } else if (declared.type === 'list') {
    inputs[name] = [...(typeof earlier === 'object' ? earlier : []), text];
  } else if (earlier !== undefined && ['fields', 'options'].includes(declared.format ?? '')) {
    // The last one would win, and what the first one held would be lost in silence.
    throw inputError(`${flag.long} is given twice.`, 'Give it once, with commas between entries.');
  } else {
    inputs[name] = text;
  }
}

function readArguments(command: CommandInfo, operands: string[]): Record<string, InputValue> {
  const rest = [...operands];
  const given = argumentsOf(command).flatMap(([name, input]): [string, InputValue][] => {
    if (rest.length === 0) return [];
    return [[name, input.type === 'list' ? rest.splice(0) : rest.shift()]];
  });
  if (rest.length > 0) {
    throw inputError(
      `${command.name} got an argument too many: "${rest[0]}".`,
      `Quote a value that has spaces. Usage: ${usageOf(command)}`,
    );
  }
  return Object.fromEntries(given);
}

/** Reads the words after a command's name. */
export function parseInvocation(command: CommandInfo, words: readonly string[]): Invocation {
  const invocation: Invocation = { inputs: {}, settings: {} };
  const flags = flagsOf(command);
  const parser = new Command(command.name)
    .helpOption(false)
    .configureOutput({ outputError: () => undefined })
    .exitOverride(() => {
      // Only a last flag without its value ends the parsing of options.
      throw missingValue(words.at(-1) ?? '');
    });

  for (const flag of flags) {
    const option = new Option(spellingOf(flag));
    parser.addOption(option).on(`option:${option.name()}`, (text?: string) => {
      if (text?.startsWith('--') && words.includes(text)) throw missingValue(flag.long);
      record(flag, text, invocation);
    });
  }

  const { operands, unknown } = parser.parseOptions([...words]);
  if (invocation.settings.help) return invocation;
  if (unknown[0] !== undefined) throw unknownFlag(unknown[0], command, flags);
  Object.assign(invocation.inputs, readArguments(command, operands));
  return invocation;
}
