import { createHash } from 'node:crypto';
import type { ExistingData, SchemaProject } from '../../../../core/existing-data.js';
import { isScript } from '../../../../core/files.js';
import { normalize } from '../../../../core/text.js';
import { linksOf } from '../../../../source/syntax/module-links.js';
import { schemaFiles } from '../survey/schema.js';

const RE_EXPORT = /\bexport\s*(?:\*|\{[^}]*\})\s*from\s*['"]([^'"]+)['"];?/g;

export type Lookup = Pick<SchemaProject, 'tree' | 'sources'>;

/** The project's file that a specifier means; undefined for a package. */
export function moduleFile(
  { tree, sources }: Lookup,
  from: string,
  specifier: string,
): string | undefined {
  return sources
    .meanings(from, specifier)
    .flatMap((path) => (isScript(path) ? path : [`${path}.js`, `${path}/index.js`]))
    .find((path) => tree.exists(path));
}

/** These files, and those whose exports they pass on. `isClosed` marks files not to look into. */
export function withReExported(
  project: Lookup,
  start: readonly string[],
  isClosed: (path: string) => boolean = () => false,
): string[] {
  const paths = new Set(start);
  for (const path of paths) {
    for (const { from } of isClosed(path) ? [] : linksOf(project.tree.read(path) ?? '').passed) {
      const file = moduleFile(project, path, from);
      if (file !== undefined) paths.add(file);
    }
  }
  return [...paths];
}

/** Re-exports don't count, because Stubsmith adds those, and they change none of the file's tables. */
export const fingerprintOf: ExistingData['fingerprintOf'] = (files, { file, uses = [] }) => {
  const text = [file, ...uses].map((path) => normalize(files.read(path) ?? '')).join('\n');
  const own = text.replace(RE_EXPORT, '').replace(/\s+/g, ' ').trim();
  return createHash('sha256').update(own).digest('hex').slice(0, 16);
};

/** The schema's files that may declare or rename tables, and that we didn't write. */
export const usersSchemaFiles: ExistingData['handWrittenFiles'] = async (project, ours) => {
  const { tree, conventions } = project;
  const isOurs = (path: string): boolean => ours.has(path);
  return withReExported(project, await schemaFiles(tree, conventions), isOurs).filter(
    (path) => !isOurs(path) && /\(|\bexport\s*\{[^}]*\bas\b/.test(tree.read(path) ?? ''),
  );
};
