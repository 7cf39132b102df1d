import { addImports } from './syntax/import-edits.js';
import { splice } from './syntax/splice.js';
import { lineEnding } from '../core/text.js';
import { linesOf } from './bindings.js';
import { findClash, fitEntry, withoutStatements, type Entry } from './fitted-entry.js';
import { outlineOf } from './outline.js';
import { insertStatements } from './placement.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { findMount, findSame, isPlaceholder } from './statements.js';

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
