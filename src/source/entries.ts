import { lineAt, lineEnding } from '../core/text.js';
import { linesOf, removeUnused } from './bindings.js';
import {
  findClash,
  findEdited,
  fitEntry,
  locate,
  withoutStatements,
  type Entry,
  type FittedEntry,
} from './fitted-entry.js';
import { outlineOf, type Outline, type Statement } from './outline.js';
import { insertStatements } from './placement.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { callOf, findMount, findSame, rangeWithComments } from './statements.js';
import { addImports } from './syntax/import-edits.js';
import { usedNames } from './syntax/imports.js';
import { codeKey } from './syntax/items.js';
import { splice } from './syntax/splice.js';
import { applyStyle } from './syntax/style.js';
import { joinTexts } from './syntax/tokens.js';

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

  const text = withoutStatements(outline, present).trim();
  const [only, ...others] = file.statements;
  if (only && others.length === 0 && /^export\{\};?$/.test(joinTexts(only.code, ''))) {
    const lines = linesOf({ ...fitted, text }, file).replaceAll('\n', lineEnding(source));
    return resultOf(source, splice(source, only.start, only.end, lines));
  }
  return resultOf(source, addImports(insertStatements(file, first, text), missing, file.style));
}

/** Whether a statement also holds code that is not the entry's, as a chain of routes does. */
function isShared(statement: Statement, { outline }: FittedEntry): boolean {
  if (statement.declares.length > 0) {
    const declared = outline.statements.flatMap(({ declares }) => declares);
    return statement.declares.some((name) => !declared.includes(name));
  }
  return (
    callOf(statement) === undefined || /\)\s*\.\s*(route|use|set|register)\b/.test(statement.text)
  );
}

/**
 * Removes an entry, with the imports that only it used. One that the user has edited goes only
 * with `force`. The result is `present` when the entry is already gone.
 */
export async function removeEntry(
  path: string,
  source: string,
  entry: Entry,
  { force = false } = {},
): Promise<EditResult> {
  const file = await outlineOf(path, source);
  const fitted = await fitEntry(file, entry);
  const obstacle = findEdited(file, fitted).find((edited) => !force || isShared(edited, fitted));
  if (obstacle !== undefined) {
    return impossible(`${path}:${lineAt(source, obstacle.start)} has been edited.`, obstacle.text);
  }

  // Entries may have a private function in common, which stays while another one calls it.
  const found = locate(file, fitted);
  const stillUsed = usedNames(withoutStatements(file, found, fitted.outline));
  const removed = found.filter(
    ({ code, declares }) =>
      code[0]?.text === 'export' || !declares.some((name) => stillUsed.has(name)),
  );
  const text = removeUnused(withoutStatements(file, removed, fitted.outline), fitted.imported);
  return resultOf(source, removed.length > 0 ? keepAsModule(file, text, fitted.outline) : text);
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
