import { needsCaller } from '../../core/resources/access.js';
import { readManifest } from '../../project/survey/manifest.js';
import type { Plan } from '../plan/index.js';
import type { Project } from '../project.js';
import { isServed } from '../review/access.js';
import type { Workspace } from '../workspace.js';
import { addBaseScript, addToPackage, runCommand } from '../write/package-json.js';
import { AUTH_FILE, authFileOf, callerKindOf, findsNobody } from './callers.js';
import { addMissingSecret } from './env-file.js';
import { layBaseFile, refreshBaseFiles } from './files.js';

const TOKEN_SCRIPT = 'src/scripts/token.ts';

/** Version 5 is the last that `require()` can load, as Jest and TypeScript's Node16 mode need. */
function addJose(workspace: Workspace): void {
  const { tree, conventions } = workspace.project;
  const usesRequire = conventions.modules === 'commonjs' || 'jest' in readManifest(tree).packages;
  addToPackage(workspace, { dependencies: { jose: usesRequire ? '^5.10.0' : '^6.1.0' } });
}

/** An existing project gets the package with the token check, unless the user has replaced that check. */
function isGainingTokens(project: Project): boolean {
  const { tree, conventions } = project;
  if (conventions.shared === undefined || 'jose' in readManifest(tree).packages) return false;
  return findsNobody(project) || (tree.read(authFileOf(project)) ?? '').includes('jwtVerify(');
}

function pointAtFindCaller({ project, report }: Workspace, { changed }: Plan): void {
  if (!changed.some((each) => isServed(each) && needsCaller(each)) || !findsNobody(project)) return;
  report.notice(
    `Fill in findCaller in ${authFileOf(project)}, so that it asks your sign-in who is calling. Until then, routes that need a caller answer 401.`,
  );
}

async function updateTokens(workspace: Workspace, { revision, view }: Plan): Promise<void> {
  const { project, report } = workspace;
  const isNew = isGainingTokens(project);
  if (isNew) addJose(workspace);
  const guarded = [...revision.catalog.values()].filter(needsCaller);
  const wasGuarded = [...revision.stored.values()].some(needsCaller);
  if (guarded.length === 0 && !wasGuarded) return;
  await refreshBaseFiles(workspace, view, [AUTH_FILE, TOKEN_SCRIPT]);
  if (isNew || !wasGuarded) await addMissingSecret(workspace);

  const { user, team } = view.project.owners;
  const canSignIn = [user, team].every((model) => !model || model.files.factory !== undefined);
  if (project.base?.files[TOKEN_SCRIPT] || !guarded.some(isServed) || !canSignIn) return;
  await layBaseFile(workspace, view, TOKEN_SCRIPT);
  const command = runCommand(project, addBaseScript(workspace, 'auth:token', TOKEN_SCRIPT));
  report.notice(`For a development user and its token, run: ${command}`);
}

/** Keeps the sign-in code, and the script that makes a token, in step with what policies need. */
export async function updateSignIn(workspace: Workspace, plan: Plan): Promise<void> {
  const kind = callerKindOf(workspace.project, plan.revision.catalog);
  if (kind === 'token') await updateTokens(workspace, plan);
  if (kind === 'own') pointAtFindCaller(workspace, plan);
}
