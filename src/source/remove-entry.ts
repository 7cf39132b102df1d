import { usedNames } from './syntax/imports.js';
import { codeKey } from './syntax/items.js';
import { splice } from './syntax/splice.js';
import { applyStyle } from './syntax/style.js';
import { lineAt, lineEnding } from '../core/text.js';
import { removeUnused } from './bindings.js';
import { fitEntry, locate, withoutStatements } from './fitted-entry.js';
import type { Entry, FittedEntry } from './fitted-entry.js';
import { outlineOf, type Outline, type Statement } from './outline.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { callOf, rangeWithComments } from './statements.js';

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
