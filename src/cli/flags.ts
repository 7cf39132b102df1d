import type { CommandInfo, Effect, Input, RunFlags } from '../core/command.js';
import { flagOf } from '../core/inputs.js';

/** What the shared flags set. */
export interface Settings extends RunFlags {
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
  sets?: Settings;
}

const WRITERS: Effect[] = ['app', 'config'];

/** A project's own command gets no `--dry-run`: nothing here could hold back what it does. */
const SHARED: (Flag & { effects?: Effect[] })[] = [
  {
    long: '--dry-run',
    description: 'Print the diff and write nothing',
    sets: { dryRun: true },
    effects: WRITERS,
  },
  {
    long: '--force',
    description: 'Overwrite your version of a file',
    sets: { force: true },
    effects: [...WRITERS, 'other'],
  },
  {
    long: '--yes',
    short: '-y',
    description: 'Confirm a destructive step',
    sets: { yes: true },
    effects: [...WRITERS, 'other'],
  },
  {
    long: '--markers',
    description: 'Write conflict markers where a merge fails',
    sets: { markers: true },
    effects: ['app'],
  },
  {
    long: '--no-format',
    description: 'Leave out Prettier',
    sets: { format: false },
    effects: WRITERS,
  },
  { long: '--json', description: 'Print the result as one JSON object', sets: { json: true } },
  { long: '--quiet', short: '-q', description: 'Print errors only', sets: { quiet: true } },
  { long: '--no-interaction', description: 'Never ask a question', sets: { interaction: false } },
  { long: '--cwd', placeholder: 'folder', description: 'Run as if started in this folder' },
  { long: '--help', short: '-h', description: 'Show help', sets: { help: true } },
];

export const sharedFlags: readonly Flag[] = SHARED;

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
    return [
      {
        long,
        placeholder: ['string', 'secret'].includes(kind) ? 'value' : kind,
        description,
        input: { name, declared },
      },
    ];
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
      const twin = SHARED.find(({ long, effects }) => long === flag.long && effects);
      return twin && !flag.placeholder ? { ...flag, short: twin.short, sets: twin.sets } : flag;
    });
  const all = [...own, ...SHARED.filter(({ effects }) => effects?.includes(effect) ?? true)];
  return all.filter((flag, index) => all.findIndex(({ long }) => long === flag.long) === index);
}

/** The inputs that are given by position. A list takes the remaining words, so it comes last. */
export function argumentsOf({ inputs }: Pick<CommandInfo, 'inputs'>): [string, Input][] {
  return Object.entries(inputs)
    .filter(([, input]) => input.argument)
    .sort(([, a], [, b]) => Number(a.type === 'list') - Number(b.type === 'list'));
}

export function usageOf(command: CommandInfo): string {
  const words = argumentsOf(command).map(([name, input]) => {
    const word = input.type === 'list' ? `${name}...` : name;
    return input.required && input.default === undefined ? `<${word}>` : `[${word}]`;
  });
  return ['stubsmith', command.name, ...words, '[flags]'].join(' ');
}

/** `-y, --yes` or `--cwd <folder>`. */
export function spellingOf({ short, long, placeholder }: Flag): string {
  return `${short ? `${short}, ` : ''}${long}${placeholder ? ` <${placeholder}>` : ''}`;
}
