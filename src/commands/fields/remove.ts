import type { MigrationOptions } from '../../core/data-target.js';
import type { FieldDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { linkResources } from '../../core/resources/link.js';
import { incomingLinks, requireModel } from '../../core/resources/lookup.js';
import { startRevision, type Workspace } from '../../pipeline/workspace.js';
import { applyRevision } from '../make/make.js';
import { columnsOf, keysOf, requireField } from './find.js';
import { followField } from './uses/follow.js';

export function dropField(revision: Revision, model: { name: string }, key: string): void {
  const definition = editable(revision, model);
  definition.fields = definition.fields.filter((field) => field.key !== key);
}

/** The field on another model that holds a relation's column goes too, if it was added for it. */
function releaseHolder(revision: Revision, name: string, removed: FieldDefinition): void {
  const { key, target = '', via, type } = removed;
  const holder = revision.catalog.get(target)?.fields.find((field) => field.key === via);
  if (!holder) return;
  const links = incomingLinks(revision.catalog).get(target) ?? [];
  if (holder.implied && !links.some(({ field }) => field.via === via)) {
    dropField(revision, { name: target }, holder.key);
    revision.notice(`${target} loses "${via}", the other side of ${name}'s ${key}.`);
  } else if (type === 'morphMany') {
    revision.notice(
      `Rows of ${target} whose ${via} is a ${name} stay, and would pass to a later ${name} with the same id. Delete them with stubsmith make:migration.`,
    );
  } else {
    revision.notice(
      `${target} keeps "${via}", and so the relation. To drop it: stubsmith remove:field ${target} ${via}`,
    );
  }
}

/** A pivot table stays for as long as any model declares it. */
function noteSharedPivot(revision: Revision, name: string, { pivot }: FieldDefinition): void {
  if (!pivot) return;
  for (const other of revision.catalog.values()) {
    const key = other.fields.find((field) => field.pivot?.table === pivot.table)?.key;
    if (key === undefined) continue;
    const rest = pivot.type
      ? `${name}'s rows in it stay too.`
      : `To drop it: stubsmith remove:field ${other.name} ${key}`;
    return revision.notice(`The table ${pivot.table} stays, for ${other.name}'s ${key}. ${rest}`);
  }
}

/** Settles the other side of each relation among the fields that the model `name` has lost. */
export function releaseRelations(revision: Revision, name: string, lost: FieldDefinition[]): void {
  for (const field of lost) {
    releaseHolder(revision, name, field);
    noteSharedPivot(revision, name, field);
  }
  linkResources(revision, []);
}

export async function removeFields(
  workspace: Workspace,
  model: string,
  inputs: readonly string[],
  migration?: MigrationOptions,
): Promise<void> {
  const revision = startRevision(workspace);
  const definition = requireModel(revision.catalog, model);
  const { name } = definition;
  const { source, primaryKey } = definition.existing ?? {};
  if (source) throw writtenByHand(name, source);
  const named = inputs.map((input) => requireField(workspace.project, definition, input));
  const fields = [...new Set(named)];
  for (const { key, column, existing } of fields) {
    if (existing?.primary ?? primaryKey?.columns.includes(column)) {
      throw inputError(
        `"${key}" is the primary key of ${name}, so it can't be removed.`,
        `To remove the whole resource: stubsmith destroy ${name}`,
      );
    }
    dropField(revision, definition, key);
  }
  releaseRelations(revision, name, fields);
  await applyRevision(workspace, revision, { asked: new Map([[name, []]]), migration });
  const keys = new Map(fields.flatMap(keysOf).map((key) => [key, undefined]));
  await followField(workspace, name, keys, fields.flatMap(columnsOf));
}
