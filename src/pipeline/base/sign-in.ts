import { needsCaller } from '../../core/resources/access.js';
import type { Plan } from '../plan/index.js';
import { isServed } from '../review/access.js';
import type { Workspace } from '../workspace.js';
import { addToPackage, scriptCommand, scriptFor } from '../write/package-json.js';
import { addMissingSecret } from './env-file.js';
import { layBaseFile, refreshBaseFiles } from './files.js';

const TOKEN_SCRIPT = 'src/scripts/token.ts';

/** Keeps the sign-in code, and the script that makes a token, in step with what policies need. */
export async function updateSignIn(workspace: Workspace, { revision, view }: Plan): Promise<void> {
  const { project, report } = workspace;
  const guarded = [...revision.catalog.values()].filter(needsCaller);
  const wasGuarded = [...revision.stored.values()].some(needsCaller);
  if (guarded.length === 0 && !wasGuarded) return;
  await refreshBaseFiles(workspace, view, ['src/auth.ts', TOKEN_SCRIPT]);
  if (!wasGuarded) await addMissingSecret(workspace);

  const { user, team } = view.project.owners;
  const canSignIn = [user, team].every((model) => !model || model.files.factory !== undefined);
  if (project.base?.files[TOKEN_SCRIPT] || !guarded.some(isServed) || !canSignIn) return;
  await layBaseFile(workspace, view, TOKEN_SCRIPT);
  addToPackage(workspace, { scripts: { 'auth:token': scriptFor(project, TOKEN_SCRIPT) } });
  const command = scriptCommand(project, 'auth:token');
  report.notice(`For a development user and its token, run: ${command}`);
}
