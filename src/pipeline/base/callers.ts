import { locate } from '../../core/conventions.js';
import type { Catalog } from '../../core/definitions.js';
import { needsCaller } from '../../core/resources/access.js';
import type { SignIn } from '../../core/sign-in.js';
import { codeOf } from '../../project/survey/sources.js';
import type { Project } from '../project.js';
import type { Resolver } from '../../core/resources/resolve.js';
import { betterAuthView } from './better-auth.js';

export const AUTH_FILE = 'src/auth.ts';

/** How `findCaller` works. With `none` it finds nobody, as nothing needs a caller yet. */
export type CallerKind = SignIn['kind'] | 'token' | 'none';

export function authFileOf({ conventions, moves }: Project): string {
  const place = locate(AUTH_FILE, conventions);
  return moves.get(place) ?? place;
}

/** Whether the user has yet to fill in `findCaller`. */
export function findsNobody(project: Project): boolean {
  const code = codeOf(project.tree, authFileOf(project));
  return code === '' || /findCaller : FindCaller = \( \) => undefined\b/.test(code);
}

export function callerKindOf(project: Project, catalog: Catalog): CallerKind {
  const { signIn, shared } = project.conventions;
  if (signIn) return signIn.instance ? signIn.kind : 'own';
  const recorded = project.base?.files[AUTH_FILE]?.lines;
  if (shared === undefined || recorded?.some((line) => line.includes('jwtVerify('))) return 'token';
  if (recorded && !findsNobody(project)) return 'own';
  // The tests of a closed resource sign in too, to see it refuse them.
  const isGuarded = [...catalog.values()].some(
    (definition) => needsCaller(definition) || definition.access === 'closed',
  );
  return isGuarded ? 'token' : 'none';
}

/** `app.signIn` in stubs. */
export function signInView(project: Project, catalog: Catalog, resolver: Resolver): object {
  const kind = callerKindOf(project, catalog);
  const betterAuth =
    kind === 'better-auth' ? betterAuthView(project, catalog, resolver) : undefined;
  return {
    kind,
    isTheirs: kind === 'own' || kind === 'better-auth',
    betterAuth,
    // Their sign-in may use a cookie, and we can't know which origins it trusts.
    checksForms: kind === 'own' && [...catalog.values()].some(needsCaller),
    // Tests put a stand-in in the place of findCaller where they can't sign in for real.
    standsIn: kind === 'own' || betterAuth?.storesInDatabase === false,
  };
}
