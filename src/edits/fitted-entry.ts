import type { Code } from '../core/code.js';
import { splice } from '../tree/syntax/splice.js';
import { normalize } from '../tree/text.js';
import { fit, type Fitted } from './bindings.js';
import { boundNames, outlineOf, type Outline, type Statement } from './outline.js';
import { callOf, findDeclaration, reExportOf } from './statements.js';

export interface FittedEntry extends Fitted {
  outline: Outline;
  /** The names that it imports, as the file knows them. */
  names: string[];
}

function lacksSemicolon(statement: Statement): boolean {
  const isVariable = /^(export\s+)?(const|let|var|type)\s/.test(statement.text);
  const needsOne =
    isVariable || callOf(statement) !== undefined || reExportOf(statement) !== undefined;
  return needsOne && !statement.text.endsWith(';');
}

/** An entry as it would stand in the file. `freed` are names that the file will stop importing. */
export async function fitEntry(
  file: Outline,
  entry: Code,
  freed?: readonly string[],
): Promise<FittedEntry> {
  const label = `the new entry for ${file.path}`;
  const fitted = fit(file, normalize(entry.text), entry.imports, freed);
  let outline = await outlineOf(label, fitted.text);

  const unfinished = file.style.semicolons ? outline.statements.filter(lacksSemicolon) : [];
  if (unfinished.length > 0) {
    const text = unfinished.reduceRight(
      (done, { end }) => splice(done, end, end, ';'),
      fitted.text,
    );
    outline = await outlineOf(label, text);
  }
  const names = [...fitted.imported, ...fitted.missing].map(({ local }) => local);
  return { ...fitted, text: outline.source, outline, names };
}

/** Why the file can't take these statements of the entry, if it can't. */
export function findClash(
  file: Outline,
  entry: FittedEntry,
  statements: readonly Statement[],
): string | undefined {
  const known = new Set([...boundNames(file), ...boundNames(entry.outline), ...entry.names]);
  for (const statement of statements) {
    const other =
      findDeclaration(file, statement)?.declares ?? file.imports.map(({ local }) => local);
    const taken = statement.declares.find((name) => other.includes(name));
    if (taken !== undefined) return `${file.path} already has another "${taken}".`;

    const variable = callOf(statement)?.variable;
    if (variable !== undefined && !known.has(variable) && !(variable in globalThis)) {
      return `${file.path} has no "${variable}" to add this to.`;
    }
  }
  return undefined;
}
