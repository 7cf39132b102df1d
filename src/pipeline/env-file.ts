import { randomBytes } from 'node:crypto';
import { parseEnv } from 'node:util';
import { normalize } from '../tree/text.js';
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
  const text = run.tree.read(path);
  const values = parseEnv(normalize(text ?? '')) as Record<string, string | undefined>;
  if (values.AUTH_SECRET) return;
  if (text === undefined) return run.notice('Set AUTH_SECRET, which signs the tokens.');
  await editSharedFile(run, undefined, { path, text: `AUTH_SECRET=${newSecret()}`, imports: {} });
  run.notice(`${path} gained a random AUTH_SECRET, which signs the tokens.`);
}
