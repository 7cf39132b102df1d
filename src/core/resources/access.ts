import type { Access, Catalog, FieldDefinition, ResourceDefinition } from '../definitions.js';
import { baseName, findModel, modelOf, OWNER_MODELS, signInModel } from './lookup.js';

/** Who gets past the policy. Rows that have an owner need a caller, whatever `access` says. */
export function effectiveAccess(resource: Pick<ResourceDefinition, 'access' | 'scope'>): Access {
  const { access = 'open', scope } = resource;
  return access === 'open' && scope !== 'none' ? 'signed-in' : access;
}

/** Who can use routes that aren't closed, as messages say it. */
export const whoMayUse = (access: Access): string =>
  access === 'open' ? 'anyone' : 'anyone who is signed in';

/** A password, or its hash, that a request can set. */
export function isSettablePassword({ type, key, readonly }: FieldDefinition): boolean {
  return !readonly && (type === 'password' || /password(Digest|Hash)?$/i.test(key));
}

/** A User with a password and a policy: whoever can change such a row can take it over. */
export function holdsAccounts({ name, fields, generators }: ResourceDefinition): boolean {
  const isUser = baseName(name) === OWNER_MODELS.user;
  return isUser && 'policy' in generators && fields.some(isSettablePassword);
}

/**
 * Whether only the user may change or delete their own row. A definition with no `access` is from
 * release 0.1, which had no such rule. A closed imported table whose passwords this app doesn't
 * hash may not hold the app's users at all.
 */
export function isAccount(definition: ResourceDefinition): boolean {
  const { access, existing, fields } = definition;
  const isForeign =
    existing && access === 'closed' && !fields.some(({ type }) => type === 'password');
  return access !== undefined && !isForeign && holdsAccounts(definition);
}

/** Whether its policy lets some callers through, and so needs to know who is calling. */
export function needsCaller(definition: ResourceDefinition): boolean {
  return definition.scope !== 'none' || definition.access === 'signed-in' || isAccount(definition);
}

/** Whether its tests may have to sign in: for its own policy, or for that of a related model. */
export function mayNeedCaller(catalog: Catalog, definition: ResourceDefinition): boolean {
  const isRelated = (other: ResourceDefinition): boolean =>
    definition.fields.some((field) => modelOf(field) === other.name) ||
    other.fields.some((field) => field.type === 'morphMany' && field.target === definition.name);
  if (needsCaller(definition) || definition.access === 'closed') return true;
  return [...catalog.values()].some((each) => effectiveAccess(each) !== 'open' && isRelated(each));
}

/** The model whose rows sign in, in an app that has callers. */
export function callerModel(catalog: Catalog): ResourceDefinition | undefined {
  const theirs = signInModel(catalog, 'users');
  if (theirs && theirs.existing?.unserved === undefined) return theirs;
  const callers = [...catalog.values()].filter(needsCaller);
  const user = callers.length > 0 ? findModel(catalog, OWNER_MODELS.user) : undefined;
  const isOwner = callers.some(({ scope }) => scope !== 'none');
  return isOwner || user?.existing?.unserved === undefined ? user : undefined;
}

/** The resources whose tests sign in as somebody else, because a User model has come or gone. */
export function withOtherCallers(catalog: Catalog, stored: Catalog): string[] {
  if (callerModel(catalog)?.name === callerModel(stored)?.name) return [];
  return [...catalog.values()].flatMap((each) => (mayNeedCaller(catalog, each) ? each.name : []));
}
