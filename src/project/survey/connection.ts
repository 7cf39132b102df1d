import type { Files } from '../../core/files.js';
import { codeOf } from './sources.js';

/** Whether the module connects through mysql2 or pg with no pool, so that all requests share a transaction. */
export function hasOneConnection(files: Files, file: string): boolean {
  const code = codeOf(files, file);
  const connects = /\bcreateConnection \(|\bnew (pg \. )?Client \(/.test(code);
  return connects && /['"](pg|mysql2(\/promise)?)['"]/.test(code) && !/Pool \(/.test(code);
}
