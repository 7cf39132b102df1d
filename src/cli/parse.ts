import { Command, Option } from 'commander';
import type { CommandInfo, InputValue } from '../core/command.js';
import { inputError } from '../core/errors.js';
import { argumentsOf, describeInput, flagsOf, readArguments } from '../runner/flags.js';
import type { Flag, SharedFlags } from '../runner/flags.js';
import { extraArgument, missingValue, unknownFlag } from './mistakes.js';

/** What must be known before the project, and so its commands, can be loaded. */
export interface CommandLine {
  name?: string;
  /** Every word but the command's name. */
  words: string[];
  cwd?: string;
  json: boolean;
  version: boolean;
}

export interface Invocation {
  /** As they were typed. The runner checks and converts them. */
  inputs: Record<string, InputValue>;
  flags: SharedFlags;
}

/** Commander takes any next word for a flag's value, even `--dry-run` in `--fields --dry-run`. */
function isNextFlag(value: string, words: readonly string[]): boolean {
  return value.startsWith('--') && words.includes(value);
}

/** The words from the command's name on. Flags may come before it, even those of the command. */
function fromName(program: Command, words: string[]): string[] {
  const { operands, unknown } = program.passThroughOptions().parseOptions(words);
  const rest = [...operands, ...unknown];
  return rest[0]?.startsWith('-') ? fromName(program, rest.slice(1)) : rest;
}

export function readCommandLine(argv: readonly string[]): CommandLine {
  // These always end in `--`, so that a last `--cwd` with no value is left for the command to refuse.
  const words = [...(argv.includes('--') ? argv.slice(0, argv.indexOf('--')) : argv), '--'];
  const program = new Command().option<string | undefined>(
    '--cwd <folder>',
    '',
    (value, earlier) => (isNextFlag(value, words) ? earlier : value),
  );
  const at = words.length - fromName(program, words).length;
  program.passThroughOptions(false).parseOptions(words);
  return {
    name: words[at],
    words: at < words.length ? argv.toSpliced(at, 1) : [...argv],
    cwd: program.opts<{ cwd?: string }>().cwd || undefined,
    json: words.includes('--json'),
    version: words.slice(0, at).some((word) => ['--version', '-V', '-v'].includes(word)),
  };
}

/** `-y, --yes` or `--cwd <folder>`. */
export function spellingOf({ short, long, placeholder }: Flag): string {
  return `${short ? `${short}, ` : ''}${long}${placeholder ? ` <${placeholder}>` : ''}`;
}

/** Declares a command to commander, which parses its words and lays out its help from this. */
export function parserOf(command: CommandInfo): Command {
  const parser = new Command(`stubsmith ${command.name}`).helpOption(false);
  const usage = argumentsOf(command).map(([name, input]) => {
    parser.argument(`[${name}]`, describeInput(input));
    const word = input.type === 'list' ? `${name}...` : name;
    return input.required && input.default === undefined ? `<${word}>` : `[${word}]`;
  });
  for (const flag of flagsOf(command)) {
    const option = new Option(spellingOf(flag), flag.description).hideHelp(flag.hidden ?? false);
    parser.addOption(option.helpGroup(flag.input ? 'Flags' : 'Shared flags'));
  }
  return parser.usage([...usage, '[flags]'].join(' '));
}

function record(flag: Flag, text: string | undefined, { inputs, flags }: Invocation): void {
  Object.assign(flags, flag.sets);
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

/** Reads the words after a command's name. */
export function parseInvocation(command: CommandInfo, words: readonly string[]): Invocation {
  const invocation: Invocation = { inputs: {}, flags: {} };
  const parser = parserOf(command)
    .configureOutput({ outputError: () => undefined })
    .exitOverride(() => {
      // Only a last flag without its value ends the parsing of options.
      throw missingValue(words.at(-1) ?? '');
    });
  // Commander's own values won't do: it would keep a command's --format and our --no-format as one.
  for (const flag of flagsOf(command)) {
    parser.on(`option:${flag.long.slice(2)}`, (text?: string) => {
      if (text !== undefined && isNextFlag(text, words)) throw missingValue(flag.long);
      record(flag, text, invocation);
    });
  }

  const { operands, unknown } = parser.parseOptions([...words]);
  if (invocation.flags.help) return invocation;
  const usage = `${parser.name()} ${parser.usage()}`;
  if (unknown[0] !== undefined) throw unknownFlag(unknown[0], command, usage);
  const { given, extra } = readArguments(command, operands);
  if (extra !== undefined) throw extraArgument(extra, command, usage);
  return { ...invocation, inputs: { ...invocation.inputs, ...Object.fromEntries(given) } };
}
