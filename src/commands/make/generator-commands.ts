import type { CommandInfo, Inputs } from '../../core/command.js';
import type { Command, Generator } from '../../core/plugins.js';
import { definesResource, type Registered, type Registry } from '../../core/registry.js';
import { builtInCommand, type CommandTraits, type KnownCommand } from '../../pipeline/built-in.js';
import { startRevision } from '../../pipeline/workspace.js';
import {
  FIELD_INPUTS,
  NAME_INPUT,
  OPTIONS_INPUT,
  RESOURCE_INPUTS,
  STARTS_PROJECT,
  type ResourceInputs,
} from './inputs.js';

function sharedInputs({ subject, inputs = {} }: Generator, isResource: boolean): Inputs {
  if (subject === 'name') return { ...NAME_INPUT, ...OPTIONS_INPUT };
  const { field, ...flags }: Inputs = isResource
    ? RESOURCE_INPUTS
    : { ...NAME_INPUT, ...FIELD_INPUTS, ...OPTIONS_INPUT };
  // A list of fields would swallow the generator's own arguments.
  return field && !Object.values(inputs).some(({ argument }) => argument)
    ? { ...flags, field }
    : flags;
}

/** The `make:<generator>` command that every generator has. */
function commandOf(generator: Generator, registry: Registry): Command & CommandTraits {
  const { name, inputs: own = {} } = generator;
  const hasKnownNeeds = (generator.needs ?? []).every((need) => registry.generators.has(need));
  const isResource =
    hasKnownNeeds && generator.subject !== 'name' && definesResource(registry, name);
  const group = isResource ? 'Parts of a resource' : 'Generators';
  return builtInCommand({
    name: `make:${name}`,
    description: generator.description ?? `Run the ${name} generator`,
    group: generator.effect === 'config' ? 'Extending' : group,
    effect: generator.effect ?? 'app',
    examples: generator.examples ?? [`stubsmith make:${name} Post`],
    inputs: { ...sharedInputs(generator, isResource), ...own },
    ...(isResource ? STARTS_PROJECT : {}),
    async run(context, workspace) {
      const { makeOne } = await import('./make.js');
      const { requestOf, storedFor } = await import('./request.js');
      const given = Object.entries(context.inputs);
      const common = given.filter(([key]) => key === 'name' || !(key in own));
      const typed = Object.fromEntries(common) as ResourceInputs;
      const revision = startRevision(workspace);
      const stored = storedFor(revision, typed.name, generator.suffix);
      const inputs = Object.fromEntries(given.filter(([key]) => key in own));
      await makeOne(workspace, revision, name, requestOf(workspace, typed, stored), inputs);
    },
  });
}

/** Every command of a project. A command wins over a generator's own `make:` command. */
export function commandsOf(registry: Registry): Map<string, KnownCommand> {
  const commands = new Map<string, KnownCommand>();
  for (const { value, source } of registry.generators.values()) {
    const command = commandOf(value, registry);
    commands.set(command.name, { value: command, source, replaces: undefined });
  }
  const inherit = (command: Registered<Command>): Registered<Command> => {
    const replaces = command.replaces
      ? inherit(command.replaces)
      : commands.get(command.value.name);
    const inputs = { ...replaces?.value.inputs, ...command.value.inputs };
    return { ...command, replaces, value: { ...replaces?.value, ...command.value, inputs } };
  };
  const declared = [...registry.commands].map(
    ([name, command]) => [name, inherit(command)] as const,
  );
  return new Map([...declared, ...[...commands].filter(([name]) => !registry.commands.has(name))]);
}

export function infoOf({ value, source }: KnownCommand): CommandInfo {
  const { name, description = '', group = 'Project', effect = 'other' } = value;
  const { aliases = [], examples = [], inputs = {} } = value;
  return { name, description, group, aliases, examples, inputs, effect, source };
}
