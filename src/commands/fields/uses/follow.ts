import { locate, migrationsFolder } from '../../../core/conventions.js';
import { isScript } from '../../../core/files.js';
import { normalize, restyle } from '../../../core/text.js';
import {
  generatedTexts,
  notePlaces,
  ownLines,
  ownPlaces,
  type FileText,
} from '../../../pipeline/leftover-uses.js';
import type { Project } from '../../../pipeline/project.js';
import type { Workspace } from '../../../pipeline/workspace.js';
import { textOf } from '../../../pipeline/write/file.js';
import { tidied } from '../../../pipeline/write/merge-edits.js';
import type { Binding } from '../../../source/syntax/imports.js';
import { splice } from '../../../source/syntax/splice.js';
import type { Use } from './find.js';
import { columnsInSql, keysInUrls, wordPattern } from './in-text.js';
import type { Keys } from './scope.js';

/** Gives these uses the new key. Another length may wrap a line anew, so a tidy file is formatted. */
async function rewrite(workspace: Workspace, path: string, uses: Use[], keys: Keys): Promise<void> {
  const { project, flags } = workspace;
  const source = project.tree.read(path) ?? '';
  const text = uses.reduceRight((done, { start, key, isShorthand }) => {
    const name = keys.get(key) ?? key;
    return splice(done, start, start + key.length, isShorthand ? `${name}: ${key}` : name);
  }, source);
  const wasTidy =
    flags.format !== false && (await tidied(project, path, source)) === normalize(source);
  project.tree.write(path, wasTidy ? restyle(await tidied(project, path, text), source) : text);
}

function importsAny({ sources }: Project, path: string, files: ReadonlySet<string>): boolean {
  const trailOf = ({ from, imported }: Binding): string[] =>
    sources.trace(sources.resolve(path, from), imported);
  return sources.links(path).imports.some((each) => trailOf(each).some((file) => files.has(file)));
}

function allGeneratedTexts({ base, conventions, records }: Project): FileText[] {
  const baseTexts = Object.entries(base?.files ?? {}).map(([logical, file]) => {
    return { path: locate(logical, conventions), source: textOf(file) };
  });
  return [...baseTexts, ...[...records.values()].flatMap(generatedTexts)];
}

/**
 * Looks for a renamed or removed field in the user's own lines, which the merge knows nothing of.
 * In the resource's files, a word that certainly is the field gets its new name. The rest is listed.
 */
export async function followField(
  workspace: Workspace,
  name: string,
  keys: Keys,
  columns: readonly string[],
): Promise<void> {
  const { project, report } = workspace;
  const record = project.records.get(name);
  if (!record || report.conflicts.length > 0) return;
  const { resource, outputs } = record;
  const oldKeys = [...keys.keys()];
  const [anyKey, anyName] = [wordPattern(oldKeys), wordPattern([...oldKeys, ...columns], 'i')];
  const generated = allGeneratedTexts(project);
  const writable = new Set(generatedTexts(record).map(({ path }) => path));
  const owned = new Set(Object.values(outputs).flatMap(({ files }) => Object.keys(files)));
  const migrations = `${migrationsFolder(project.conventions)}/`;
  const rowNames = [resource.symbols.row, resource.symbols.table].map((word) => word.toLowerCase());
  const isNamedLikeRow = ({ holder = '' }: Use): boolean =>
    rowNames.some((word) => holder.toLowerCase().includes(word));
  const [renamed, unsure, inSql]: [string[], string[], string[]] = [[], [], []];

  for (const path of project.sources.paths) {
    if (!isScript(path) && (!path.endsWith('.sql') || path.startsWith(migrations))) continue;
    // The sources know which files can be read, and the tree has what this run made of them.
    const file = { path, source: project.sources.read(path) && (project.tree.read(path) ?? '') };
    const hasOwn = (words: RegExp): boolean =>
      words.test(file.source) && ownLines(file, generated).some((line) => words.test(line));
    if (!hasOwn(anyName)) continue;
    const find = async (): Promise<Use[]> =>
      isScript(path) && hasOwn(anyKey)
        ? (await import('./find.js')).findUses(project, resource, path, keys)
        : [];

    let uses = await find();
    const certain = uses.filter(({ isCertain, key }) => isCertain && keys.get(key) !== undefined);
    if (writable.has(path) && certain.length > 0) {
      renamed.push(...ownPlaces(file, generated, certain));
      await rewrite(workspace, path, certain, keys);
      file.source = project.tree.read(path) ?? '';
      uses = await find();
    }
    const isRelated = owned.has(path) || importsAny(project, path, owned);
    const suspects = uses.filter((use) => isRelated || use.isCertain || isNamedLikeRow(use));
    const route = owned.has(path) ? undefined : resource.route;
    const inUrls = isScript(path) ? keysInUrls(file.source, oldKeys, route) : [];
    unsure.push(...ownPlaces(file, generated, [...suspects, ...inUrls]));
    inSql.push(...ownPlaces(file, generated, columnsInSql(file, resource, columns, isRelated)));
  }

  notePlaces(report, 'Your own code got the new name too, at', renamed);
  notePlaces(report, `Your own code may still use "${oldKeys[0]}":`, unsure);
  notePlaces(report, `Your own SQL may still use the column ${columns.join(' or ')}:`, inSql);
}
