import type { CommandInfo } from '../core/command.js';
import type { ConsoleSettings } from './settings.js';

/** Whoever holds a token. */
export interface Caller {
  name: string;
  roles: readonly string[];
}

export function isAdmin(caller: Caller): boolean {
  return caller.roles.includes('admin');
}

/** A rule for any of a command's names is a rule for the command. */
function matches(glob: string, { name, aliases }: CommandInfo): boolean {
  const escaped = glob.replace(/[.+?^${}()|[\]\\]/g, '\\$&');
  const pattern = new RegExp(`^${escaped.replace(/\*+/g, '.*')}$`);
  return [name, ...aliases].some((candidate) => pattern.test(candidate));
}

function isAllowedByDefault({ name, source, effect }: CommandInfo): boolean {
  if (source !== 'stubsmith') return false;
  return effect === 'read' || (effect === 'app' && name.startsWith('make:'));
}

export function mayRun(caller: Caller, command: CommandInfo, rules: ConsoleSettings): boolean {
  const isListed = (globs: readonly string[]): boolean =>
    globs.some((glob) => matches(glob, command));

  if (command.name === 'serve' || isListed(rules.deny)) return false;
  if (!isAllowedByDefault(command) && !isListed(rules.allow)) return false;
  if (isAdmin(caller)) return true;
  if (command.effect === 'config') return false;
  return Object.entries(rules.roles)
    .filter(([glob]) => matches(glob, command))
    .every(([, roles]) => roles.some((role) => caller.roles.includes(role)));
}
