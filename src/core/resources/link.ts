import { isRelationKind, type FieldDefinition, type ResourceDefinition } from '../definitions.js';
import { inputError, suggest } from '../errors.js';
import { keyOf, namesOf } from '../names.js';
import { blaming } from './blame.js';
import { dropAutomaticFields, editable, type Revision } from './declare.js';
import { settleInflections } from './inflections.js';
import { baseName } from './lookup.js';
import { polymorphicName, settlePivot } from './pivots.js';
import { settleOwners, settleTarget } from './targets.js';

/** The kind of field that holds the column for each relation that has none of its own. */
const HELD_BY: Readonly<Record<string, string>> = {
  hasOne: 'belongsTo',
  hasMany: 'belongsTo',
  morphMany: 'morphTo',
};

function holders(
  other: ResourceDefinition,
  definition: ResourceDefinition,
  kind: string,
): FieldDefinition[] {
  return other.fields.filter(
    ({ type, target }) => type === kind && (kind === 'morphTo' || target === definition.name),
  );
}

function usualHolderKey(
  other: ResourceDefinition,
  definition: ResourceDefinition,
  kind: string,
): string {
  if (kind === 'morphTo') return keyOf(polymorphicName(baseName(other.name)));
  return other.name === definition.name ? 'parent' : keyOf(baseName(definition.name));
}

function addHolder(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
  key: string,
): void {
  const other = editable(revision, { name: field.target ?? '' });
  const type = HELD_BY[field.type] ?? '';
  if (other.fields.some((existing) => existing.key === key)) {
    throw inputError(
      `"${field.key}" needs a field on ${other.name}, but "${key}" is already something else there.`,
      `Name another in brackets: ${field.key}:${field.type}(otherName).`,
    );
  }
  // Rows that exist already have nothing to point at.
  const nullable =
    field.nullable || revision.stored.has(other.name) || other.name === definition.name;
  const { snake } = namesOf(key);
  other.fields.push({
    key,
    type,
    ...(type === 'belongsTo'
      ? { column: `${snake}_id`, target: definition.name }
      : { column: snake }),
    ...(nullable ? { nullable } : {}),
    implied: true,
  });
  dropAutomaticFields(revision, other);
  revision.notice(
    `${other.name} gains ${key}${nullable ? '?' : ''}:${type}, the other side of ${definition.name}'s ${field.key}.`,
  );
}

/** Pairs a hasOne, hasMany or morphMany with the field that holds its column. */
function settleHolder(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
): void {
  const kind = HELD_BY[field.type] ?? '';
  const other = revision.catalog.get(field.target ?? '');
  if (!other) return;
  const keys = holders(other, definition, kind).map(({ key }) => key);
  if (field.via !== undefined && keys.includes(field.via)) return;
  const claimed = definition.fields
    .filter((each) => each !== field && each.target === other.name)
    .map(({ via }) => via);
  const free = keys.filter((key) => !claimed.includes(key));
  const usual = usualHolderKey(other, definition, kind);
  const named = field.args?.[0] === undefined ? undefined : keyOf(field.args[0]);
  const chosen =
    named ??
    (free.length === 1 ? free[0] : free.find((key) => key === usual || field.key.startsWith(key)));
  if (chosen === undefined && free.length > 1) {
    throw inputError(
      `${other.name} has more than one ${kind} that "${field.key}" could follow.`,
      `Name it in brackets: ${field.key}:${field.type}(${free[0]}). ${suggest('', free)}`,
    );
  }
  if (claimed.includes(chosen ?? usual)) {
    throw inputError(
      `Two relations of ${definition.name} would follow "${chosen ?? usual}" on ${other.name}.`,
      `Give "${field.key}" its own: ${field.key}:${field.type}(otherName).`,
    );
  }
  field.via = chosen ?? usual;
  if (!keys.includes(field.via)) addHolder(revision, definition, field, field.via);
}

function settleOtherSide(
  revision: Revision,
  definition: ResourceDefinition,
  field: FieldDefinition,
): void {
  if (field.type in HELD_BY) settleHolder(revision, definition, field);
  else if (field.type !== 'belongsTo') settlePivot(revision, definition, field);
  else if (field.args)
    throw inputError(
      `belongsTo takes no brackets.`,
      `Write ${field.key}:belongsTo:${field.args[0]}.`,
    );
}

/** A relation goes when the field that held its column has gone. */
function dropOrphans(revision: Revision): void {
  for (const definition of [...revision.catalog.values()]) {
    for (const { key, type, target = '', via } of definition.fields) {
      if (via === undefined) continue;
      const other = revision.catalog.get(target);
      if (
        other &&
        holders(other, definition, HELD_BY[type] ?? '').some((holder) => holder.key === via)
      )
        continue;
      const changed = editable(revision, definition);
      changed.fields = changed.fields.filter((field) => field.key !== key);
      revision.notice(`${definition.name} loses "${key}", the other side of ${target}'s ${via}.`);
    }
  }
}

/** Settles the relations of these resources: their models, pivots and other sides. */
export function linkResources(revision: Revision, names: readonly string[]): void {
  const relations = names.flatMap((name) => {
    const definition = editable(revision, { name });
    blaming({ model: name }, () => settleOwners(revision, definition));
    return definition.fields
      .filter(({ type }) => isRelationKind(type) && type !== 'morphTo')
      .map((field) => ({ definition, field }));
  });
  for (const settle of [settleTarget, settleOtherSide]) {
    for (const { definition, field } of relations)
      blaming({ model: definition.name, field: field.key }, () =>
        settle(revision, definition, field),
      );
  }
  dropOrphans(revision);
  settleInflections(revision);
}
