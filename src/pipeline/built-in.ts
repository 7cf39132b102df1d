import type { Inputs, InputValues } from '../core/command.js';
import type { Command, CommandContext, Generator, GeneratorContext } from '../core/plugins.js';
import type { Registered } from '../core/registry.js';
import type { Location } from '../project/location.js';
import type { View } from './view.js';
import type { Workspace } from './workspace.js';

// Commands, and generators that work with the project's own app or config, need more than the
// public API has. They take it as a second argument, which no function of the user's is given.

/** What the runner must know of a command before it runs. */
export interface CommandTraits {
  /** The folder that it works on, if that is not always the nearest package's. */
  rootOf?: (location: Location, inputs: InputValues) => string;
  /** Whether these inputs ask it to write nothing, as `--dry-run` does. */
  isDryRun?: (inputs: InputValues) => boolean;
  /** Keeps the run out of the undo history. */
  skipsHistory?: boolean;
}

export type KnownCommand = Registered<Command & CommandTraits>;

interface BuiltInCommand<All extends Inputs> extends Omit<Command<All>, 'run'>, CommandTraits {
  run: (context: CommandContext<All>, workspace: Workspace) => void | Promise<void>;
}

interface BuiltInGenerator<All extends Inputs> extends Omit<Generator<All>, 'run'> {
  run: (context: GeneratorContext<All>, workspace: Workspace, view: View) => Promise<void>;
}

/** Holds `run` functions, because a user's generator may inherit one from the one it replaces. */
const builtInRuns = new WeakSet<object>();

export function builtInCommand<const All extends Inputs = Inputs>(
  command: BuiltInCommand<All>,
): Command & CommandTraits {
  builtInRuns.add(command.run);
  return command as unknown as Command;
}

export function builtInGenerator<const All extends Inputs = Inputs>(
  generator: BuiltInGenerator<All>,
): Generator {
  builtInRuns.add(generator.run);
  return generator as unknown as Generator;
}

/** Calls the `run` of a command or a generator. Only a built-in one gets `internals`. */
export function callRun<Context, Result>(
  owner: { run?: (context: Context, ...internals: never[]) => Result },
  context: Context,
  ...internals: [Workspace, View?]
): Result | undefined {
  const isBuiltIn = owner.run !== undefined && builtInRuns.has(owner.run);
  return owner.run?.(context, ...((isBuiltIn ? internals : []) as never[]));
}
