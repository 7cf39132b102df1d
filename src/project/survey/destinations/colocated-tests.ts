import { posix } from 'node:path';
import type { Files } from '../../../core/files.js';
import { readManifest, testRunnerOf } from '../manifest.js';
import { scriptsIn } from '../sources.js';
import { roleOf, sourceFiles } from './roles.js';

/** Where generated tests go beside the code that they test, and how their names end. */
export interface ColocatedTests {
  /** Such as `__tests__`, or empty. */
  folder: string;
  /** No test of the project's ends so, which lets our Vitest config run ours alone. */
  ending: string;
}

const TEST_FILE = /^(.*?)\/(?:(__tests__|tests?)\/)?[^/]*\.(test|spec)\.ts$/;

/** Beside another runner's tests, ours would get into that runner or into the project's build. */
export function colocatedTests(files: Files, source: string): ColocatedTests | undefined {
  if (testRunnerOf(readManifest(files)) !== 'vitest') return undefined;
  const withRoutes = sourceFiles(files, source)
    .filter(({ word, folder }) => (roleOf(word) ?? roleOf(posix.basename(folder))) === 'controller')
    .flatMap(({ folder }) => [folder, posix.dirname(folder)])
    .filter((folder) => folder !== source);
  const paths = scriptsIn(files, source);
  const found = paths
    .map((path) => TEST_FILE.exec(path))
    .find((match) => withRoutes.includes(match?.[1] ?? ''));
  if (!found) return undefined;
  const [, , folder = '', word] = found;
  const isTaken = paths.some((path) => path.endsWith(`api.${word}.ts`));
  return { folder, ending: `${isTaken ? 'generated' : 'api'}.${word}.ts` };
}
