import type { CommandInfo } from '../../src/core/command.js';

/** A built-in generator as a front end sees it, with any of its parts replaced. */
export function commandInfo(parts: Partial<CommandInfo> = {}): CommandInfo {
  return {
    name: 'make:resource',
    description: 'Make a resource',
    group: 'Resources',
    aliases: [],
    examples: [],
    effect: 'app',
    source: 'stubsmith',
    inputs: {
      name: { argument: true, required: true, format: 'name' },
      field: { argument: true, type: 'list', format: 'fields' },
      fields: { format: 'fields' },
      tableName: {},
      route: {},
      scope: { choices: ['none', 'user'] },
      only: { type: 'list' },
      options: { type: 'list', format: 'options' },
      softDeletes: { type: 'boolean' },
      install: { type: 'boolean', default: true, description: 'Install the packages' },
    },
    ...parts,
  };
}
