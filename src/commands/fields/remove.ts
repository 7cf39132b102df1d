import type { MigrationOptions } from '../../core/data-target.js';
import type { FieldDefinition, ResourceDefinition } from '../../core/definitions.js';
import { inputError } from '../../core/errors.js';
import { editable, type Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { linkResources } from '../../core/resources/link.js';
import { incomingLinks, requireModel } from '../../core/resources/lookup.js';
import type { Workspace } from '../../pipeline/workspace.js';
import { applyRevision } from '../make/make.js';
import { columnsOf, keysOf, requireField } from './find.js';
import { followField } from './uses/follow.js';

export function dropField(revision: Revision, model: { name: string }, key: string): void {
  const definition = editable(revision, model);
  definition.fields = definition.fields.filter((field) => field.key !== key);
}

/**
 * Deals with the field on another model that a removed relation followed: it goes too if it was
 * added for that relation alone.
 */
export function releaseHolder(
  revision: Revision,
  { name }: ResourceDefinition,
  { key, target = '', via, type }: FieldDefinition,
): void {
  const holder = revision.catalog.get(target)?.fields.find((field) => field.key === via);
  if (!holder) return;
  const isFollowed = incomingLinks(revision.catalog)
    .get(target)
    ?.some(({ field }) => field.via === via);
  if (holder.implied && !isFollowed) {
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
export function noteSharedPivot(
  revision: Revision,
  { name }: ResourceDefinition,
  { pivot }: FieldDefinition,
): void {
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

export async function removeFields(
  workspace: Workspace,
  revision: Revision,
  model: string,
  inputs: readonly string[],
  migration?: MigrationOptions,
): Promise<void> {
  const { project } = workspace;
  const definition = requireModel(revision.catalog, model);
  const { name } = definition;
  const { source, primaryKey } = definition.existing ?? {};
  if (source) throw writtenByHand(name, source);
  const fields = new Set(inputs.map((input) => requireField(project, revision, definition, input)));
  for (const { key, column, existing } of fields) {
    if (existing?.primary ?? primaryKey?.columns.includes(column)) {
      throw inputError(
        `"${key}" is the primary key of ${name}, so it can't be removed.`,
        `To remove the whole resource: stubsmith destroy ${name}`,
      );
    }
    dropField(revision, definition, key);
  }
  for (const field of fields) {
    releaseHolder(revision, definition, field);
    noteSharedPivot(revision, definition, field);
  }
  linkResources(revision, []);
  await applyRevision(workspace, revision, { asked: new Map([[name, []]]), migration });
  await followField(workspace, name, {
    keys: new Map([...fields].flatMap(keysOf).map((key) => [key, undefined])),
    columns: [...fields].flatMap(columnsOf),
  });
}
