import { randomBytes } from 'node:crypto';
import { readEnvValues } from '../../project/env-values.js';
import type { Project } from '../project.js';
import { stubInput, type View } from '../view.js';
import type { Workspace } from '../workspace.js';
import { addLines } from '../write/shared-file.js';

const PATH = '.env';

const newSecret = (): string => randomBytes(32).toString('base64url');

export function writeEnvFile({ tree, stubs }: Project, view: View): void {
  if (tree.exists(PATH)) return;
  const { data, options } = stubInput(view, PATH, undefined, { secret: newSecret() });
  const text = stubs.render('base/.env.hbs', data, options);
  tree.write(PATH, text, { mode: 0o600 });
}

/** A `.env` of the user's own has no secret, without which no token is accepted. */
export async function addMissingSecret(workspace: Workspace): Promise<void> {
  const { project, report } = workspace;
  if (readEnvValues(project.tree).AUTH_SECRET) return;
  // `init` leaves an existing project without the file, and has made git ignore it.
  if (project.conventions.shared !== undefined && !project.tree.exists(PATH))
    project.tree.write(PATH, '', { mode: 0o600 });
  if (!project.tree.exists(PATH)) return report.notice('Set AUTH_SECRET, which signs the tokens.');
  await addLines(workspace, PATH, `AUTH_SECRET=${newSecret()}`);
  report.notice(`${PATH} gained a random AUTH_SECRET, which signs the tokens.`);
}
