import type { CommandInfo, Effect, Input, InputValue, RunFlags } from '../core/command.js';
import { flagOf } from '../core/inputs.js';

/** What the shared flags set. */
export interface SharedFlags extends RunFlags {
  json?: boolean;
  quiet?: boolean;
  interaction?: boolean;
  help?: boolean;
}

export interface Flag {
  long: string;
  short?: string;
  /** The name of its value in help. A switch has none. */
  placeholder?: string;
  description: string;
  hidden?: boolean;
  /** The command's input that it gives, and what a switch gives it. */
  input?: { name: string; declared: Input; value?: boolean };
  sets?: SharedFlags;
}

const WRITERS: Effect[] = ['app', 'config'];

/** Which commands take each run flag. We could not hold back a project's own for `--dry-run`. */
export const RUN_FLAG_EFFECTS: Readonly<Record<string, Effect[]>> = {
  '--dry-run': WRITERS,
  '--force': [...WRITERS, 'other'],
  '--yes': [...WRITERS, 'other'],
  '--markers': ['app'],
  '--no-format': WRITERS,
};

export const SHARED_FLAGS: readonly Flag[] = [
  { long: '--dry-run', description: 'Print the diff and write nothing', sets: { dryRun: true } },
  { long: '--force', description: 'Overwrite your version of a file', sets: { force: true } },
  { long: '--yes', short: '-y', description: 'Confirm a destructive step', sets: { yes: true } },
  {
    long: '--markers',
    description: 'Write conflict markers where a merge fails',
    sets: { markers: true },
  },
  { long: '--no-format', description: 'Leave out Prettier', sets: { format: false } },
  { long: '--json', description: 'Print the result as one JSON object', sets: { json: true } },
  { long: '--quiet', short: '-q', description: 'Print errors only', sets: { quiet: true } },
  { long: '--no-interaction', description: 'Never ask a question', sets: { interaction: false } },
  { long: '--cwd', placeholder: 'folder', description: 'Run as if started in this folder' },
  { long: '--help', short: '-h', description: 'Show help', sets: { help: true } },
];

/** An input's description, with its choices and its default. */
export function describeInput(input: Input): string {
  const fallback = input.type === 'boolean' ? '' : String(input.default ?? '');
  const facts = [
    input.choices?.join(', '),
    fallback !== '' && input.format !== 'secret' && `default: ${fallback}`,
    input.required && !input.argument && input.default === undefined && 'required',
  ].filter(Boolean);
  return [input.description, facts.length > 0 && `(${facts.join('; ')})`].filter(Boolean).join(' ');
}

function flagsOfInput(name: string, declared: Input): Flag[] {
  const long = flagOf(name);
  const description = describeInput(declared);
  if (declared.type !== 'boolean') {
    const kind = declared.format ?? declared.type ?? 'string';
    const placeholder = ['string', 'secret'].includes(kind) ? 'value' : kind;
    return [{ long, placeholder, description, input: { name, declared } }];
  }
  // Both forms work, and help shows the one that changes something.
  return [true, false].map((value) => ({
    long: value ? long : `--no-${long.slice(2)}`,
    description: value || description === '' ? description : `Turn off: ${description}`,
    hidden: value === (declared.default ?? false),
    input: { name, declared, value },
  }));
}

/**
 * A command's own flags, then the shared ones that suit it. Its own flag hides a shared one that
 * is spelt alike, but its own `--dry-run`, `--force` or `--yes` still holds for what it generates.
 */
export function flagsOf({ inputs, effect }: CommandInfo): Flag[] {
  const own = Object.entries(inputs)
    .filter(([, input]) => !input.argument)
    .flatMap(([name, input]) => flagsOfInput(name, input))
    .sort((a, b) => Number(a.hidden ?? false) - Number(b.hidden ?? false))
    .map((flag) => {
      const twin = SHARED_FLAGS.find(({ long }) => long === flag.long && long in RUN_FLAG_EFFECTS);
      return twin && !flag.placeholder ? { ...flag, short: twin.short, sets: twin.sets } : flag;
    });
  const shared = SHARED_FLAGS.filter(
    ({ long }) => RUN_FLAG_EFFECTS[long]?.includes(effect) ?? true,
  );
  const all = [...own, ...shared];
  return all.filter((flag, index) => all.findIndex(({ long }) => long === flag.long) === index);
}

/** The inputs that are given by position. A list takes the remaining words, so it comes last. */
export function argumentsOf({ inputs }: CommandInfo): [string, Input][] {
  return Object.entries(inputs)
    .filter(([, input]) => input.argument)
    .sort(([, a], [, b]) => Number(a.type === 'list') - Number(b.type === 'list'));
}

/** Gives the words to the command's arguments in turn. `extra` is the first word that is left. */
export function readArguments(
  command: CommandInfo,
  words: readonly string[],
): { given: [string, InputValue][]; extra?: string } {
  const rest = [...words];
  const given = argumentsOf(command).flatMap(([name, { type }]): [string, InputValue][] =>
    rest.length === 0 ? [] : [[name, type === 'list' ? rest.splice(0) : rest.shift()]],
  );
  return { given, extra: rest[0] };
}
