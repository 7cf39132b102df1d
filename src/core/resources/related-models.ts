import { distance } from 'fastest-levenshtein';
import type { FieldDefinition, ResourceDefinition } from '../definitions.js';
import { inputError } from '../errors.js';
import { parseName } from '../names.js';
import { declareResource, type Revision } from './declare.js';
import { baseName, OWNER_MODELS, ownerOf, signInModel, type Link } from './lookup.js';
import { wantedModel } from './wanted-model.js';

/** What a User or Team gets when it is made for another resource. */
export const OWNER_GENERATORS = ['model', 'migration', 'factory'];

export function isOwnerModel(name: string): boolean {
  return Object.values<string>(OWNER_MODELS).includes(baseName(name));
}

function isOneTypoApart(first: string, second: string): boolean {
  const [a, b] = [first.toLowerCase(), second.toLowerCase()];
  const at = [...a].findIndex((letter, index) => letter !== b[index]);
  const swapped =
    at >= 0 && `${a.slice(0, at)}${a.charAt(at + 1)}${a.charAt(at)}${a.slice(at + 2)}` === b;
  return swapped || distance(a, b) === 1;
}

function refuseTypo(revision: Revision, name: string, field: FieldDefinition): void {
  const similar = [...revision.catalog.values()].find(
    (other) =>
      (revision.stored.has(other.name) || !other.placeholder) &&
      isOneTypoApart(name, name.includes('/') ? other.name : baseName(other.name)),
  );
  if (!similar) return;
  const hint = `Did you mean "${similar.name}"? If ${name} is right, make it first: stubsmith make:resource ${name}`;
  throw inputError(`"${field.key}" points at ${name}, which doesn't exist.`, hint);
}

/** Makes a minimal resource for a model that is pointed at before it exists. Gives its full name. */
function createPlaceholder(revision: Revision, name: string, like: ResourceDefinition): string {
  const isOwner = isOwnerModel(name);
  const definition = declareResource(revision, {
    name,
    fields: [{ key: 'name', column: 'name', type: 'string', nullable: true, implied: true }],
    template: like.template,
    scope: isOwner ? 'none' : like.scope,
    access: isOwner ? undefined : like.access,
    options: like.options,
  });
  const generators = Object.keys(like.generators).filter(
    (generator) => !isOwner || OWNER_GENERATORS.includes(generator),
  );
  definition.generators = Object.fromEntries(generators.map((generator) => [generator, {}]));
  definition.placeholder = true;
  if (like.wholeTemplate && !like.skipped && !isOwner) definition.wholeTemplate = true;
  revision.notice(
    `${name} didn't exist, so it was made with one optional field, name${isOwner ? ', and no routes' : ''}. ` +
      `Add its fields with: stubsmith make:resource ${name} --fields=…`,
  );
  return definition.name;
}

/** Sets a relation's `target` to its model's full name, and creates that model if it is missing. */
export function settleTarget(revision: Revision, link: Link): void {
  const { from, field } = link;
  if (revision.catalog.has(field.target ?? '') && !from.name.includes('/')) return;
  const wanted = wantedModel(revision, link);
  if (typeof wanted === 'string') {
    const { fullName } = parseName(wanted);
    refuseTypo(revision, fullName, field);
    field.target = createPlaceholder(revision, fullName, from);
  } else field.target = wanted.name;
}

/** Better Auth's tables are the only owners that its sessions can name. */
function refuseOtherOwner({ signIn }: Revision, scope: 'user' | 'team'): void {
  if (signIn?.kind !== 'better-auth') return;
  if (scope === 'user') {
    throw inputError(
      "Rows can't have an owner, because Better Auth's user table was not found among your Drizzle tables.",
      'Give its name in the database as project.signIn.users in the config.',
    );
  }
  throw inputError(
    "--scope team needs Better Auth's organization plugin, and its tables were not found.",
    "Use --scope user. Or add the plugin and its tables, and name them under project.signIn in the config: organizations: 'organization', members: 'member'",
  );
}

/** Makes sure that a scoped resource has its owner. A team's members are users, so it needs both. */
export function settleOwners(revision: Revision, definition: ResourceDefinition): void {
  const { scope, name } = definition;
  if (scope === 'none') return;
  const { catalog } = revision;
  for (const owner of new Set(['user', scope] as const)) {
    const lacksMembers = owner === 'team' && !signInModel(catalog, 'members');
    if (lacksMembers || !ownerOf(catalog, { scope: owner })) refuseOtherOwner(revision, owner);
    if (!ownerOf(catalog, { scope: owner }))
      createPlaceholder(revision, OWNER_MODELS[owner], definition);
  }
  if (ownerOf(catalog, definition)?.name !== name) return;
  const hint = 'Use --scope none, and edit its policy.';
  throw inputError(`${name} can't be scoped to ${scope}: it is the owner itself.`, hint);
}
