import { isRelationKind, type ResourceDefinition } from '../definitions.js';
import { inputError, suggest } from '../errors.js';
import { keyOf, namesOf } from '../names.js';
import { blaming } from './culprit.js';
import { dropAutomaticFields, editable, type Revision } from './declare.js';
import { settleInflections } from './inflections.js';
import { baseName, ownerOf, type Link } from './lookup.js';
import { polymorphicName, settlePivot } from './pivots.js';
import { settleOwners, settleTarget } from './related-models.js';
import { settleUsersRows } from './users-rows.js';

// A hasOne, hasMany or morphMany has no column. Its holder is the other model's field that has it.

const holderType = ({ field }: Link): string =>
  field.type === 'morphMany' ? 'morphTo' : 'belongsTo';

/** The keys of the fields of `other` that could be this relation's holder. */
function holderKeys(link: Link, other: ResourceDefinition | undefined): string[] {
  return (other?.fields ?? [])
    .filter(({ type }) => type === holderType(link))
    .filter(({ type, target }) => type === 'morphTo' || target === link.from.name)
    .map(({ key }) => key);
}

function usualHolderKey(link: Link, other: ResourceDefinition): string {
  if (holderType(link) === 'morphTo') return keyOf(polymorphicName(baseName(other.name)));
  return other.name === link.from.name ? 'parent' : keyOf(baseName(link.from.name));
}

function addHolder(revision: Revision, link: Link, key: string): void {
  const { from, field } = link;
  const other = editable(revision, { name: field.target ?? '' });
  if (other.fields.some((existing) => existing.key === key)) {
    const message = `"${field.key}" needs a field on ${other.name}, but "${key}" is already something else there.`;
    throw inputError(message, `Name another in brackets: ${field.key}:${field.type}(otherName).`);
  }
  // Rows that exist already have nothing to point at.
  const nullable = field.nullable || revision.stored.has(other.name) || other.name === from.name;
  const type = holderType(link);
  const { snake } = namesOf(key);
  const own = type === 'morphTo' ? { column: snake } : { column: `${snake}_id`, target: from.name };
  other.fields.push({ key, type, ...own, ...(nullable && { nullable }), implied: true });
  dropAutomaticFields(revision, other);
  const gained = `${key}${nullable ? '?' : ''}:${type}`;
  revision.notice(`${other.name} gains ${gained}, the other side of ${from.name}'s ${field.key}.`);
}

/** Pairs a relation with its holder, which is added if it is missing. */
function settleHolder(revision: Revision, link: Link): void {
  const { from, field } = link;
  const other = revision.catalog.get(field.target ?? '');
  const keys = holderKeys(link, other);
  if (!other || (field.via !== undefined && keys.includes(field.via))) return;
  const claimed = from.fields
    .filter((each) => each !== field && each.target === other.name)
    .map(({ via }) => via);
  const free = keys.filter((key) => !claimed.includes(key));
  const usual = usualHolderKey(link, other);
  const named = field.args?.[0] === undefined ? undefined : keyOf(field.args[0]);
  const chosen =
    named ?? free.find((key) => free.length === 1 || key === usual || field.key.startsWith(key));
  if (chosen === undefined && free.length > 1) {
    const message = `${other.name} has more than one ${holderType(link)} that "${field.key}" could follow.`;
    const hint = `Name it in brackets: ${field.key}:${field.type}(${free[0]}). ${suggest('', free)}`;
    throw inputError(message, hint);
  }
  const via = chosen ?? usual;
  if (claimed.includes(via)) {
    const hint = `Give "${field.key}" its own: ${field.key}:${field.type}(otherName).`;
    throw inputError(`Two relations of ${from.name} would follow "${via}" on ${other.name}.`, hint);
  }
  field.via = via;
  if (!keys.includes(via)) addHolder(revision, link, via);
}

function settleOtherSide(revision: Revision, link: Link): void {
  const { key, type, args } = link.field;
  if (type.endsWith('ToMany')) settlePivot(revision, link);
  else if (type !== 'belongsTo') settleHolder(revision, link);
  else if (args)
    throw inputError('belongsTo takes no brackets.', `Write ${key}:belongsTo:${args[0]}.`);
}

/** A relation is dropped when its holder has gone. */
function dropOrphans(revision: Revision): void {
  for (const from of [...revision.catalog.values()]) {
    for (const field of from.fields) {
      const { key, target = '', via } = field;
      if (via === undefined) continue;
      if (holderKeys({ from, field }, revision.catalog.get(target)).includes(via)) continue;
      const changed = editable(revision, from);
      changed.fields = changed.fields.filter((each) => each.key !== key);
      revision.notice(`${from.name} loses "${key}", the other side of ${target}'s ${via}.`);
    }
  }
}

/** The user's own code deletes the rows of their tables, and a new kind of owned row must not stop it. */
function settleOwnedRows({ catalog, stored }: Revision): void {
  for (const definition of catalog.values()) {
    if (definition.scope === stored.get(definition.name)?.scope) continue;
    if (ownerOf(catalog, definition)?.existing?.source) definition.goesWithOwner = true;
    else delete definition.goesWithOwner;
  }
}

/** Settles the relations of these resources: their models, pivots and other sides. */
export function linkResources(revision: Revision, names: readonly string[]): void {
  const links = names.flatMap((name) => {
    const from = editable(revision, { name });
    blaming({ model: name }, () => settleOwners(revision, from));
    const fields = from.fields.filter(({ type }) => isRelationKind(type) && type !== 'morphTo');
    return fields.map((field) => ({ from, field }));
  });
  for (const settle of [settleTarget, settleOtherSide, settleUsersRows]) {
    for (const link of links)
      blaming({ model: link.from.name, field: link.field.key }, () => settle(revision, link));
  }
  for (const name of names)
    for (const field of editable(revision, { name }).fields) delete field.restrict;
  dropOrphans(revision);
  settleOwnedRows(revision);
  settleInflections(revision);
}
