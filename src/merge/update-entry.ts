import { lineAt, lineEnding, normalize } from '../core/text.js';
import { linesOf, removeUnused } from '../source/bindings.js';
import { addEntry } from '../source/entries.js';
import { findClash, fitEntry, locate, withoutStatements } from '../source/fitted-entry.js';
import type { Entry, FittedEntry } from '../source/fitted-entry.js';
import { outlineOf, type Outline } from '../source/outline.js';
import { impossible, resultOf, type EditResult } from '../source/result.js';
import { findSame, rangeWithComments } from '../source/statements.js';
import { addImports, removeImport } from '../source/syntax/import-edits.js';
import { isSameBinding, usedNames, type Binding } from '../source/syntax/imports.js';
import { splice } from '../source/syntax/splice.js';
import type { RenamedWords } from './renames.js';
import { mergeThreeWay } from './three-way.js';

export interface UpdateOptions {
  renamedWords?: RenamedWords;
  /** Brings back an entry that the user deleted. */
  restore?: boolean;
  /** Drops the user's edits inside it. */
  reset?: boolean;
}

/** Moves an entry from `before` to `after`, and keeps the user's edits inside it. */
export async function updateEntry(
  path: string,
  source: string,
  before: Entry,
  after: Entry,
  { renamedWords, restore, reset }: UpdateOptions = {},
): Promise<EditResult> {
  const file = await outlineOf(path, source);
  const old = await fitEntry(file, before);
  const found = locate(file, old);
  const [first, last] = [found[0], found.at(-1)];
  if (first === undefined || last === undefined) {
    const added = await addEntry(path, source, after);
    if (added.status !== 'changed' || restore) return added;
    if (JSON.stringify(before) === JSON.stringify(after)) return { status: 'present' };
    const lines = linesOf(await fitEntry(file, after), file);
    return impossible(`${path} no longer holds the entry.`, lines);
  }

  const { start, end } = rangeWithComments(file, { ...first, end: last.end }, old.outline);
  const usedElsewhere = usedNames(splice(source, start, end));
  const freed = old.imported.map(({ local }) => local).filter((name) => !usedElsewhere.has(name));
  const next = await fitEntry(file, after, freed);

  const rest = { ...file, statements: file.statements.filter((one) => !found.includes(one)) };
  const shared = next.outline.statements.filter((one) => findSame(rest, one));
  const declared = next.outline.statements.filter(
    (one) => !shared.includes(one) && one.declares.length > 0,
  );
  const clash = findClash(rest, next, declared);
  if (clash !== undefined) return impossible(clash, linesOf(next, file));

  const current = source.slice(start, end);
  const generated = withoutStatements(next.outline, shared).trim();
  const withEntry = (text: string): string => {
    const lines = normalize(text).replaceAll('\n', lineEnding(source));
    return adjustImports(splice(source, start, end, lines), file, old, next);
  };
  if (reset) return resultOf(source, withEntry(generated));

  const merged = await mergeThreeWay({ base: old.text, current, generated }, renamedWords);
  const [conflict] = merged.conflicts;
  if (!conflict && merged.text === current)
    return resultOf(source, adjustImports(source, file, old, next));
  if (!conflict) return resultOf(source, withEntry(merged.text));
  return {
    status: 'impossible',
    reason: `${path}:${lineAt(source, start) + conflict.line - 1} has an edit that conflicts with the change.`,
    lines: linesOf(next, file),
    clash: {
      marked: withEntry(merged.text.trimEnd()),
      kept: withEntry((merged.kept ?? current).trimEnd()),
      forced: withEntry(generated),
    },
  };
}

function adjustImports(text: string, file: Outline, old: FittedEntry, next: FittedEntry): string {
  const used = usedNames(text);
  const needed = next.missing.filter(({ local }) => local === '' || used.has(local));
  const dropped = old.imported.filter(
    (one) => !next.imported.some((other) => isSameBinding(one, other)),
  );
  const isRebound = ({ local }: Binding): boolean => needed.some((other) => other.local === local);
  const cleared = dropped.filter(isRebound).reduce(removeImport, text);
  const maybeUnused = dropped.filter((one) => !isRebound(one));
  return removeUnused(addImports(cleared, needed, file.style), maybeUnused);
}
