import { posix } from 'node:path';
import type { Files } from '../../../../core/files.js';
import { freePath } from '../../../../project/survey/places.js';
import { isTypeScript } from '../../../../project/survey/sources.js';
import { linksOf } from '../../../../source/syntax/module-links.js';
import { withReExported, type Lookup } from '../hand-written/files.js';
import { declaresTables, filesMatching, fixedPart, matcher } from './schema.js';
import { mayBeToolWritten } from './tool-written.js';

interface Places {
  /** The files, folders and globs that drizzle-kit reads. */
  patterns: readonly string[];
  source: string;
  migrations: string;
}

/** The new files that the patterns might match. */
function matchablePaths({ patterns, source }: Places): string[] {
  const paths = patterns.flatMap((pattern) => {
    const name = posix.basename(pattern).replace(/\{.*\}$/, 'ts');
    const folders = pattern.includes('**') ? [`${source}/db`, `${source}/models`] : [];
    return [...folders, fixedPart(pattern), posix.dirname(pattern).replaceAll('*', 'api')].flatMap(
      (folder) =>
        ['index.ts', name.replace('*', 'api'), 'api.ts'].map((file) => posix.join(folder, file)),
    );
  });
  return paths.filter((path) => isTypeScript(path) && !/[*?{[]|\.[cm]?[jt]s\//.test(path));
}

/** A free path for a schema file of our own, beside the user's where those are in one folder. */
function freeSchemaPath(files: Files, theirs: string[], usual: string): string {
  const [only = usual, other] = new Set(theirs.map((path) => posix.dirname(path)));
  const folder = other === undefined ? only : usual;
  const name = /(^|\/)(schemas?|tables|models)$/.test(folder) ? 'index.ts' : 'schema.ts';
  return freePath(files, posix.join(folder, name));
}

/**
 * The file that gives all tables, ours too. It is the user's own index or only schema file, if that
 * gives all of theirs and no tool writes it. Otherwise it is a new one, which the patterns match
 * where they can. Undefined where all of their schema is JavaScript.
 */
export async function schemaIndex(project: Lookup, places: Places): Promise<string | undefined> {
  const { tree: files } = project;
  const { patterns, source, migrations } = places;
  const found = await filesMatching(files, patterns);
  const withTables = withReExported(project, found).filter((path) => declaresTables(files, path));
  const isEditable = (path: string): boolean => !mayBeToolWritten(files, path, migrations);
  const givesAll = (path: string): boolean => {
    const reached = withReExported(project, [path]);
    const isNamed = !linksOf(files.read(path) ?? '').declared.includes('default');
    return isNamed && withTables.every((other) => reached.includes(other));
  };
  const usable = found.filter(isTypeScript).filter(isEditable).filter(givesAll);
  const isIndex = (path: string): boolean =>
    /(^|\/)(index|schema)\.ts$/.test(path) && linksOf(files.read(path) ?? '').passed.length > 0;

  const isMatched = await matcher(patterns);
  const fresh = matchablePaths(places).find((path) => !files.exists(path) && isMatched(path));
  const chosen = usable.find(isIndex) ?? fresh ?? usable[0];
  if (chosen !== undefined || !found.some(isTypeScript)) return chosen;
  // A tool may empty a folder that it writes into.
  const neighbours = found.filter((path) => isEditable(`${posix.dirname(path)}/schema`));
  return freeSchemaPath(files, neighbours, `${source}/db`);
}
