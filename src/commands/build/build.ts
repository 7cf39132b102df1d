import { basename } from 'node:path';
import { ACCESS_LEVELS, type Catalog } from '../../core/definitions.js';
import { nearest } from '../../core/errors.js';
import { culpritOf } from '../../core/resources/culprit.js';
import type { Revision } from '../../core/resources/declare.js';
import { findExactly } from '../../core/resources/lookup.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { scriptCommand } from '../../pipeline/write/package-json.js';
import { findLocation } from '../../project/location.js';
import type { MakeRequest } from '../make/request.js';
import { makeAndNoteMoves } from '../make/whole-resource.js';
import { readDraft } from './file.js';
import { Outline } from './outline.js';
import { parseDraft, type DraftModel } from './parse.js';

/** Where in the draft the model or field stands that an error is about. */
function offsetOf(error: unknown, catalog: Catalog, models: DraftModel[]): number | undefined {
  const culprit = error instanceof Error ? culpritOf(error) : undefined;
  if (!culprit) return undefined;
  const definition = [...catalog.values()].find(({ table }) => table === culprit.table);
  const name = culprit.model ?? definition?.name;
  const key = culprit.field ?? definition?.fields.find((one) => one.column === culprit.column)?.key;
  const model = models.find(({ request }) => request.name.toLowerCase() === name?.toLowerCase());
  return model && (model.fieldOffsets.get(key ?? '') ?? model.offset);
}

/** Older drafts used `access` as a value for stubs. It stays one for a resource that stores it so. */
function settleAccess(revision: Revision, request: MakeRequest): MakeRequest {
  const { name, access, options = {} } = request;
  const stored = findExactly(revision.stored, name)?.options ?? {};
  if (access !== undefined && 'access' in stored && !('access' in options)) {
    revision.notice(
      `${name} has "access" stored as a value for stubs, so it stays one. To say who may use its routes, run: stubsmith make:resource ${name} --access ${access}`,
    );
    return { ...request, access: undefined, options: { ...options, access } };
  }
  for (const [key, value] of access === undefined ? Object.entries(options) : []) {
    const isLevel = (ACCESS_LEVELS as readonly string[]).includes(value);
    if (key === 'access' ? !isLevel : isLevel && nearest(key, ['access']) !== undefined) {
      revision.notice(
        `${name}: "${key}: ${value}" is a value for stubs. Who may use the routes is said by access: ${ACCESS_LEVELS.join(', ')}.`,
      );
    }
  }
  return request;
}

/** Blueprint lets these stand alone on a line, which isn't YAML. */
function withShorthandKeys(text: string): string {
  return text.replace(/^ +(id|timestamps(tz)?|softDeletes(tz)?|rememberToken)(?= *$)/gim, '$&:');
}

export async function buildDraft(workspace: Workspace, given?: string): Promise<void> {
  const { project, location, report } = workspace;
  const revision = startRevision(workspace);
  const [path, text] = readDraft(workspace, given);
  // A folder that holds only the draft counts as empty.
  const here = project.base
    ? location
    : findLocation(location.cwd, project.tree.fs, basename(path));
  const outline = new Outline(path, withShorthandKeys(text));
  const models = parseDraft(outline, project.registry, revision.catalog);
  models.flatMap(({ notices }) => notices).forEach(report.notice);
  try {
    const requests = models.map(({ request }) => settleAccess(revision, request));
    await makeAndNoteMoves({ ...workspace, location: here }, revision, requests);
  } catch (error) {
    throw outline.placed(error, offsetOf(error, revision.catalog, models));
  }
  if (project.tree.fileChanges().length > 0) report.nextSteps.add(scriptCommand(project, 'test'));
}
