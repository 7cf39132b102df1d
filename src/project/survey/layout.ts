import { posix } from 'node:path';
import type { Conventions, ImportStyle } from '../../core/conventions.js';
import type { Files } from '../../core/files.js';
import type { HttpTarget } from '../../core/http-target.js';
import { packageManagerOf, readManifest } from './manifest.js';
import { codeOf, isTest, isTypeScript, scriptsIn } from './sources.js';
import { aliasesOf, readTsconfig, type Tsconfig } from './tsconfig.js';

export type Layout = Pick<Conventions, 'modules' | 'imports' | 'packageManager' | 'paths'>;

const SOURCE_FOLDERS = ['src', 'server', 'source', 'lib', 'app', 'api', 'backend'];
/** How many files are read to learn how the project writes its imports. */
const SAMPLE = 30;

function sourceRootOf(files: Files, { rootDir }: Tsconfig): string {
  if (rootDir !== undefined && !rootDir.startsWith('.')) return rootDir;
  return SOURCE_FOLDERS.find((folder) => scriptsIn(files, folder, 2).length > 0) ?? 'src';
}

/** `import()` is left out: it may need an ending where the project's other imports have none. */
function staticImportsOf(files: Files, path: string): string[] {
  const found = codeOf(files, path).matchAll(/\b(?:from|import|require \() ['"]([^'"]+)['"]/g);
  return [...found].map(([, module = '']) => module);
}

function endingOf(own: string[], isResolvedByNode: boolean): ImportStyle['ending'] {
  const count = (pattern: RegExp): number => own.filter((module) => pattern.test(module)).length;
  const [typed, compiled] = [count(/\.[cm]?tsx?$/), count(/\.[cm]?js$/)];
  if (typed > compiled) return '.ts';
  return isResolvedByNode || compiled * 2 > own.length ? '.js' : '';
}

function importStyleOf(files: Files, root: string, source: string, isEsm: boolean): ImportStyle {
  const tsconfig = readTsconfig(files, root);
  const { moduleResolution, module = 'nodenext' } = tsconfig ?? {};
  const isNode = /^node(16|18|20|next)$/i.test(moduleResolution ?? module);
  const modules = scriptsIn(files, source)
    .filter((path) => isTypeScript(path) && !isTest(path))
    .slice(0, SAMPLE)
    .flatMap((path) => staticImportsOf(files, path))
    .filter((name) => !/\.(json|css|svg|png|sql|html)$/.test(name));

  const isUsed = (name: string): boolean => modules.some((other) => other.startsWith(name));
  const aliases = aliasesOf(tsconfig ?? {}, root).filter(({ name }) => name.endsWith('/'));
  const own = modules.filter(
    (name) => name.startsWith('.') || aliases.some((each) => name.startsWith(each.name)),
  );
  // An alias of the root is often there only to reach what lies outside the source.
  const covering = [`${source}/`, './'].flatMap((folder) =>
    aliases.filter(({ path }) => path === folder),
  );
  // Node knows no aliases, so one that the source does without may not work in the built app.
  const doesWithout = isNode ? modules.length > 0 : own.length > 0;
  const alias =
    covering.find(({ name }) => isUsed(name)) ?? (doesWithout ? undefined : covering[0]);

  const needsEnding = isEsm && isNode && (tsconfig?.module !== undefined || own.length === 0);
  return {
    ending: endingOf(own, needsEnding),
    ...(alias && { alias: { prefix: alias.name, folder: alias.path.slice(0, -1) } }),
  };
}

/** Whether a project with an alias mostly does without it between the files of one folder. */
export function hasRelativeNeighbours(files: Files, { alias }: ImportStyle): boolean {
  if (!alias) return false;
  const votes = scriptsIn(files, alias.folder)
    .filter((path) => isTypeScript(path) && !isTest(path))
    .flatMap((path) => {
      const folder = posix.relative(alias.folder, posix.dirname(path));
      const aliased = folder === '' ? alias.prefix : `${alias.prefix}${folder}/`;
      return staticImportsOf(files, path).flatMap((name) => {
        const start = ['./', aliased].find((one) => name.startsWith(one));
        return start === undefined || name.includes('/', start.length) ? [] : start === './';
      });
    });
  return votes.filter(Boolean).length * 2 > votes.length;
}

/** What any generator needs to know of a project, whatever it is built on. */
export function surveyLayout(files: Files, root: string): Layout {
  const { type } = readManifest(files);
  const source = sourceRootOf(files, readTsconfig(files, root) ?? {});
  const isEsm = type === 'module';
  return {
    modules: isEsm ? 'esm' : 'commonjs',
    imports: importStyleOf(files, root, source, isEsm),
    packageManager: packageManagerOf(files, root),
    paths: source === 'src' ? {} : { src: source },
  };
}

/** Whether there is anything to fit in with: a bare package.json is as good as an empty folder. */
export function isExistingProject(files: Files): boolean {
  const { type, scripts, packages } = readManifest(files);
  return (
    type === 'commonjs' ||
    files.exists('tsconfig.json') ||
    Object.keys(scripts).length > 0 ||
    Object.keys(packages).some((name) => !name.includes('stubsmith'))
  );
}

/** Those of the targets whose framework package.json names. */
export function targetsIn(files: Files, targets: readonly HttpTarget[]): HttpTarget[] {
  const { packages } = readManifest(files);
  return targets.filter(({ framework }) => framework.name in packages);
}

/** What can be seen of a project that is not set up. Nothing, where the defaults will do. */
export function layoutOf(
  files: Files,
  root: string,
  targets: readonly HttpTarget[],
): Partial<Conventions> {
  if (!isExistingProject(files)) return {};
  const [used] = targetsIn(files, targets);
  return { ...surveyLayout(files, root), ...(used && { http: used.name }) };
}
