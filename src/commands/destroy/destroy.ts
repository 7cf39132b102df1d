import type { MigrationOptions } from '../../core/data-target.js';
import type { Catalog, ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { incomingLinks, ownerOf, requireModel, type Link } from '../../core/resources/lookup.js';
import { noteImportsOfDeleted } from '../../pipeline/leftover-uses.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { dropField, releaseRelations } from '../fields/remove.js';
import { applyRevision } from '../make/make.js';

/** Whether a field of another model is only the far end of one of the resource's own relations. */
function isOtherSide({ fields }: ResourceDefinition, { from, field }: Link): boolean {
  if (field.via !== undefined) return true;
  return fields.some(({ target, via, pivot }) => {
    if (target !== from.name) return false;
    return field.pivot ? pivot?.table === field.pivot.table : field.implied && via === field.key;
  });
}

function refuseDependents(catalog: Catalog, definition: ResourceDefinition, links: Link[]): void {
  const { name } = definition;
  const pointers = links.filter((link) => !isOtherSide(definition, link));
  // A team's members are users, so every scope needs the User.
  const isUser = ownerOf(catalog, { scope: 'user' }) === definition;
  const owned = [...catalog.values()].filter(
    (other) => other.scope !== 'none' && (isUser || ownerOf(catalog, other) === definition),
  );
  const reasons = [
    ...pointers.map(({ from, field }) => `${from.name}'s ${field.key} points at it`),
    ...owned.map((other) => `${other.name} has --scope ${other.scope}`),
  ];
  if (reasons.length === 0) return;
  const steps = [
    ...pointers.map(({ from, field }) => `  stubsmith remove:field ${from.name} ${field.key}`),
    ...owned.map((other) => `  stubsmith make:resource ${other.name} --scope none`),
  ];
  throw inputError(
    `${name} can't be destroyed while ${reasons.join(', and ')}.`,
    ['Destroy those resources first, or change them:', ...steps].join('\n'),
  );
}

export async function destroyResource(
  workspace: Workspace,
  model: string,
  migration?: MigrationOptions,
): Promise<void> {
  const revision = startRevision(workspace);
  const { catalog, notice } = revision;
  const definition = requireModel(catalog, model);
  const { name } = definition;
  const links = (incomingLinks(catalog).get(name) ?? []).filter(({ from }) => from !== definition);
  refuseDependents(catalog, definition, links);

  catalog.delete(name);
  for (const { from, field } of links) {
    dropField(revision, from, field.key);
    notice(`${from.name} loses "${field.key}", its side of a relation with ${name}.`);
  }
  releaseRelations(revision, name, definition.fields);
  await applyRevision(workspace, revision, { asked: new Map([[name, []]]), migration });
  noteImportsOfDeleted(workspace);
}
