import { Command } from 'commander';
import type { CommandInfo } from '../core/command.js';
import { SHARED_FLAGS } from '../runner/flags.js';
import { parserOf, spellingOf } from './parse.js';
import type { Screen } from './terminal.js';

const ABOUT = 'Stubsmith generates backend features that run unedited, and merges with your edits.';

const MAIN_EXAMPLES = [
  'stubsmith make:resource Post --fields="title:string,category:belongsTo"',
  'stubsmith make:field Post published:boolean --dry-run',
  'stubsmith help make:resource',
];

function block(heading: string, lines: readonly string[], { colors }: Screen): string {
  return lines.length === 0 ? '' : [colors.bold(heading), ...lines].join('\n  ');
}

/** Commander's help for a command, in our style, between what it is about and its examples. */
function page(about: string, command: Command, examples: string[], screen: Screen): string {
  const { bold, cyan } = screen.colors;
  command.configureOutput({ getOutHasColors: () => true }).configureHelp({
    helpWidth: screen.columns,
    visibleArguments: ({ registeredArguments }) => [...registeredArguments],
    subcommandTerm: (subcommand) => subcommand.name(),
    styleTitle: (title) =>
      title === 'Usage:' ? `${bold('Usage')}\n ` : bold(title.replace(/^(Arguments):$/, '$1')),
    styleArgumentTerm: cyan,
    styleOptionTerm: cyan,
    styleSubcommandTerm: cyan,
  });
  const body = command.helpInformation().slice(0, -1);
  return [about, body, block('Examples', examples, screen)].filter(Boolean).join('\n\n');
}

export function overview(commands: readonly CommandInfo[], screen: Screen): string {
  const program = new Command('stubsmith').usage('<command> [arguments] [flags]');
  const list = (group: string, term: string, description: string): Command =>
    program.addCommand(new Command(term).description(description).helpGroup(group));
  for (const { group, name, description } of commands) list(group, name, description);
  // Commander puts options above commands, so to come last the flags are listed as commands.
  for (const flag of SHARED_FLAGS) list('Shared flags', spellingOf(flag), flag.description);
  list('Shared flags', '-V, --version', 'Show the version');
  return page(ABOUT, program.helpOption(false).helpCommand(false), MAIN_EXAMPLES, screen);
}

export function commandHelp(command: CommandInfo, screen: Screen): string {
  const names = [command.name, ...command.aliases];
  const examples = command.examples.map((line) =>
    names.includes(line.split(' ')[0] ?? '') ? `stubsmith ${line}` : line,
  );
  // The aliases go below the usage, in the place that commander keeps for a description.
  const parser = parserOf(command).description(block('Aliases', command.aliases, screen));
  return page(command.description, parser, examples, screen);
}
