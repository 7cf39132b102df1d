import { posix } from 'node:path';
import { locate, type Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { codeOf, scriptsIn } from '../../../../project/survey/sources.js';

const WILDCARD = /[*?{[]/;

/** The part of a pattern before its first wildcard. */
export function fixedPart(pattern: string): string {
  const parts = pattern.split('/');
  const first = parts.findIndex((part) => WILDCARD.test(part));
  return first === -1 ? pattern : parts.slice(0, first).join('/');
}

/** As drizzle-kit matches: a pattern that names a folder takes the files right inside it. */
export async function matcher(patterns: readonly string[]): Promise<(path: string) => boolean> {
  const glob = patterns.some((pattern) => WILDCARD.test(pattern)) && (await import('minimatch'));
  const fits = (path: string, pattern: string): boolean =>
    path === pattern || (glob && glob.minimatch(path, pattern));
  return (path) =>
    patterns.some((pattern) => fits(path, pattern) || fits(posix.dirname(path), pattern));
}

export async function filesMatching(files: Files, patterns: readonly string[]): Promise<string[]> {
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

/** Finds the other names that a file gives to a table's builder, as in `pgTable as define`. */
const ALIAS =
  /Table (?:as|:) (\w+)|(\w+) = (?:\w+ \. )?(?:pg|mysql|sqlite)Table(?:Creator \(| (?!\())/g;

/** Whether a file seems to declare tables, or their enums or schemas. Nothing is parsed for this. */
export function declaresTables(files: Files, path: string): boolean {
  const text = files.read(path) ?? '';
  const [hasBuilders, hasKey] = [/drizzle-orm\/\w+-core/.test(text), text.includes('.primaryKey(')];
  // A file may take all that it needs from others, a table creator too.
  if (!hasBuilders && !hasKey)
    return /^export (default|const \w+ =) \w+Table\(\s*['"`][^,()]*,/m.test(text);
  const code = codeOf(files, path);
  if (hasBuilders && /\. primaryKey \(|\bpg(Enum|Schema) \(/.test(code)) return true;
  const aliases = [...code.matchAll(ALIAS)].map(([, imported, declared]) => imported ?? declared);
  const builder = ['\\w*[tT]able\\w*', ...aliases].join('|');
  return new RegExp(`\\b(${builder}) \\( (['"\`][^,()]* ,|[\\w .]+ , \\{)`).test(code);
}
