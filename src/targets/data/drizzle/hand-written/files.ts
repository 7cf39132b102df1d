import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import type { Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { normalize } from '../../../../core/text.js';
import { schemaFiles } from '../survey/schema.js';

const ENDINGS = ['.ts', '.mts', '.cts', '.js', '/index.ts', '/index.js'];
const RE_EXPORT = /\bexport\s*(?:\*|\{[^}]*\})\s*from\s*['"]([^'"]+)['"];?/g;

/** The project's file that a specifier means; undefined for a package. */
export function moduleFile(
  tree: Files,
  { imports }: Conventions,
  from: string,
  specifier: string,
): string | undefined {
  const { prefix, folder = '' } = imports.alias ?? {};
  const isAliased = prefix !== undefined && specifier.startsWith(prefix);
  if (!isAliased && !specifier.startsWith('.')) return undefined;
  const stem = (
    isAliased
      ? posix.join(folder, specifier.slice(prefix.length))
      : posix.join(posix.dirname(from), specifier)
  ).replace(/\.[cm]?[jt]s$/, '');
  if (stem.startsWith('..')) return undefined;
  return ENDINGS.map((ending) => stem + ending).find((path) => tree.exists(path));
}

/** Re-exports don't count, because Stubsmith adds those, and they change none of the file's tables. */
export function fingerprintOf(text: string): string {
  const own = normalize(text).replace(RE_EXPORT, '').replace(/\s+/g, ' ').trim();
  return createHash('sha256').update(own).digest('hex').slice(0, 16);
}

/** The schema's files that may declare tables and that we didn't write. Nothing is parsed for this. */
export async function usersSchemaFiles(
  tree: Files,
  conventions: Conventions,
  ours: ReadonlySet<string>,
): Promise<string[]> {
  const paths = new Set(await schemaFiles(tree, conventions));
  const found: string[] = [];
  for (const path of paths) {
    const text = ours.has(path) ? '' : (tree.read(path) ?? '');
    if (/\b(\w*[tT]able\w*)\s*\(\s*['"`]/.test(text)) found.push(path);
    for (const [, specifier = ''] of text.matchAll(RE_EXPORT)) {
      const file = moduleFile(tree, conventions, path, specifier);
      if (file !== undefined) paths.add(file);
    }
  }
  return found;
}
