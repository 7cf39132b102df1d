import { mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/stubsmith.js', import.meta.url));

/** The environment for our own command, without what would change its output. */
export function plainEnv(extra: NodeJS.ProcessEnv = {}): NodeJS.ProcessEnv {
  const { DEBUG, FORCE_COLOR, NO_COLOR, NODE_ENV, NODE_EXTRA_CA_CERTS, ...env } = process.env;
  return { ...env, ...extra };
}

/** A throwaway project that has only a package.json and this config. */
export function projectWithConfig(config: string): string {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'stubsmith-')));
  writeFileSync(join(root, 'package.json'), '{ "name": "shop", "type": "module" }\n');
  writeFileSync(join(root, 'stubsmith.config.mjs'), config);
  return root;
}
