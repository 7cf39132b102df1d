import { posix } from 'node:path';
import { locate } from '../core/conventions.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { lineAt } from '../core/text.js';
import { sourceFiles } from '../project/enums.js';
import type { ResourceRecord } from '../project/records.js';
import { isSameModule } from '../source/bindings.js';
import { flatCode, stringContent, tokenize, type Token } from '../source/syntax/tokens.js';
import { tidyPath } from '../tree/paths.js';
import type { Project } from './project.js';
import type { Report } from './report.js';
import type { Workspace } from './workspace.js';
import { textOf } from './write/file.js';

// The user's own code may use what a command has renamed or removed, and no merge can see that.

const MOST_PLACES = 30;

export interface FileText {
  path: string;
  source: string;
}

/** A word that was found in a file. */
export interface Find {
  start: number;
}

function scripts({ conventions, tree }: Project): FileText[] {
  const folders = ['src', 'test'].map((folder) => tidyPath(locate(folder, conventions)));
  const paths = new Set(folders.flatMap((folder) => [...sourceFiles(tree, folder)]));
  return [...paths].map((path) => ({ path, source: tree.read(path) ?? '' }));
}

/** What we wrote for a resource: its files, and its entries in shared ones. */
export function generatedTexts({ outputs }: ResourceRecord): FileText[] {
  return Object.values(outputs).flatMap(({ files, entries }) => [
    ...Object.entries(files).map(([path, file]) => ({ path, source: textOf(file) })),
    ...entries.map(({ path, text }) => ({ path, source: text })),
  ]);
}

/** The lines of a file, with an empty one in place of each that Stubsmith generated. */
export function ownLines({ path, source }: FileText, generated: FileText[]): string[] {
  const texts = generated.filter((each) => each.path === path);
  const ours = new Set(texts.flatMap((each) => each.source.split('\n').map((line) => line.trim())));
  return source.split('\n').map((line) => (ours.has(line.trim()) ? '' : line));
}

/** The `path:line` of each find that is on a line of the user's own. */
export function ownPlaces(file: FileText, generated: FileText[], finds: Find[]): string[] {
  const own = ownLines(file, generated);
  const lines = [...new Set(finds.map(({ start }) => lineAt(file.source, start)))];
  const inOrder = lines.filter((line) => own[line - 1]).sort((a, b) => a - b);
  return inOrder.map((line) => `${file.path}:${line}`);
}

export function notePlaces(report: Report, opening: string, places: string[]): void {
  if (places.length === 0) return;
  const more = places.length > MOST_PLACES ? ` and ${places.length - MOST_PLACES} more` : '';
  report.notice(`${opening} ${places.slice(0, MOST_PLACES).join(', ')}${more}.`);
}

/** Names the user's lines that still hold a resource's old route or old table in a string. */
export function noteOldPlaces({ project, report }: Workspace, old: ResourceDefinition): void {
  const record = project.records.get(old.name);
  if (!record) return;
  const generated = generatedTexts(record);
  const note = (what: string, name: string, looksLike: RegExp, separators: RegExp): void => {
    const holdsName = ({ kind, text }: Token): boolean =>
      (kind === 'string' || kind === 'template') &&
      looksLike.test(text) &&
      `/${text.replace(separators, '/')}/`.includes(`/${name}/`);
    const places = scripts(project).flatMap((file) => {
      const tokens = tokenize(file.source).flatMap((each) => [each, ...flatCode(each.inner ?? [])]);
      return ownPlaces(file, generated, tokens.filter(holdsName));
    });
    notePlaces(report, `Your own code may still use ${what}:`, places);
  };
  const { route, table } = old;
  if (record.resource.route !== route)
    note(`the route /${route}`, route, /^.(\/|\$\{|http)/, /['"`?*]/g);
  if (record.resource.table !== table)
    note(`the table ${table}`, table, /\b(from|into|update|join)\s/i, /[^\p{L}\p{N}_]/gu);
}

/** Names the lines that import a file which this run deletes. */
export function noteImportsOfDeleted({ project, report }: Workspace): void {
  const deleted = project.tree.changes().filter(({ action }) => action === 'delete');
  const places = scripts(project).flatMap(({ path, source }) => {
    const gone = deleted
      .filter((file) => source.includes(posix.parse(file.path).name))
      .map((file) => `./${posix.relative(posix.dirname(path), file.path)}`);
    if (gone.length === 0) return [];
    return flatCode(tokenize(source))
      .filter((token, index, code) => token.kind === 'string' && code[index - 1]?.text === 'from')
      .filter((token) => gone.some((file) => isSameModule(path, file, stringContent(token))))
      .map(({ start }) => `${path}:${lineAt(source, start)}`);
  });
  notePlaces(report, 'Your own code still imports a file that is now deleted:', places);
}
