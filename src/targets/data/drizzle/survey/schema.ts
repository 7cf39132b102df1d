import { posix } from 'node:path';
import { locate, type Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { codeOf, isTypeScript, scriptsIn } from '../../../../project/survey/sources.js';

const WILDCARD = /[*?{[]/;

/** The part of a pattern before its first wildcard. */
function fixedPart(pattern: string): string {
  const parts = pattern.split('/');
  const first = parts.findIndex((part) => WILDCARD.test(part));
  return first === -1 ? pattern : parts.slice(0, first).join('/');
}

/** As drizzle-kit matches: a pattern that names a folder takes the files right inside it. */
async function matcher(patterns: readonly string[]): Promise<(path: string) => boolean> {
  const glob = patterns.some((pattern) => WILDCARD.test(pattern)) && (await import('minimatch'));
  const fits = (path: string, pattern: string): boolean =>
    path === pattern || (glob && glob.minimatch(path, pattern));
  return (path) =>
    patterns.some((pattern) => fits(path, pattern) || fits(posix.dirname(path), pattern));
}

async function filesMatching(files: Files, patterns: readonly string[]): Promise<string[]> {
  const candidates = patterns
    .map(fixedPart)
    .flatMap((start) => (files.list(start).length > 0 ? scriptsIn(files, start) : [start]))
    .filter((path) => files.exists(path) && files.list(path).length === 0);
  return [...new Set(candidates)].filter(await matcher(patterns));
}

/** The files that drizzle-kit reads the tables from. They may export tables of other files. */
export function schemaFiles(files: Files, conventions: Conventions): Promise<string[]> {
  const index = locate('src/db/schema.ts', conventions);
  return filesMatching(files, [...(conventions.schema ?? []), index]);
}

export function declaresTables(files: Files, path: string): boolean {
  if (!/drizzle-orm\/\w+-core/.test(files.read(path) ?? '')) return false;
  return /(Table|\. table) \( ['"`]/.test(codeOf(files, path));
}

/**
 * The file that generated models are exported from, which drizzle-kit must read: the project's
 * index or only schema file, or else a new one that the patterns match.
 */
export async function schemaIndex(
  files: Files,
  patterns: readonly string[],
  source: string,
): Promise<string | undefined> {
  const found = await filesMatching(files, patterns);
  const typed = found.filter(isTypeScript);
  const reExports = (path: string): boolean =>
    /\bexport (\*|\{[^}]*\}) from/.test(codeOf(files, path));
  const index = typed.find((path) => /(^|\/)(index|schema)\.ts$/.test(path) && reExports(path));
  if (index !== undefined) return index;

  const fresh = patterns.flatMap((pattern) => {
    const name = posix.basename(pattern).replace(/\{.*\}$/, 'ts');
    const folders = pattern.includes('**') ? [`${source}/db`, `${source}/models`] : [];
    return [...folders, fixedPart(pattern), posix.dirname(pattern).replaceAll('*', 'api')].flatMap(
      (folder) => ['index.ts', name.replace('*', 'api')].map((file) => posix.join(folder, file)),
    );
  });
  const isMatched = await matcher(patterns);
  const isFree = (path: string): boolean =>
    isTypeScript(path) && !/[*?{[]|\.[cm]?[jt]s\//.test(path) && !files.exists(path);
  return fresh.find((path) => isFree(path) && isMatched(path)) ?? typed[0];
}
