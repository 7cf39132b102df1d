import type { ts } from 'ts-morph';
import { readImports, type Binding } from './syntax/imports.js';
import { styleOf, type Style } from './syntax/style.js';
import { isCode, tokenize, type Token } from './syntax/tokens.js';
import { parse } from './parse.js';
import { scanStatements, type Span } from './scanner.js';

export interface Statement extends Span {
  text: string;
  /** Its tokens, without comments. */
  code: Token[];
  isImport: boolean;
}

/** What an edit needs to know about a file. */
export interface Outline {
  path: string;
  source: string;
  tokens: readonly Token[];
  statements: Statement[];
  imports: Binding[];
  style: Style;
}

/** The top-level statements according to ts-morph. Throws for a syntax error. */
export async function parseStatements(path: string, source: string): Promise<Span[]> {
  const { file, morph } = await parse(path, source);
  const { ts } = morph;
  const declaredBy = (node: ts.Node & { name?: ts.Node }): string[] => {
    if (ts.isVariableStatement(node)) return node.declarationList.declarations.flatMap(declaredBy);
    const { name } = node;
    if (name === undefined) return [];
    const isPattern = ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name);
    if (isPattern) return [...name.elements].flatMap(declaredBy);
    return ts.isIdentifier(name) ? [name.text] : [];
  };
  return file.compilerNode.statements.map((node) => ({
    start: node.getStart(file.compilerNode),
    end: node.end,
    declares: declaredBy(node),
  }));
}

export async function outlineOf(path: string, source: string): Promise<Outline> {
  const tokens = tokenize(source);
  const spans = scanStatements(source, tokens) ?? (await parseStatements(path, source));
  const importStatements = readImports(tokens);
  const importStarts = new Set(importStatements.map(({ start }) => start));

  const code = tokens.filter(isCode);
  let next = 0;
  const statements = spans.map((span) => {
    const first = next;
    while ((code[next]?.start ?? span.end) < span.end) next++;
    const text = source.slice(span.start, span.end);
    return { ...span, text, code: code.slice(first, next), isImport: importStarts.has(span.start) };
  });
  const imports = importStatements.flatMap(({ bindings }) => bindings);
  return { path, source, tokens, statements, imports, style: styleOf(source, tokens) };
}

/** The names that are declared or imported at the top level. */
export function boundNames({ statements, imports }: Outline): Set<string> {
  const declared = statements.flatMap(({ declares }) => declares);
  return new Set([...declared, ...imports.map(({ local }) => local)]);
}
