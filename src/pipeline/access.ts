import type { CommandContext, GeneratorContext } from '../core/plugins.js';
import type { Location } from '../project/location.js';
import type { InputValue } from '../core/command.js';
import type { Run } from './run.js';

// What built-in commands need beyond the public API. It is kept out of the public types.

const RUN = Symbol.for('stubsmith.run');

export function attachRun<Context extends object>(context: Context, run: Run): Context {
  return Object.assign(context, { [RUN]: run });
}

export function runOf(context: Pick<CommandContext | GeneratorContext, 'files'>): Run {
  return (context as unknown as { [RUN]: Run })[RUN];
}

/** For a command that may work on another folder than the nearest package's, or only look. */
export interface Rooted {
  rootOf?: (location: Location, inputs: Readonly<Record<string, InputValue>>) => string;
  /** Whether these inputs ask it to write nothing, as `--dry-run` does. */
  isDryRun?: (inputs: Readonly<Record<string, InputValue>>) => boolean;
}
