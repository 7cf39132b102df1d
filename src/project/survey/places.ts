import { posix } from 'node:path';
import { locate, type Conventions } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import { colocatedTests } from './destinations/colocated-tests.js';
import { readManifest, testRunnerOf } from './manifest.js';
import { runtimeOf } from './runtime.js';
import { codeOf, withoutEnding } from './sources.js';

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.cts', '.mjs', '.cjs'];

const APART = { paths: { test: 'api-tests' }, testEnding: '.vitest.ts' };

/** A new `routes.ts` would also take over the imports of a `routes/index.ts`, and the reverse. */
function isTaken(files: Files, path: string): boolean {
  const stem = withoutEnding(path).replace(/\/index$/, '');
  return ENDINGS.some(
    (ending) => files.exists(stem + ending) || files.exists(`${stem}/index${ending}`),
  );
}

/** The path, with a prefix if another file than `ours` has it. */
export function freePath(files: Files, path: string, ours?: string): string {
  if (path === ours || !isTaken(files, path)) return path;
  return freePath(files, posix.join(posix.dirname(path), `api-${posix.basename(path)}`), ours);
}

/** Vitest follows no `paths` itself, and its plugin for them leaves out files that tsconfig.json does. */
function setsAliasesForVitest(files: Files): boolean {
  const configs = files.list('').filter((name) => /^vite(st)?\.config\.[cm]?[jt]s$/.test(name));
  const settings = configs.map((path) => codeOf(files, path)).join('\n');
  const listsTests = /"include" : \[[^\]]*"(\.\/)?tests?[/"]/.test(codeOf(files, 'tsconfig.json'));
  return /\balias [:,}]/.test(settings) || (listsTests && settings.includes('tsconfigPaths'));
}

/**
 * Generated tests get a folder of their own, so that our Vitest config never runs the project's
 * tests without their set-up. A runner in which they would fail must not find them at all.
 */
export function testPlaces(
  files: Files,
  source: string,
  { database, imports }: Partial<Conventions>,
): Pick<Conventions, 'paths' | 'testEnding'> {
  const manifest = readManifest(files);
  // Bun has a test runner built in, which needs no script.
  const runner = testRunnerOf(manifest) ?? (runtimeOf(manifest) && 'other');
  if (runner === 'other') return APART;
  const isColocated = colocatedTests(files, source) !== undefined;
  const lacksAlias = imports?.alias !== undefined && !isColocated && !setsAliasesForVitest(files);
  // Tests on MySQL need a server, which the project's own run may not have.
  if (runner === 'vitest' && (database === 'mysql' || lacksAlias)) return APART;
  // Tests in the source import our test support, which the project's build must then find there too.
  const parent = isColocated ? `${source}/` : '';
  const theirs = [`${parent}test`, `${parent}tests`].find((folder) => files.exists(folder));
  if (theirs === undefined) return { paths: parent === '' ? {} : { test: `${parent}test` } };
  return { paths: { test: `${theirs}/${files.exists(`${theirs}/api`) ? 'generated' : 'api'}` } };
}

/** A new folder for our shared code, in the place where the project keeps its own. */
export function sharedFolder(files: Files, source: string): string {
  const parent = ['lib', 'shared', 'common', 'core']
    .map((name) => posix.join(source, name))
    .find((folder) => files.list(folder).length > 0);
  const isFree = (folder: string): boolean => !files.exists(folder) && !isTaken(files, folder);
  const usual = posix.join(parent ?? source, 'api');
  for (let attempt = 0; ; attempt++) {
    const folder = attempt === 0 ? usual : `${usual}-support${attempt === 1 ? '' : attempt}`;
    if (isFree(folder)) return folder;
  }
}

/** A free path for each base file whose usual path the project already uses. */
export function placesAside(
  files: Files,
  basePaths: readonly string[],
  conventions: Conventions,
): Record<string, string> {
  const moves = basePaths
    .filter((path) => /^(src|test)\//.test(path) && !(path in conventions.paths))
    .map((path) => [path, locate(path, conventions)] as const)
    .filter(([, place]) => isTaken(files, place))
    .map(([path, place]) => [path, freePath(files, place)] as const);
  return Object.fromEntries(moves);
}
