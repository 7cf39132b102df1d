import type { Imports } from '../core/code.js';
import { codeKey } from './syntax/items.js';
import { removeLines, splice } from './syntax/splice.js';
import { normalize } from '../core/text.js';
import { fit, type Fitted } from './bindings.js';
import { boundNames, outlineOf, type Outline, type Statement } from './outline.js';
import { callOf, findDeclaration, findSame, findVersion } from './statements.js';
import { rangeWithComments, reExportOf } from './statements.js';

/** What one resource has in a shared file: top-level statements, and the imports that they need. */
export interface Entry {
  text: string;
  imports: Imports;
}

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
  entry: Entry,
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

/** The statements of the file that an entry's have become, each once, and whether any is edited. */
export function locate(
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

/** The file's text without these statements, and without the entry's comments on them. */
export function withoutStatements(
  file: Outline,
  statements: readonly Statement[],
  entry: Outline,
): string {
  return statements
    .map((statement) => rangeWithComments(file, statement, entry))
    .sort((a, b) => b.start - a.start)
    .reduce((done, { start, end }) => removeLines(done, start, end), file.source);
}
