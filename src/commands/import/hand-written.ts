import { isRelationKind } from '../../core/definitions.js';
import { parseName, singularOf } from '../../core/names.js';
import type { Revision } from '../../core/resources/declare.js';
import { writtenByHand } from '../../core/resources/existing.js';
import { findExactly, findModel, OWNER_MODELS, signInModel } from '../../core/resources/lookup.js';
import { SIGN_IN_TABLES, signInTableOf } from '../../core/sign-in.js';
import type { Project } from '../../pipeline/project.js';
import type { MakeRequest } from '../make/request.js';
import { overlookedCredentials } from './outdated.js';
import { handWrittenFiles, makesTable } from './requests.js';

/** The models that a request points at, each in the spellings that may name it. */
function targetsOf(
  revision: Revision,
  { fields = [], scope = revision.defaults.scope }: MakeRequest,
): string[][] {
  const scopes = scope === undefined || scope === 'none' ? [] : (['user', scope] as const);
  const { users, organizations } = revision.signIn ?? {};
  const owners = scopes
    .filter((each) => (each === 'user' ? users : organizations) === undefined)
    .map((each) => OWNER_MODELS[each]);
  const related = fields
    .filter(({ type }) => isRelationKind(type) && type !== 'morphTo')
    .map(({ key, target }) => {
      // A word in lower case may be the table's name, as in user_id:references:users.
      const word = target ?? key;
      const mayBePlural = target === undefined || /^\p{Ll}[^/\\]*$/u.test(target);
      return mayBePlural ? [singularOf(word).pascal, word] : [word];
    });
  return [...related, ...owners.map((owner) => [owner])];
}

/** The sign-in's tables that these requests need and that have no model yet. Any caller is a user. */
function missingSignInTables(revision: Revision, requests: readonly MakeRequest[]): string[] {
  const { catalog, defaults, signIn } = revision;
  const hasTeams = requests.some(({ scope = defaults.scope }) => scope === 'team');
  return SIGN_IN_TABLES.filter((table) => (table === 'users' ? requests.length > 0 : hasTeams))
    .filter((table) => !signInModel(catalog, table))
    .flatMap((table) => signIn?.[table] ?? []);
}

const squeezed = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');

/**
 * Makes resources of the tables that the user wrote and that these requests name or point at, and
 * reads those again whose file has changed. The parser is loaded only where a file mentions one.
 */
export async function adoptTables(
  project: Project,
  revision: Revision,
  requests: readonly MakeRequest[],
): Promise<void> {
  const { catalog } = revision;
  for (const request of requests) {
    const known = findExactly(catalog, request.name);
    if (known?.existing?.source && makesTable(request))
      throw writtenByHand(known.name, known.existing.source);
  }
  const fresh = requests.filter(({ name }) => !findExactly(catalog, name));
  const targets = requests.flatMap((request) =>
    targetsOf(revision, request).filter(
      (names) => !names.some((name) => findModel(catalog, name, parseName(request.name).fullName)),
    ),
  );
  const existing = await project.data.existing();
  const stale = [...catalog.values()].filter((definition) => {
    const { source } = definition.existing ?? {};
    if (!source) return false;
    // An earlier version, which recognised fewer credentials, may have read it.
    const leaks = overlookedCredentials(definition).some(({ hidden }) => !hidden);
    const hasOtherRole =
      definition.existing?.signIn !== signInTableOf(revision.signIn, definition.table);
    return leaks || hasOtherRole || source.hash !== existing.fingerprintOf(project.tree, source);
  });
  const signInTables = missingSignInTables(revision, requests);
  const mustRead = stale.length + signInTables.length > 0;
  if (!mustRead && fresh.length + targets.length === 0) return;

  const paths = await handWrittenFiles(project);
  const text = squeezed(paths.flatMap((path) => [path, project.tree.read(path)]).join());
  const words = [...fresh.map(({ name }) => name), ...targets.flat()]
    .map((name) => parseName(name).name)
    .flatMap(({ pascal, pluralPascal }) => [pascal, pluralPascal]);
  const tables = fresh.flatMap(({ table }) => table ?? []);
  if (!mustRead && ![...words, ...tables].some((word) => text.includes(squeezed(word)))) return;
  const { adopt } = await import('./adopt.js');
  await adopt(project, revision, { fresh, targets, signInTables, stale });
}
