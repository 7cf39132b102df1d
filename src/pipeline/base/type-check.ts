import { overlaps, versionInUse } from '../../project/survey/versions.js';
import type { Tsconfig } from '../../project/survey/tsconfig.js';
import type { Project } from '../project.js';

/** What an existing project's own type check would stumble over, so that base files can avoid it. */
export function typeCheckOf(
  { tree, root, conventions }: Project,
  tsconfig: Tsconfig | undefined,
): object {
  return {
    readsLibraries: tsconfig !== undefined && !tsconfig.skipLibCheck,
    wantsBrackets: tsconfig?.noPropertyAccessFromIndexSignature === true,
    refusesEsmImports:
      conventions.modules === 'commonjs' && /^node1[68]$/i.test(tsconfig?.module ?? ''),
    // Few stubs ask, and comparing versions loads a library.
    get lacksLoadEnvFile() {
      return !overlaps(versionInUse(tree, root, '@types/node'), '>=20.12');
    },
  };
}
