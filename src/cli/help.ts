import { Help } from 'commander';
import type { CommandInfo } from '../core/command.js';
import {
  argumentsOf,
  describeInput,
  flagsOf,
  sharedFlags,
  spellingOf,
  usageOf,
  type Flag,
} from './flags.js';
import type { Output } from './terminal.js';

type Row = readonly [term: string, description: string];
type Section = readonly [heading: string, rows: readonly Row[]];

const MAIN_EXAMPLES = [
  'stubsmith make:resource Post --fields="title:string,category:belongsTo"',
  'stubsmith make:field Post published:boolean --dry-run',
  'stubsmith help make:resource',
];

function flagRows(flags: readonly Flag[]): Row[] {
  return flags.filter((flag) => !flag.hidden).map((flag) => [spellingOf(flag), flag.description]);
}

/** Sections whose descriptions share one column, and wrap inside it. */
function layOut(sections: readonly Section[], { colors, columns }: Output): string[] {
  const help = new Help();
  help.prepareContext({ helpWidth: columns });
  const width = Math.max(...sections.flatMap(([, rows]) => rows.map(([term]) => term.length)));
  return sections
    .filter(([, rows]) => rows.length > 0)
    .map(([heading, rows]) => {
      const lines = rows.map(([term, text]) =>
        help.formatItem(colors.cyan(term), width, text, help),
      );
      return [colors.bold(heading), ...lines].join('\n');
    });
}

function block(heading: string, lines: readonly string[], { colors }: Output): string[] {
  if (lines.length === 0) return [];
  return [[colors.bold(heading), ...lines.map((line) => `  ${line}`)].join('\n')];
}

export function overview(commands: readonly CommandInfo[], output: Output): string {
  const groups = [...new Set(commands.map((command) => command.group))].map((group): Section => {
    const members = commands.filter((command) => command.group === group);
    return [group, members.map(({ name, description }) => [name, description])];
  });
  const flags: Row[] = [...flagRows(sharedFlags), ['-V, --version', 'Show the version']];
  return [
    'Stubsmith generates backend features that run unedited, and merges with your edits.',
    ...block('Usage', ['stubsmith <command> [arguments] [flags]'], output),
    ...layOut([...groups, ['Shared flags', flags]], output),
    ...block('Examples', MAIN_EXAMPLES, output),
  ].join('\n\n');
}

export function commandHelp(command: CommandInfo, output: Output): string {
  const flags = flagsOf(command);
  const sections: Section[] = [
    ['Arguments', argumentsOf(command).map(([name, input]) => [name, describeInput(input)])],
    ['Flags', flagRows(flags.filter((flag) => flag.input))],
    ['Shared flags', flagRows(flags.filter((flag) => !flag.input))],
  ];
  const examples = command.examples.map((line) =>
    [command.name, ...command.aliases].includes(line.split(' ')[0] ?? '')
      ? `stubsmith ${line}`
      : line,
  );
  return [
    command.description,
    ...block('Usage', [usageOf(command)], output),
    ...block('Aliases', command.aliases, output),
    ...layOut(sections, output),
    ...block('Examples', examples, output),
  ]
    .filter(Boolean)
    .join('\n\n');
}
