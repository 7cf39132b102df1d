import { posix } from 'node:path';
import { locate } from '../core/conventions.js';
import type { ResourceDefinition } from '../core/definitions.js';
import { lineAt } from '../core/text.js';
import { sourceFiles } from '../project/enums.js';
import type { ResourceRecord } from '../project/records.js';
import { isSameModule } from '../source/bindings.js';
import { isCode, stringContent, tokenize, type Token } from '../source/syntax/tokens.js';
import { tidyPath } from '../tree/paths.js';
import type { Project } from './project.js';
import type { Workspace } from './workspace.js';
import { textOf } from './write/file.js';

// Code of the user's own may use what a command has renamed or removed. The merge can't see that.

const MOST_PLACES = 30;

function codeOf(tokens: readonly Token[]): Token[] {
  return tokens.filter(isCode).flatMap((token) => (token.inner ? codeOf(token.inner) : token));
}

function scripts(project: Project): { path: string; source: string }[] {
  const folders = ['src', 'test'].map((folder) => tidyPath(locate(folder, project.conventions)));
  const paths = new Set(folders.flatMap((folder) => [...sourceFiles(project.tree, folder)]));
  return [...paths].map((path) => ({ path, source: project.tree.read(path) ?? '' }));
}

export function generatedTexts({ outputs }: ResourceRecord): Map<string, string> {
  const files = Object.values(outputs).flatMap((output) => Object.entries(output.files));
  const texts = new Map(files.map(([path, file]) => [path, textOf(file)]));
  for (const { path, text } of Object.values(outputs).flatMap(({ entries }) => entries))
    texts.set(path, `${texts.get(path) ?? ''}\n${text}`);
  return texts;
}

export function listed(places: string[]): string {
  const more = places.length - MOST_PLACES;
  return places.slice(0, MOST_PLACES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The tokens that meet the test, on the lines that Stubsmith did not generate. */
function onOwnLines(source: string, generated: string, test: (token: Token) => boolean): Token[] {
  const ours = new Set(generated.split('\n').map((line) => line.trim()));
  const lines = source.split('\n');
  return tokenize(source)
    .flatMap((token) => [token, ...codeOf(token.inner ?? [])])
    .filter((token) => isCode(token) && test(token))
    .filter(({ start }) => !ours.has(lines[lineAt(source, start) - 1]?.trim() ?? ''));
}

/** Names the lines that still have a resource's old route, as a guard would, or its old table. */
export function noteOldPlaces({ project, report }: Workspace, old: ResourceDefinition): void {
  const record = project.records.get(old.name);
  if (!record) return;
  const generated = generatedTexts(record);
  const { route, table } = record.resource;
  const note = (what: string, test: (token: Token) => boolean): void => {
    const places = scripts(project).flatMap(({ path, source }) =>
      onOwnLines(source, generated.get(path) ?? '', test).map(
        ({ start }) => `${path}:${lineAt(source, start)}`,
      ),
    );
    if (places.length > 0)
      report.notice(`Your own code may still use ${what}: ${listed([...new Set(places)])}.`);
  };
  const holds = ({ kind, text }: Token, separators: RegExp, words: string): boolean =>
    (kind === 'string' || kind === 'template') &&
    `/${text.replace(separators, '/')}/`.includes(`/${words}/`);
  if (route !== old.route)
    note(
      `the route /${old.route}`,
      (token) => /^.(\/|\$\{|http)/.test(token.text) && holds(token, /['"`?*]/g, old.route),
    );
  if (table !== old.table)
    note(
      `the table ${old.table}`,
      (token) =>
        /\b(from|into|update|join)\s/i.test(token.text) &&
        holds(token, /[^\p{L}\p{N}_]/gu, old.table),
    );
}

/** Names the lines that import a file which this run deletes. */
export function noteImportsOfDeleted({ project, report }: Workspace): void {
  const deleted = project.tree.changes().filter(({ action }) => action === 'delete');
  const places = scripts(project).flatMap(({ path, source }) => {
    const gone = deleted
      .filter((file) => source.includes(posix.parse(file.path).name))
      .map((file) => `./${posix.relative(posix.dirname(path), file.path)}`);
    if (gone.length === 0) return [];
    return codeOf(tokenize(source))
      .filter((token, index, code) => token.kind === 'string' && code[index - 1]?.text === 'from')
      .filter((token) => gone.some((file) => isSameModule(path, file, stringContent(token))))
      .map(({ start }) => `${path}:${lineAt(source, start)}`);
  });
  if (places.length > 0)
    report.notice(`Your own code still imports a file that is now deleted: ${listed(places)}.`);
}
