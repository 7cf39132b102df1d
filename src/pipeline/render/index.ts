import { setImmediate } from 'node:timers/promises';
import type { ResourceRecord } from '../../project/records.js';
import { refreshBaseFiles } from '../base/files.js';
import type { Plan } from '../plan/index.js';
import type { Workspace } from '../workspace.js';
import { removeGenerated, startPass } from './generator-files.js';
import { renderResource, type DeferredCall } from './resource.js';

export type { DeferredCall };

export interface Rendered {
  /** The new record of each resource that was rendered. */
  records: ResourceRecord[];
  /** Those of the records whose tables belong in the migration. */
  migrating: ResourceRecord[];
  deferred: DeferredCall[];
}

const MANY_RESOURCES = 10;

/**
 * An edit reads the whole shared file, so one for each resource takes quadratic time, and a large
 * build adds all lines at its end. That is not done where a plugin's own code might read such a file.
 */
function mayAddLinesLast({ project }: Workspace, { tasks }: Plan): boolean {
  const used = new Set(tasks.flatMap(({ definition }) => Object.keys(definition.generators)));
  const mayRead = [...used].some((name) => {
    const { source, value } = project.registry.generators.get(name) ?? {};
    return source !== 'stubsmith' && value && ('run' in value || 'when' in value);
  });
  return tasks.length > MANY_RESOURCES && !mayRead;
}

/** Runs the generators of a plan, and merges what they give with the files in the tree. */
export async function render(workspace: Workspace, plan: Plan): Promise<Rendered> {
  const { view, goal, removed, tasks } = plan;
  const pass = startPass(workspace, view, mayAddLinesLast(workspace, plan));
  for (const { resource, outputs } of removed)
    for (const output of Object.values(outputs)) await removeGenerated(pass, resource.name, output);
  // Base files go first, because what they can do decides how resources call them.
  if (goal.refresh) await refreshBaseFiles(workspace, view);

  const rendered: Rendered = { records: [], migrating: [], deferred: [] };
  const progress = workspace.ui.progress('Generating', tasks.length);
  try {
    for (const task of tasks) {
      const { record, migrates, deferred } = await renderResource(pass, task);
      rendered.records.push(record);
      if (migrates) rendered.migrating.push(record);
      rendered.deferred.push(...deferred);
      progress.step(task.definition.name);
      // Lets Ctrl-C and the progress line through.
      await setImmediate();
    }
    await pass.sharedFiles.addWaiting();
  } finally {
    progress.done();
  }
  return rendered;
}
