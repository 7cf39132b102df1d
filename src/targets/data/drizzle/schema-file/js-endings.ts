import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { DataTarget } from '../../../../core/data-target.js';
import type { Files } from '../../../../core/files.js';
import { readManifest } from '../../../../project/survey/manifest.js';
import { codeOf, scriptsIn } from '../../../../project/survey/sources.js';
import { readTsconfig } from '../../../../project/survey/tsconfig.js';
import { overlaps, versionInUse } from '../../../../project/survey/versions.js';
import { findDrizzleConfig } from '../survey/drizzle-config.js';

/** The first drizzle-kit that follows a `.js` import to a `.ts` file. */
const MENDED_IN = '0.31.10';

const COMMENT = `// Before ${MENDED_IN}, drizzle-kit needs tsx to follow imports that end in .js.
// This is queued, because drizzle-kit drops any loader that is registered at once.`;

const WITH_IMPORT = {
  text: `${COMMENT}\nqueueMicrotask(register);`,
  imports: { 'tsx/cjs/api': ['register'] },
};

/** drizzle-kit runs every config as CommonJS, whatever its syntax. */
const WITH_REQUIRE = {
  text: `${COMMENT}\nqueueMicrotask(() => void require('tsx/cjs'));`,
  imports: {},
};

function isRunThroughLoader(files: Files): boolean {
  return Object.values(readManifest(files).scripts)
    .flatMap((script) => script.split(/&&|;/))
    .some((command) => command.includes('drizzle-kit') && /\btsx\b|--bun\b/.test(command));
}

/** TypeScript's older ways to resolve a module don't find the types of tsx. */
function canImportLoader(files: Files, root: string, config: string): boolean {
  const { module = '', moduleResolution = module } = readTsconfig(files, root) ?? {};
  return (
    /^(node(1[6-9]|2\d|next)|bundler|preserve|)$/i.test(moduleResolution) &&
    !/\bmodule\s*\.\s*exports\b/.test(config) &&
    overlaps(versionInUse(files, root, 'tsx'), '>=4.10')
  );
}

export const loaderForJsEndings: DataTarget['loaderForJsEndings'] = (files, root) => {
  const version = versionInUse(files, root, 'drizzle-kit');
  if (overlaps(version, `>=${MENDED_IN}`) || isRunThroughLoader(files)) return undefined;
  const file = findDrizzleConfig(files);
  const config = file === undefined ? '' : codeOf(files, file);
  if (config.includes('tsx/cjs')) return undefined;

  const need = { tool: 'drizzle-kit', version, mendedIn: MENDED_IN };
  if (file?.endsWith('.json')) return { ...need, obstacle: `${file} can't register a loader` };
  if (!overlaps(versionInUse(files, root, 'tsx'), '>=4'))
    return { ...need, obstacle: 'its tsx is too old to help' };
  if (canImportLoader(files, root, config)) return { ...need, lines: WITH_IMPORT };

  // Where the app imports the config as an ES module, there is no `require`.
  const importer = scriptsIn(files, '').find(
    (path) => path !== file && /\/drizzle\.config\b/.test(codeOf(files, path)),
  );
  return importer === undefined
    ? { ...need, lines: WITH_REQUIRE }
    : { ...need, obstacle: `a loader in its config would break ${importer}` };
};

/** Node's flags for running this drizzle-kit without the config that registers the loader. */
export function loaderFlags(kit: string, from: string): string[] {
  const load = createRequire(join(from, 'any.js'));
  const { version } = load(join(dirname(kit), 'package.json')) as { version: string };
  if (overlaps(version, `>=${MENDED_IN}`)) return [];
  try {
    return ['--require', load.resolve('tsx/cjs')];
  } catch {
    return [];
  }
}
