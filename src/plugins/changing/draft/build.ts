import { basename } from 'node:path';
import { StubsmithError } from '../../../core/errors.js';
import { culpritOf } from '../../../core/resources/blame.js';
import { scriptCommand } from '../../../pipeline/package-json.js';
import type { Run } from '../../../pipeline/run.js';
import { findLocation } from '../../../project/location.js';
import { makeAndNoteMoves } from '../moves.js';
import { readDraft } from './file.js';
import { Outline } from './outline.js';
import { parseDraft, type DraftModel } from './parse.js';

/** Where in the draft the model or field stands that an error is about. */
function offsetOf(run: Run, error: StubsmithError, models: DraftModel[]): number | undefined {
  const culprit = culpritOf(error);
  if (!culprit) return undefined;
  const definition = [...run.draft.catalog.values()].find(({ table }) => table === culprit.table);
  const name = culprit.model ?? definition?.name;
  const key = culprit.field ?? definition?.fields.find((one) => one.column === culprit.column)?.key;
  const model = models.find(({ request }) => request.name.toLowerCase() === name?.toLowerCase());
  return model && (model.fieldOffsets.get(key ?? '') ?? model.offset);
}

export async function buildDraft(run: Run, given: string | undefined): Promise<void> {
  const { path, text } = readDraft(run, given);
  if (!run.base) run.location = findLocation(run.location.cwd, run.tree.fs, basename(path));
  const outline = new Outline(path, text);
  const models = parseDraft(outline, run.project.registry);
  models.flatMap(({ notices }) => notices).forEach(run.notice);
  try {
    await makeAndNoteMoves(
      run,
      models.map(({ request }) => request),
    );
  } catch (error) {
    if (!(error instanceof StubsmithError) || error.code !== 'invalid-input') throw error;
    const offset = offsetOf(run, error, models);
    throw offset === undefined ? error : outline.error(offset, error.message, error.hint);
  }
  if (run.tree.fileChanges().length > 0) run.nextSteps.add(scriptCommand(run, 'test'));
}
