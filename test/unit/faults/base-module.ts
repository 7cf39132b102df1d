import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { layBaseFiles, scratchFolder } from '../../support/base-files.js';

/** Renders one file of the base app into a scratch folder, and loads it. */
export async function loadBaseModule<Exports>(path: string, settings = {}) {
  const folder = scratchFolder('base-module-');
  afterAll(() => rmSync(folder, { recursive: true }));
  layBaseFiles(folder, 'postgres', [path], [], settings);
  return { folder, ...((await import(join(folder, path))) as Exports) };
}
