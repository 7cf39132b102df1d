import type { Imports } from '../../core/code.js';
import { parseBinding } from '../../source/syntax/imports.js';
import type { Project } from '../project.js';
import { stubOf } from './whole-file.js';

export const VITEST_CONFIG = 'vitest.api.config.mts';

/** The exports that the files of the shared folder must hold. Undefined where there is no such folder. */
export function usedExports({ base }: Project): Record<string, string[]> | undefined {
  return base?.conventions.shared === undefined ? undefined : (base.used ??= {});
}

/**
 * Adds what these imports name to the shared files that are yet to be written. Nothing is ever
 * taken off that list, because the user's own code may have come to import it.
 */
export function noteUse(project: Project, imports: Imports): void {
  const used = usedExports(project);
  for (const [module, names] of Object.entries(imports)) {
    const path = module.slice(2);
    if (!used || !module.startsWith('~/') || !project.stubs.has(stubOf(path))) continue;
    const isFirstUse = !(path in used);
    const wanted = names.map((name) => parseBinding(module, name).imported);
    used[path] = [...new Set([...(used[path] ?? []), ...wanted])].sort();
    // Nothing imports the Vitest config, so it comes with the first test.
    if (path === 'test/support/setup.ts' && isFirstUse) used[VITEST_CONFIG] ??= [];
    // The test of the whole app needs one that it can import: the project's own, or ours.
    const hasApp = project.conventions.appModule !== undefined || 'src/server.ts' in used;
    if (path === 'test/support/api.ts' && hasApp) used['test/app.test.ts'] ??= [];
  }
}
