import type { Imports } from '../core/code.js';
import { mergeThreeWay } from '../tree/merge.js';
import { addImports, removeImport } from '../tree/syntax/import-edits.js';
import { isSameBinding, usedNames, type Binding } from '../tree/syntax/imports.js';
import { codeKey } from '../tree/syntax/items.js';
import { removeLines, splice } from '../tree/syntax/splice.js';
import { applyStyle } from '../tree/syntax/style.js';
import { lineAt, lineEnding, normalize } from '../tree/text.js';
import { linesOf, removeUnused } from './bindings.js';
import { fitEntry, findClash, type FittedEntry } from './fitted-entry.js';
import { outlineOf, type Outline, type Statement } from './outline.js';
import { insertStatements } from './placement.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { callOf, findMount, findSame, findVersion, isPlaceholder } from './statements.js';
import { rangeWithComments } from './statements.js';

export type { EditResult };

/** What one resource has in a shared file: top-level statements, and the imports that they need. */
export interface Entry {
  text: string;
  imports: Imports;
}

function withoutStatements(
  file: Outline,
  statements: readonly Statement[],
  entry: Outline,
): string {
  return statements
    .map((statement) => rangeWithComments(file, statement, entry))
    .sort((a, b) => b.start - a.start)
    .reduce((done, { start, end }) => removeLines(done, start, end), file.source);
}

/** Adds an entry on new lines, in the file's style. Every other byte stays. */
export async function addEntry(path: string, source: string, entry: Entry): Promise<EditResult> {
  const file = await outlineOf(path, source);
  const fitted = await fitEntry(file, entry);
  const { outline, names, missing } = fitted;

  const present = outline.statements.filter(
    (one) => findSame(file, one) ?? findMount(file, one, names),
  );
  const absent = outline.statements.filter((one) => !present.includes(one));
  const [first] = absent;
  if (first === undefined) return resultOf(source, addImports(source, missing, file.style));

  const clash = findClash(file, fitted, absent);
  if (clash !== undefined) return impossible(clash, linesOf(fitted, file));

  const text = withoutStatements(outline, present, outline).trim();
  const [only, ...others] = file.statements;
  if (only && others.length === 0 && isPlaceholder(only)) {
    const lines = linesOf({ ...fitted, text }, file).replaceAll('\n', lineEnding(source));
    return resultOf(source, splice(source, only.start, only.end, lines));
  }
  return resultOf(source, addImports(insertStatements(file, first, text), missing, file.style));
}

/** The statements of the file that an entry's have become, each once, and whether any is edited. */
function locate(
  file: Outline,
  { outline, names }: FittedEntry,
): { found: Statement[]; edited: Statement[] } {
  const pairs = outline.statements.flatMap((wanted) => {
    const version = findVersion(file, wanted, names);
    return version ? { wanted, version } : [];
  });
  const keyOf = ({ text }: Statement): string => codeKey(text, { comments: true });
  const isEdited = ({ wanted, version }: (typeof pairs)[number]): boolean =>
    version.text.includes('//') || version.text.includes('/*')
      ? keyOf(wanted) !== keyOf(version)
      : findSame(file, wanted) !== version;
  return {
    found: file.statements.filter((statement) =>
      pairs.some(({ version }) => version === statement),
    ),
    edited: pairs.filter(isEdited).map(({ version }) => version),
  };
}

/** Whether the statement holds more than the entry's, as a chain of routes or a function does. */
function isShared(statement: Statement, { outline }: FittedEntry): boolean {
  if (statement.declares.length > 0) {
    const declared = outline.statements.flatMap(({ declares }) => declares);
    return statement.declares.some((name) => !declared.includes(name));
  }
  return callOf(statement) === undefined || /\)\s*\.\s*(route|use)\b/.test(statement.text);
}

/**
 * Removes an entry, with the imports that only it used. One that the user has edited goes only
 * with `force`. The result is `present` when the entry is already gone.
 */
export async function removeEntry(
  path: string,
  source: string,
  entry: Entry,
  { force = false }: { force?: boolean } = {},
): Promise<EditResult> {
  const file = await outlineOf(path, source);
  const fitted = await fitEntry(file, entry);
  const { found, edited } = locate(file, fitted);

  const obstacle = edited.find((statement) => !force || isShared(statement, fitted));
  if (obstacle !== undefined) {
    return impossible(`${path}:${lineAt(source, obstacle.start)} has been edited.`, obstacle.text);
  }

  // Entries may have a private function in common, which stays while another one calls it.
  const stillUsed = usedNames(withoutStatements(file, found, fitted.outline));
  const doomed = found.filter(
    ({ code, declares }) =>
      code[0]?.text === 'export' || !declares.some((name) => stillUsed.has(name)),
  );
  const text = removeUnused(withoutStatements(file, doomed, fitted.outline), fitted.imported);
  return resultOf(source, doomed.length > 0 ? keepAsModule(file, text, fitted.outline) : text);
}

/** A file with no statement left is not a module, and importing it would not compile. */
function keepAsModule(file: Outline, text: string, entry: Outline): string {
  if (codeKey(text, { comments: false }) !== '') return text;
  const { source, statements, style } = file;
  const all = { start: statements[0]?.start ?? 0, end: statements.at(-1)?.end ?? 0 };
  const { start, end } = rangeWithComments(file, all, entry);

  const placeholder = applyStyle('export {};', style);
  const hasOtherComments =
    codeKey(splice(source, start, end), { comments: true }) !== codeKey(text, { comments: true });
  if (!hasOtherComments) return splice(source, start, end, placeholder);
  return text.trimEnd() + lineEnding(source) + placeholder + lineEnding(source);
}

/** Moves an entry from `before` to `after`, and keeps the user's edits inside it. */
export async function updateEntry(
  path: string,
  source: string,
  before: Entry,
  after: Entry,
): Promise<EditResult> {
  const file = await outlineOf(path, source);
  const old = await fitEntry(file, before);
  const { found } = locate(file, old);
  const [first, last] = [found[0], found.at(-1)];
  if (first === undefined || last === undefined) {
    const added = await addEntry(path, source, after);
    if (added.status !== 'changed') return added;
    if (JSON.stringify(before) === JSON.stringify(after)) return { status: 'present' };
    return impossible(
      `${path} no longer holds the entry.`,
      linesOf(await fitEntry(file, after), file),
    );
  }

  const { start, end } = rangeWithComments(
    file,
    { start: first.start, end: last.end },
    old.outline,
  );
  const usedElsewhere = usedNames(splice(source, start, end));
  const freed = old.imported.map(({ local }) => local).filter((name) => !usedElsewhere.has(name));
  const next = await fitEntry(file, after, freed);

  const rest = {
    ...file,
    statements: file.statements.filter((statement) => !found.includes(statement)),
  };
  const added = next.outline.statements.filter((statement) => !findSame(rest, statement));
  const clash = findClash(
    rest,
    next,
    added.filter(({ declares }) => declares.length > 0),
  );
  if (clash !== undefined) return impossible(clash, linesOf(next, file));

  const merged = await mergeThreeWay({
    base: old.text,
    current: source.slice(start, end),
    generated: withoutStatements(
      next.outline,
      next.outline.statements.filter((one) => !added.includes(one)),
      next.outline,
    ).trim(),
  });
  if (merged.conflicts.length > 0) {
    const line = lineAt(source, start) + (merged.conflicts[0]?.line ?? 1) - 1;
    return impossible(
      `${path}:${line} has an edit that conflicts with the change.`,
      linesOf(next, file),
    );
  }

  const hasLines = source.slice(start, end).includes('\n');
  const text = hasLines ? merged.text : normalize(merged.text).replaceAll('\n', lineEnding(source));
  return resultOf(source, adjustImports(splice(source, start, end, text), file, old, next));
}

function adjustImports(
  text: string,
  { style }: Outline,
  old: FittedEntry,
  next: FittedEntry,
): string {
  const used = usedNames(text);
  const needed = next.missing.filter(({ local }) => local === '' || used.has(local));
  const dropped = old.imported.filter(
    (one) => !next.imported.some((other) => isSameBinding(one, other)),
  );
  const isRebound = ({ local }: Binding): boolean => needed.some((other) => other.local === local);
  const cleared = dropped.filter(isRebound).reduce(removeImport, text);
  return removeUnused(
    addImports(cleared, needed, style),
    dropped.filter((one) => !isRebound(one)),
  );
}
