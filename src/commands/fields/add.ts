import type { MigrationOptions } from '../../core/data-target.js';
import type { FieldDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { checkDistinct } from '../../core/fields/parse.js';
import { dropAutomaticFields, editable, redefine } from '../../core/resources/declare.js';
import { linkResources } from '../../core/resources/link.js';
import { requireModel } from '../../core/resources/lookup.js';
import { findEnums } from '../../pipeline/enums.js';
import { changedDefinitions } from '../../pipeline/plan/generators.js';
import { startRevision, storedCatalog, type Workspace } from '../../pipeline/workspace.js';
import { adoptTables } from '../import/hand-written.js';
import { FIELD_INPUTS, type ResourceInputs } from '../make/inputs.js';
import { applyRevision } from '../make/make.js';
import { readTypedFields } from '../make/typed-fields.js';

/** The fields that the command was given. In a terminal, it asks for them if there are none. */
export async function askForFields(
  workspace: Workspace,
  inputs: ResourceInputs,
): Promise<FieldDefinition[]> {
  const stored = requireModel(storedCatalog(workspace.project), inputs.name);
  const { name } = stored;
  const isGiven = Boolean(inputs.field?.length || inputs.fields?.length);
  const answer = isGiven ? undefined : await workspace.ui.ask?.('fields', FIELD_INPUTS.fields);
  const given = answer ? { name, fields: [answer].flat().map(String) } : inputs;
  const typed = readTypedFields(workspace, given, stored);
  const { fields, id = stored.id, softDeletes = stored.softDeletes } = typed;
  if (id !== stored.id || softDeletes !== stored.softDeletes) {
    const flag = id === stored.id ? `--${softDeletes ? '' : 'no-'}soft-deletes` : `--id ${id}`;
    throw inputError(
      `${flag} is an option of ${name}, not a field.`,
      `Give it with: stubsmith make:resource ${name} ${flag}`,
    );
  }
  // A word such as "timestamps" is no field, and reading it has left a notice that says so.
  if (fields === undefined && (isGiven || answer)) return [];
  if (fields?.length) return fields;
  throw inputError(
    'No field was given.',
    `Give them after the name or with --fields: stubsmith make:field ${name} views:integer`,
  );
}

/** Adds fields to a resource. One that it has already is redefined in its place. */
export async function addFields(
  workspace: Workspace,
  model: string,
  fields: FieldDefinition[],
  migration?: MigrationOptions,
): Promise<void> {
  const { project, report } = workspace;
  const revision = startRevision(workspace);
  const { name } = requireModel(revision.catalog, model);
  await adoptTables(project, revision, [{ name, fields: [...fields] }]);
  const definition = editable(revision, { name });
  await findEnums(project, fields);

  const redefined: string[] = [];
  for (const field of fields) {
    const at = definition.fields.findIndex(({ key }) => key === field.key);
    if (at === -1) definition.fields.push(field);
    else {
      definition.fields[at] = redefine(field, definition.fields[at]);
      redefined.push(`"${field.key}"`);
    }
  }
  dropAutomaticFields(revision, definition);
  checkDistinct(definition.fields);
  linkResources(revision, [name]);

  if (changedDefinitions(revision).length === 0) report.notice(`${name} has those fields already.`);
  else if (redefined.length > 0)
    report.notice(`${name} had ${redefined.join(', ')} already. What you gave replaces that.`);
  await applyRevision(workspace, revision, { asked: new Map([[name, []]]), migration });
}
