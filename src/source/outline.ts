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

  const namesIn = (name: ts.BindingName): string[] =>
    ts.isIdentifier(name)
      ? [name.text]
      : name.elements.flatMap((element) =>
          ts.isBindingElement(element) ? namesIn(element.name) : [],
        );
  const declaredBy = (node: ts.Statement): string[] => {
    if (ts.isVariableStatement(node)) {
      return node.declarationList.declarations.flatMap(({ name }) => namesIn(name));
    }
    const { name } = node as { name?: ts.Node };
    return name && ts.isIdentifier(name) ? [name.text] : [];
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
  const imports = readImports(tokens);
  const importStarts = new Set(imports.map(({ start }) => start));

  const code = tokens.filter(isCode);
  let next = 0;
  const statements = spans.map(({ start, end, declares }) => {
    const first = next;
    while ((code[next]?.start ?? end) < end) next++;
    const text = source.slice(start, end);
    return {
      start,
      end,
      declares,
      text,
      code: code.slice(first, next),
      isImport: importStarts.has(start),
    };
  });
  return {
    path,
    source,
    tokens,
    statements,
    imports: imports.flatMap(({ bindings }) => bindings),
    style: styleOf(source, tokens),
  };
}

/** The names that are declared or imported at the top level. */
export function boundNames({ statements, imports }: Outline): Set<string> {
  return new Set([
    ...statements.flatMap(({ declares }) => declares),
    ...imports.map(({ local }) => local),
  ]);
}
