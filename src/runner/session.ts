import nodeFs from 'node:fs';
import { commandsOf, infoOf } from '../commands/make/generator-commands.js';
import type { CommandInfo, InputValue, RunFlags, RunResult } from '../core/command.js';
import type { Config } from '../core/config.js';
import { checkInputs, isMissing } from '../core/inputs.js';
import type { Command, Plugin } from '../core/plugins.js';
import { take } from '../core/registry.js';
import type { Ui } from '../core/ui.js';
import type { KnownCommand } from '../pipeline/built-in.js';
import { findLocation } from '../project/location.js';
import { loadSetup, type ProjectSetup } from '../project/setup.js';
import { httpTargets } from '../targets/http/index.js';
import type { FileSystem } from '../tree/file-system.js';
import { Tree } from '../tree/tree.js';
import { builtIn } from './built-in.js';
import { withApp } from './nearby-app.js';
import { failureOf } from './result.js';

export interface SessionOptions {
  cwd: string;
  /** The commands of a front end, such as `serve`. */
  commands?: readonly Command[];
  fs?: FileSystem;
  /** Stands in for the project's config file. */
  config?: Config;
}

export interface RunOptions {
  flags: RunFlags;
  ui: Ui;
}

/** A project's commands, ready to be listed and run. Both front ends and the public API use this. */
export interface Session {
  root: string;
  config: Config;
  commands(): CommandInfo[];
  find(nameOrAlias: string): CommandInfo | undefined;
  /** The names of the field types and relations. */
  fieldTypes(): string[];
  /** Never throws: a failure is in the result. */
  run(name: string, inputs: Record<string, InputValue>, options: RunOptions): Promise<RunResult>;
}

async function askForMissing(
  { inputs = {} }: Command,
  given: Record<string, InputValue>,
  ui: Ui,
): Promise<Record<string, InputValue>> {
  const answers = { ...given };
  for (const [name, input] of Object.entries(inputs)) {
    if (ui.ask && isMissing(input, answers[name])) answers[name] = await ui.ask(name, input);
  }
  return answers;
}

/** `api` is what the project's config gets when it imports `stubsmith`. */
export async function createSession(
  { cwd, commands: extra = [], fs, config }: SessionOptions,
  api: object,
): Promise<Session> {
  // Help only reads the project, so the module that writes to disk is not loaded before a run.
  const reader = fs ?? nodeFs;
  const location = await withApp(findLocation(cwd, reader), reader);
  const plugins: Plugin[] = [...builtIn, { commands: extra }];
  const open = (root: string): Promise<ProjectSetup> =>
    loadSetup(root, new Tree(root, reader), { plugins, httpTargets }, { given: config, api });
  const project = await open(location.root);
  const commands = commandsOf(project.registry);
  const lookUp = (name: string): KnownCommand | undefined =>
    commands.get(name) ?? [...commands.values()].find(({ value }) => value.aliases?.includes(name));

  async function run(
    name: string,
    given: Record<string, InputValue>,
    options: RunOptions,
    depth = 0,
  ): Promise<RunResult> {
    try {
      const find = (wanted: string): KnownCommand =>
        lookUp(wanted) ?? take(commands, wanted, 'command');
      const command = find(name);
      const inputs = checkInputs(
        command.value.inputs ?? {},
        await askForMissing(command.value, given, options.ui),
      );
      const root = command.value.rootOf?.(location, inputs) ?? project.root;
      const { execute } = await import('./execute.js');
      return await execute({
        ...options,
        ...(command.value.isDryRun?.(inputs) && { flags: { ...options.flags, dryRun: true } }),
        setup: root === project.root ? project : await open(root),
        location,
        fs: fs ?? (await import('../tree/disk.js')).disk,
        command,
        inputs,
        find,
        depth,
        runApart: (other, otherInputs, deeper) => run(other, otherInputs, options, deeper),
      });
    } catch (error) {
      return failureOf(error);
    }
  }

  return {
    root: project.root,
    config: project.config,
    commands: () => [...commands.values()].map(infoOf),
    find(name) {
      const found = lookUp(name);
      return found && infoOf(found);
    },
    fieldTypes: () => project.registry.types.names(),
    run,
  };
}
