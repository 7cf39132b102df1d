import type { Revision } from '../core/resources/declare.js';
import { deleteResourceRecord, writeResourceRecord } from '../project/records.js';
import { saveBaseFiles } from './base/files.js';
import { prepareSchemaFile } from './base/schema-file.js';
import { updateSignIn } from './base/sign-in.js';
import { migrate } from './migration.js';
import { plan, type Goal, type Plan } from './plan/index.js';
import type { Project } from './project.js';
import { render, type DeferredCall, type Rendered } from './render/index.js';
import { reviewAccess } from './review/access.js';
import { reviewExposure } from './review/exposure.js';
import { noteHeldRows } from './review/held-rows.js';
import { noteUnfinished } from './review/unfinished.js';
import type { Workspace } from './workspace.js';

function save(project: Project, { removed }: Plan, { records }: Rendered): void {
  for (const { resource } of removed) {
    deleteResourceRecord(project.tree, resource);
    project.records.delete(resource.name);
  }
  for (const record of records) {
    writeResourceRecord(project.tree, record);
    project.records.set(record.resource.name, record);
  }
}

/**
 * The one way from changed definitions to pending files. Returns the calls that generators made
 * for other names, which are still to be run.
 */
export async function runPipeline(
  workspace: Workspace,
  revision: Revision,
  goal: Goal,
): Promise<DeferredCall[]> {
  const { project, report } = workspace;
  const planned = plan(workspace, revision, goal);
  await prepareSchemaFile(workspace, planned);
  const rendered = await render(workspace, planned);

  // A conflict fails the command, and nobody should be asked to confirm what won't be written.
  const hasFailed = report.conflicts.length > 0;
  if (!hasFailed) {
    reviewAccess(planned);
    await updateSignIn(workspace, planned);
    report.warnings.push(...reviewExposure(planned));
    await migrate(workspace, planned, rendered);
    await report.confirmWarnings();
    noteHeldRows(workspace, planned);
    noteUnfinished(workspace, planned);
  }
  // Also after a conflict, so that a later call in the same command doesn't report it again.
  save(project, planned, rendered);
  await saveBaseFiles(workspace, planned.view);
  return hasFailed ? [] : rendered.deferred;
}
