import { imported } from '../../core/code.js';
import { inputError } from '../../core/errors.js';
import { namesOf } from '../../core/names.js';
import type { GeneratorContext, Plugin } from '../../core/plugins.js';
import type { Shelf } from '../../core/registry.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { findConfigFile } from '../../project/config/load.js';

interface NewPlugin {
  /** The list of the config that it joins. */
  kind: keyof Plugin;
  name: string;
  stub: string;
  data?: object;
}

/** Whether Stubsmith or a package has this name already. The config's own entry doesn't count. */
export function replaces(shelf: Shelf<unknown>, name: string): boolean {
  let entry = shelf.get(name);
  while (entry?.source === 'config') entry = entry.replaces;
  return entry !== undefined;
}

/** Writes a plugin's file, and adds it to the config, which is created if need be. */
export async function addPlugin(
  context: Omit<GeneratorContext, 'inputs'>,
  { project, report: { conflicts } }: Workspace,
  { kind, name, stub, data }: NewPlugin,
): Promise<void> {
  const { files, destination = '' } = context;
  const shelf = project.registry[kind];
  if (shelf.get(name)?.source === 'config' && !files.exists(destination)) {
    const hint = 'Edit that one, or choose another name.';
    throw inputError(`The config has "${name}" in its ${kind} already.`, hint);
  }
  if (replaces(shelf, name))
    context.notice(`"${name}" exists already, so ${destination} replaces and calls it.`);

  const identifier = namesOf(`${context.fullName} ${kind.slice(0, -1)}`).camel;
  await context.render(stub, { data: { identifier, pluginName: name, ...data } });

  let config = findConfigFile(files);
  if (config === undefined) {
    config = 'stubsmith.config.ts';
    await context.render('plugins/config.ts.hbs', { to: config });
  }
  // From JavaScript, a TypeScript file is found only by its real name.
  const module = config.endsWith('ts') ? `/${destination}` : `./${destination}`;
  await context.addToList(config, { configKey: kind }, imported(identifier, module));

  // A config that can't be edited only gets a warning: the lines to add by hand need the new file.
  const at = conflicts.findIndex(({ path }) => path === config);
  const [refusal] = at === -1 ? [] : conflicts.splice(at, 1);
  if (!refusal) return;
  const lines = refusal.hint.slice(refusal.hint.indexOf('\n'));
  context.notice(
    `Warning: "${name}" is not registered yet, because ${config} ${refusal.problem}. Add these lines:${lines}`,
  );
}
