import type { Imports } from '../core/code.js';
import { normalize } from '../core/text.js';
import { fit, type Fitted } from './bindings.js';
import { boundNames, outlineOf, type Outline, type Statement } from './outline.js';
import { callOf, findDeclaration, findSame, findVersion } from './statements.js';
import { rangeWithComments, reExportOf } from './statements.js';
import { codeKey } from './syntax/items.js';
import { removeLines, splice } from './syntax/splice.js';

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
  const needsOne = isVariable || (callOf(statement) ?? reExportOf(statement)) !== undefined;
  return needsOne && !statement.text.endsWith(';');
}

/** An entry as it would stand in the file. `freed` are names that the file will stop importing. */
export async function fitEntry(
  file: Outline,
  entry: Entry,
  freed?: string[],
): Promise<FittedEntry> {
  const label = `the new entry for ${file.path}`;
  const fitted = fit(file, normalize(entry.text), entry.imports, freed);
  let outline = await outlineOf(label, fitted.text);

  const unfinished = file.style.semicolons ? outline.statements.filter(lacksSemicolon) : [];
  const text = unfinished.reduceRight((done, { end }) => splice(done, end, end, ';'), fitted.text);
  if (unfinished.length > 0) outline = await outlineOf(label, text);
  const names = [...fitted.imported, ...fitted.missing].map(({ local }) => local);
  return { ...fitted, text, outline, names };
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

/** The file's statements that belong to the entry, edited or not, in the file's order. */
export function locate(file: Outline, { outline, names }: FittedEntry): Statement[] {
  const versions = outline.statements.map((wanted) => findVersion(file, wanted, names));
  return file.statements.filter((statement) => versions.includes(statement));
}

/** The entry's statements that the user has edited in the file. An edited comment counts too. */
export function findEdited(file: Outline, { outline, names }: FittedEntry): Statement[] {
  const keyOf = ({ text }: Statement): string => codeKey(text, { comments: true });
  return outline.statements.flatMap((wanted) => {
    const version = findVersion(file, wanted, names);
    if (version === undefined) return [];
    const hasComments = /\/[/*]/.test(version.text);
    const isSame = hasComments
      ? keyOf(wanted) === keyOf(version)
      : findSame(file, wanted) === version;
    return isSame ? [] : version;
  });
}

/** The file's text without these statements, and without the entry's comments on them. */
export function withoutStatements(file: Outline, statements: Statement[], entry = file): string {
  return statements
    .map((statement) => rangeWithComments(file, statement, entry))
    .sort((a, b) => b.start - a.start)
    .reduce((done, { start, end }) => removeLines(done, start, end), file.source);
}
