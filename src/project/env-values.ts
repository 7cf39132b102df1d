import { parse } from 'dotenv';
import type { Files } from '../core/files.js';

/** The settings in a file such as `.env`. Node's own parser loses some of those that dotenv reads. */
export function readEnvValues(
  files: Pick<Files, 'read'>,
  path = '.env',
): Record<string, string | undefined> {
  return parse(files.read(path) ?? '');
}
