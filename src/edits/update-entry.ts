import { mergeThreeWay } from '../tree/merge.js';
import { addImports, removeImport } from '../tree/syntax/import-edits.js';
import { isSameBinding, usedNames, type Binding } from '../tree/syntax/imports.js';
import { splice } from '../tree/syntax/splice.js';
import { lineAt, lineEnding, normalize } from '../tree/text.js';
import { addEntry } from './add-entry.js';
import { linesOf, removeUnused } from './bindings.js';
import { findClash, fitEntry, locate, withoutStatements } from './fitted-entry.js';
import type { Entry, FittedEntry } from './fitted-entry.js';
import { outlineOf, type Outline } from './outline.js';
import { impossible, resultOf, type EditResult } from './result.js';
import { findSame, rangeWithComments } from './statements.js';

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
