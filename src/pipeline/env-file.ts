import { randomBytes } from 'node:crypto';
import { readEnvValues } from '../project/env-values.js';
import type { Run } from './run.js';
import { editSharedFile } from './shared-files.js';
import type { View } from './view.js';

const path = '.env';

const newSecret = (): string => randomBytes(32).toString('base64url');

export function writeEnvFile({ tree, stubs }: Run, view: View): void {
  if (tree.exists(path)) return;
  const data = { ...view.variables, secret: newSecret() };
  const text = stubs.render('base/.env.hbs', data, {
    destination: path,
    print: () => ({ text: '', imports: {} }),
    printers: [],
  });
  tree.write(path, text, { mode: 0o600 });
}

/** A `.env` of the user's own has no secret, without which no token is accepted. */
export async function addMissingSecret(run: Run): Promise<void> {
  if (readEnvValues(run.tree).AUTH_SECRET) return;
  if (!run.tree.exists(path)) return run.notice('Set AUTH_SECRET, which signs the tokens.');
  await editSharedFile(run, undefined, { path, text: `AUTH_SECRET=${newSecret()}`, imports: {} });
  run.notice(`${path} gained a random AUTH_SECRET, which signs the tokens.`);
}
