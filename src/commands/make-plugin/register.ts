import { imported } from '../../core/code.js';
import { inputError } from '../../core/errors.js';
import { namesOf } from '../../core/names.js';
import type { GeneratorContext, Plugin } from '../../core/plugins.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { findConfigFile } from '../../project/config/load.js';

type Context = Omit<GeneratorContext, 'inputs'>;

export interface NewPlugin {
  /** The list of the config that it joins. */
  kind: keyof Plugin;
  /** What its `name` will be. */
  pluginName: string;
  stub: string;
  data?: object;
}

/** Whether Stubsmith or a package has this name already. The config's own entry doesn't count. */
export function replaces(workspace: Workspace, kind: keyof Plugin, name: string): boolean {
  let entry: { source: string; replaces: typeof entry } | undefined;
  entry = workspace.project.registry[kind].get(name);
  while (entry?.source === 'config') entry = entry.replaces;
  return entry !== undefined;
}

/** Writes a plugin's file, and adds it to the config, which is created if need be. */
export async function addPlugin(
  context: Context,
  workspace: Workspace,
  { kind, pluginName, stub, data }: NewPlugin,
): Promise<void> {
  const { files, destination = '' } = context;
  const isDefined = workspace.project.registry[kind].get(pluginName)?.source === 'config';
  if (isDefined && !files.exists(destination)) {
    throw inputError(
      `The config has "${pluginName}" in its ${kind} already.`,
      'Edit that one, or choose another name.',
    );
  }
  if (replaces(workspace, kind, pluginName)) {
    context.notice(`"${pluginName}" exists already, so ${destination} replaces and calls it.`);
  }

  const identifier = namesOf(`${context.fullName} ${kind.slice(0, -1)}`).camel;
  await context.render(stub, { data: { identifier, pluginName, ...data } });

  let config = findConfigFile(files);
  if (config === undefined) {
    config = 'stubsmith.config.ts';
    await context.render('plugins/config.ts.hbs', { to: config });
  }
  // From JavaScript, a TypeScript file is found only by its real name.
  const module = config.endsWith('ts') ? `/${destination}` : `./${destination}`;
  await context.addToList(config, { configKey: kind }, imported(identifier, module));

  // The lines that the user adds import the new file, so that is written all the same.
  const { conflicts } = workspace.report;
  const at = conflicts.findIndex(({ path }) => path === config);
  const [refusal] = at === -1 ? [] : conflicts.splice(at, 1);
  if (!refusal) return;
  const lines = refusal.hint.slice(refusal.hint.indexOf('\n'));
  context.notice(
    `Warning: "${pluginName}" is not registered yet, because ${config} ${refusal.problem}. Add these lines:${lines}`,
  );
}
