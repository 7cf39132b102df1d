import { locate, migrationsFolder } from '../../../core/conventions.js';
import { StubsmithError } from '../../../core/errors.js';
import { isScript } from '../../../core/files.js';
import { lineAt, normalize, restyle } from '../../../core/text.js';
import { generatedTexts, listed } from '../../../pipeline/leftover-uses.js';
import type { Project } from '../../../pipeline/project.js';
import type { Workspace } from '../../../pipeline/workspace.js';
import { textOf } from '../../../pipeline/write/file.js';
import { tidied } from '../../../pipeline/write/merge-edits.js';
import type { ResourceRecord } from '../../../project/records.js';
import { splice } from '../../../source/syntax/splice.js';
import { usesIn, type Use } from './find.js';
import { columnsInSql, keysInAddresses, wordPattern } from './in-text.js';
import { scopeOf, type Scope } from './scope.js';

// Code of the user's own may use a field that a command has renamed or removed. The merge can't see that.

/** The names that a field no longer has. */
export interface OldNames {
  keys: Scope['keys'];
  columns: readonly string[];
}

/** In a file that doesn't parse, as one with conflict markers, each such word is unsure. */
async function findUses(
  project: Project,
  record: ResourceRecord,
  path: string,
  keys: Scope['keys'],
): Promise<Use[]> {
  try {
    return usesIn(await scopeOf(project, record, path, keys));
  } catch (error) {
    if (!(error instanceof StubsmithError)) throw error;
    const words = (project.tree.read(path) ?? '').matchAll(wordPattern([...keys.keys()], 'g'));
    return [...words].map(({ 0: key, index: start }) => {
      return { start, key, isCertain: false, isShorthand: false, holder: '' };
    });
  }
}

/** A test of whether a line of a file is one that the user wrote. */
function ownLines(project: Project): (path: string, line: string | undefined) => boolean {
  const generated = new Map<string, Set<string>>();
  const baseTexts = Object.entries(project.base?.files ?? {}).map(
    ([path, file]) => [locate(path, project.conventions), textOf(file)] as const,
  );
  const texts = [...project.records.values()].flatMap((record) => [...generatedTexts(record)]);
  for (const [path, text] of [...baseTexts, ...texts]) {
    const lines = generated.get(path) ?? new Set();
    for (const line of text.split('\n')) lines.add(line.trim());
    generated.set(path, lines);
  }
  return (path, line = '') => !generated.get(path)?.has(line.trim());
}

async function rewrite(
  { project, flags }: Workspace,
  path: string,
  uses: readonly Use[],
  keys: Scope['keys'],
): Promise<void> {
  const source = project.tree.read(path) ?? '';
  const text = uses.reduceRight((done, { start, key, isShorthand }) => {
    const name = keys.get(key) ?? key;
    return splice(done, start, start + key.length, isShorthand ? `${name}: ${key}` : name);
  }, source);
  // A name of another length may wrap a line in another way.
  const wasTidy =
    flags.format !== false && (await tidied(project, path, source)) === normalize(source);
  project.tree.write(path, wasTidy ? restyle(await tidied(project, path, text), source) : text);
}

/**
 * Gives the user's lines in the resource's files the field's new name, if it has one, wherever a
 * word certainly is the field. Lists the rest, and what other files and raw SQL have.
 */
export async function followField(
  workspace: Workspace,
  name: string,
  { keys, columns }: OldNames,
): Promise<void> {
  const { project, report } = workspace;
  const record = project.records.get(name);
  if (!record || report.conflicts.length > 0) return;
  const { table, route, symbols } = record.resource;
  const names = { columns, keys: [...keys.keys()], tables: [table, symbols.table], route };
  const [anyKey, anyName] = [
    wordPattern(names.keys),
    wordPattern([...names.keys, ...columns], 'i'),
  ];
  const generated = generatedTexts(record);
  const owned = new Set(Object.values(record.outputs).flatMap(({ files }) => Object.keys(files)));
  const isOwn = ownLines(project);
  const migrations = `${migrationsFolder(project.conventions)}/`;
  const places = { renamed: new Set<string>(), unsure: new Set<string>(), sql: new Set<string>() };

  for (const path of project.sources.paths) {
    if (!isScript(path) && (!path.endsWith('.sql') || path.startsWith(migrations))) continue;
    // The sources know which files can be read, and the tree has what this run made of them.
    const read = (): string => project.sources.read(path) && (project.tree.read(path) ?? '');
    const hasOwn = (pattern: RegExp): boolean =>
      read()
        .split('\n')
        .some((line) => pattern.test(line) && isOwn(path, line));
    if (!hasOwn(anyName)) continue;
    const find = async (): Promise<Use[]> =>
      isScript(path) && hasOwn(anyKey) ? findUses(project, record, path, keys) : [];
    const note = (list: Set<string>, offsets: readonly number[]): void => {
      const source = read();
      const lines = source.split('\n');
      for (const line of offsets.map((at) => lineAt(source, at)).sort((a, b) => a - b))
        if (isOwn(path, lines[line - 1])) list.add(`${path}:${line}`);
    };

    let uses = await find();
    const certain = uses.filter(({ isCertain, key }) => isCertain && keys.get(key) !== undefined);
    if (generated.has(path) && certain.length > 0) {
      note(
        places.renamed,
        certain.map(({ start }) => start),
      );
      await rewrite(workspace, path, certain, keys);
      uses = await find();
    }
    const isRelated =
      owned.has(path) ||
      project.sources.links(path).imports.some(({ from, imported }) => {
        const trail = project.sources.trace(project.sources.resolve(path, from), imported);
        return trail.some((file) => owned.has(file));
      });
    const isNamedLikeIt = ({ holder }: Use): boolean =>
      [symbols.row, symbols.table].some((word) =>
        holder.toLowerCase().includes(word.toLowerCase()),
      );
    const suspects = uses.filter((use) => isRelated || use.isCertain || isNamedLikeIt(use));
    const addresses = isScript(path) ? keysInAddresses(read(), names, owned.has(path)) : [];
    note(places.unsure, [...suspects.map(({ start }) => start), ...addresses]);
    note(places.sql, columnsInSql(path, read(), names, isRelated));
  }

  const say = (list: Set<string>, opening: string): void => {
    if (list.size > 0) report.notice(`${opening} ${listed([...list])}.`);
  };
  say(places.renamed, 'Your own code got the new name too, at');
  say(places.unsure, `Your own code may still use "${names.keys[0]}":`);
  say(places.sql, `Your own SQL may still use the column ${columns.join(' or ')}:`);
}
