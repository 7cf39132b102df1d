import type { Access, ResourceDefinition } from '../../core/definitions.js';
import type { Resource } from '../../core/resource.js';
import {
  effectiveAccess,
  holdsAccounts,
  isAccount,
  isSettablePassword,
  whoMayUse,
} from '../../core/resources/access.js';
import type { Revision } from '../../core/resources/declare.js';
import { isOwnerModel } from '../../core/resources/related-models.js';
import { modelsOf } from '../../core/resources/relations.js';
import type { Plan } from '../plan/index.js';

// What a command says about who can reach the routes that it wrote.

export const isServed = (definition: ResourceDefinition | undefined): boolean =>
  definition?.generators.route !== undefined;

const accessOf = (definition: ResourceDefinition | undefined): Access | undefined =>
  definition && isServed(definition) ? effectiveAccess(definition) : undefined;

function routesOf(definitions: ResourceDefinition[], apiPath: string): string {
  const routes = definitions.slice(0, 4).map(({ route }) => `${apiPath}/${route}`);
  return routes.join(', ') + (definitions.length > 4 ? ' and more' : '');
}

/** What `--access signed-in` does, where that is more than to ask for one of our tokens. */
const SIGNED_IN = { 'better-auth': 'a session', own: 'a user of your sign-in, through findCaller' };

function noteNewAccess(
  { stored, notice, signIn }: Revision,
  changed: readonly ResourceDefinition[],
  apiPath: string,
): void {
  const became = (access: string): ResourceDefinition[] =>
    changed.filter(
      (each) => accessOf(each) === access && accessOf(stored.get(each.name)) !== access,
    );
  const opened = became('open').filter((definition) => !isAccount(definition));
  if (opened.length > 0) {
    notice(
      `The routes under ${routesOf(opened, apiPath)} are open to anyone. --access signed-in asks for ${signIn ? SIGNED_IN[signIn.kind] : 'a token'}, and --scope user or --scope team gives rows an owner.`,
    );
  }
  const guarded =
    signIn?.kind === 'better-auth'
      ? became('signed-in').filter(({ scope }) => scope === 'none')
      : [];
  if (guarded.length > 0) {
    notice(
      `The routes under ${routesOf(guarded, apiPath)} need a Better Auth session. --access open lets anyone in, and --scope user or --scope team gives rows an owner.`,
    );
  }
  const closed = became('closed');
  if (closed.length > 0) {
    const policy = closed.length === 1 ? closed[0]?.generators.policy?.file : 'their policies';
    notice(
      `The routes under ${routesOf(closed, apiPath)} are closed: they answer 401 or 403 until you edit ${policy}.`,
    );
  }
}

function notePasswords(
  { stored, notice }: Revision,
  definition: ResourceDefinition,
  apiPath: string,
): void {
  const { name, route, fields, scope } = definition;
  const access = accessOf(definition);
  if (access === undefined || access === 'closed') return;
  const anyone = whoMayUse(access);
  const old = stored.get(name);
  if (isAccount(definition)) {
    if (old && isAccount(old) && accessOf(old) === access) return;
    const others = scope === 'none' ? `; ${anyone} can list and create them` : '';
    notice(`A ${name} is changed and deleted only by that user${others}.`);
  } else if (scope === 'none' && !holdsAccounts(definition) && fields.some(isSettablePassword)) {
    notice(
      `Warning: ${anyone} can change the password of any ${name} at ${apiPath}/${route}. Restrict its policy, or run: stubsmith make:resource ${name} --access closed`,
    );
  }
}

function noteRelations({ notice }: Revision, resource: Resource): void {
  const { fullName, scope, access, relations, members, refuses } = resource;
  if (refuses.change) return;
  for (const relation of relations.filter(({ writable }) => writable)) {
    for (const model of modelsOf(relation)) {
      if (model.access === 'closed' && model.files.policy !== undefined && access !== 'closed') {
        notice(
          `${model.fullName} is closed, so no request can give ${fullName} a new ${relation.key} until you edit ${model.files.policy}.`,
        );
      }
      const isUser = model.name.pascal === 'User' && model.scope === 'none';
      if (scope === 'team' && isUser && !members) {
        notice(
          `Any user can be named as ${fullName}'s ${relation.key}, since users have no team. Give them one with: stubsmith make:field ${model.fullName} "team?:belongsTo"`,
        );
      }
    }
  }
}

export function reviewAccess({ revision, view, changed }: Plan): void {
  const { apiPath } = view.project;
  noteNewAccess(revision, changed, apiPath);
  for (const definition of changed) {
    notePasswords(revision, definition, apiPath);
    if (isServed(definition)) noteRelations(revision, view.resolver.resource(definition.name));
  }
  const all = [...revision.catalog.values()];
  if (all.every(({ scope }) => scope === 'none')) return;
  for (const definition of all) {
    const { name, route, generators } = definition;
    if (!isOwnerModel(name) || accessOf(definition) !== 'open' || isAccount(definition)) continue;
    revision.notice(
      `Warning: ${name} owns other rows, and ${apiPath}/${route} is open to anyone. Restrict it in ${generators.policy?.file}.`,
    );
  }
}
