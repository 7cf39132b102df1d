import { posix } from 'node:path';
import { locate } from '../../core/conventions.js';
import type { ResourceDefinition } from '../../core/definitions.js';
import { isSameModule } from '../../edits/bindings.js';
import { sourceFiles } from '../../edits/enums.js';
import { textOf } from '../../pipeline/place.js';
import type { Run } from '../../pipeline/run.js';
import type { ResourceRecord } from '../../project/records.js';
import { nameOf } from '../../tree/merge/names.js';
import { tidyPath } from '../../tree/paths.js';
import { parseItems } from '../../tree/syntax/items.js';
import { splice } from '../../tree/syntax/splice.js';
import { isCode, stringContent, tokenize, type Token } from '../../tree/syntax/tokens.js';
import { lineAt } from '../../tree/text.js';

// Code of the user's own may use what a command has renamed or removed. The merge can't see that.

const MOST_PLACES = 10;

function codeOf(tokens: readonly Token[]): Token[] {
  return tokens.filter(isCode).flatMap((token) => (token.inner ? codeOf(token.inner) : token));
}

function scripts(run: Run): { path: string; source: string }[] {
  const folders = ['src', 'test'].map((folder) => tidyPath(locate(folder, run.conventions)));
  const paths = new Set(folders.flatMap((folder) => [...sourceFiles(run.tree, folder)]));
  return [...paths].map((path) => ({ path, source: run.tree.read(path) ?? '' }));
}

function generatedTexts({ outputs }: ResourceRecord): Map<string, string> {
  const files = Object.values(outputs).flatMap((output) => Object.entries(output.files));
  const texts = new Map(files.map(([path, file]) => [path, textOf(file)]));
  for (const { path, text } of Object.values(outputs).flatMap(({ entries }) => entries))
    texts.set(path, `${texts.get(path) ?? ''}\n${text}`);
  return texts;
}

/** A test of whether a token is in a statement that we generate, or in one that has this text. */
function inStatements(
  source: string,
  generated: string,
  holding?: string,
): (token: Token) => boolean {
  const names = parseItems(generated)?.items.map((item) => nameOf(item, '')) ?? [];
  const found = (parseItems(source)?.items ?? []).filter((item) => {
    const name = nameOf(item, '');
    return (
      (name !== undefined && names.includes(name)) ||
      (holding !== undefined && item.bodyKey.includes(holding))
    );
  });
  return ({ start }) => found.some((item) => item.start <= start && start < item.end);
}

const ownsFile = ({ outputs }: ResourceRecord, path: string): boolean =>
  Object.values(outputs).some(({ files }) => path in files);

/** Each `post.title` or `posts.title`, and in the resource's own files `input.title` and the like. */
function findUses(
  { resource }: ResourceRecord,
  source: string,
  generated: string | undefined,
  keys: readonly string[],
): Token[] {
  if (!keys.some((key) => source.includes(`.${key}`))) return [];
  const { table, row } = resource.symbols;
  const holders = [table, row, ...(generated === undefined ? [] : ['table', 'input', 'fields'])];
  const accesses = (text: string): { access: string; token: Token }[] =>
    codeOf(tokenize(text)).flatMap((token, index, code) => {
      const holder = code[index - 2]?.text ?? '';
      const isUse =
        keys.includes(token.text) &&
        /^\??\.$/.test(code[index - 1]?.text ?? '') &&
        holders.includes(holder) &&
        code[index + 1]?.text !== '(';
      return isUse ? { access: `${holder}.${token.text}`, token } : [];
    });
  // What we still generate ourselves means something else.
  const ours = new Set(accesses(generated ?? '').map(({ access }) => access));
  return accesses(source).flatMap(({ access, token }) => (ours.has(access) ? [] : token));
}

function listed(places: string[]): string {
  const more = places.length - MOST_PLACES;
  return places.slice(0, MOST_PLACES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** Carries a field's new name into the lines that the user added to the resource's own files. */
export function renameUses(run: Run, name: string, keys: ReadonlyMap<string, string>): void {
  const record = run.records.get(name);
  if (!record) return;
  const changed: string[] = [];
  for (const [path, generated] of generatedTexts(record)) {
    const source = run.tree.read(path) ?? '';
    const { table, row, type } = record.resource.symbols;
    const isInOurs = inStatements(source, generated);
    const isTyped = inStatements(source, '', `${row} : ${type}`);
    // Elsewhere a `post` or an `input` may be anything, so those are only listed.
    const isCertain = (use: Token): boolean => {
      const holder = /([\p{L}\p{N}_$]+)\s*\??\.\s*$/u.exec(
        source.slice(Math.max(use.start - 200, 0), use.start),
      )?.[1];
      return holder === table || isInOurs(use) || (holder === row && isTyped(use));
    };
    const uses = findUses(record, source, generated, [...keys.keys()]).filter(isCertain);
    if (uses.length === 0 || run.marked.includes(path)) continue;
    const rename = (text: string, use: Token): string =>
      splice(text, use.start, use.end, keys.get(use.text));
    run.tree.write(path, uses.reduceRight(rename, source));
    changed.push(...uses.map(({ start }) => `${path}:${lineAt(source, start)}`));
  }
  if (changed.length > 0)
    run.notice(`Your own code got the new name too, at ${listed([...new Set(changed)])}.`);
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

/** Names the lines that use a field which the resource no longer has. */
export function noteUses(run: Run, name: string, keys: readonly string[]): void {
  const record = run.records.get(name);
  if (!record) return;
  const generated = generatedTexts(record);
  const isKey = (token: Token): boolean =>
    keys.includes(token.kind === 'string' ? stringContent(token) : token.text);
  const places = scripts(run).flatMap(({ path, source }) => {
    const ours = generated.get(path);
    // In the resource's own files, the bare name is suspect enough.
    const isMine =
      ours === undefined || ownsFile(record, path) ? () => true : inStatements(source, ours);
    const mentions = ours === undefined ? [] : onOwnLines(source, ours, isKey).filter(isMine);
    const uses = ownsFile(record, path)
      ? mentions
      : [...findUses(record, source, undefined, keys), ...mentions];
    return uses.map(({ start }) => `${path}:${lineAt(source, start)}`);
  });
  if (places.length > 0)
    run.notice(`Your own code may still use "${keys[0]}": ${listed([...new Set(places)])}.`);
}

/** Names the lines that still have a resource's old route, as a guard would, or its old table. */
export function noteOldPlaces(run: Run, old: ResourceDefinition): void {
  const record = run.records.get(old.name);
  if (!record) return;
  const generated = generatedTexts(record);
  const { route, table } = record.resource;
  const note = (what: string, test: (token: Token) => boolean): void => {
    const places = scripts(run).flatMap(({ path, source }) =>
      onOwnLines(source, generated.get(path) ?? '', test).map(
        ({ start }) => `${path}:${lineAt(source, start)}`,
      ),
    );
    if (places.length > 0)
      run.notice(`Your own code may still use ${what}: ${listed([...new Set(places)])}.`);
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
export function noteImportsOfDeleted(run: Run): void {
  const deleted = run.tree.changes().filter(({ action }) => action === 'delete');
  const places = scripts(run).flatMap(({ path, source }) => {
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
    run.notice(`Your own code still imports a file that is now deleted: ${listed(places)}.`);
}
