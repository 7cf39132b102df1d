import type { ts } from 'ts-morph';
import { parse } from './parse.js';

/** Finds the literals behind a file's variables and its default export. */
export interface Literals {
  ts: typeof ts;
  file: ts.SourceFile;
  /** The expression without its `as`, `satisfies` and brackets; for a variable, its value. */
  valueOf(node: ts.Expression | undefined): ts.Expression | undefined;
  variable(name: string): ts.VariableDeclaration | undefined;
  /** The default export's object, plain or in a call such as `defineConfig({…})`. */
  exportedObject(): ts.ObjectLiteralExpression | undefined;
  keyOf(member: { name?: ts.Node }): string | undefined;
}

export async function literalsOf(path: string, source: string): Promise<Literals> {
  const parsed = await parse(path, source);
  const { ts } = parsed.morph;
  const file = parsed.file.compilerNode;

  const variable = (name: string): ts.VariableDeclaration | undefined =>
    file.statements
      .filter(ts.isVariableStatement)
      .flatMap(({ declarationList }) => [...declarationList.declarations])
      .find((declaration) => ts.isIdentifier(declaration.name) && declaration.name.text === name);

  function valueOf(node?: ts.Expression, seen: string[] = []): ts.Expression | undefined {
    if (node === undefined) return undefined;
    const isCast = ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
    if (isCast || ts.isParenthesizedExpression(node)) return valueOf(node.expression, seen);
    if (!ts.isIdentifier(node) || seen.includes(node.text)) return node;
    return valueOf(variable(node.text)?.initializer, [...seen, node.text]);
  }

  function exportedValue(statement: ts.Statement): ts.Expression[] {
    if (ts.isExportAssignment(statement)) return [statement.expression];
    if (!ts.isExpressionStatement(statement) || !ts.isBinaryExpression(statement.expression))
      return [];
    const { left, right } = statement.expression;
    return left.getText(file) === 'module.exports' ? [right] : [];
  }

  function exportedObject(): ts.ObjectLiteralExpression | undefined {
    const value = valueOf(file.statements.flatMap(exportedValue)[0]);
    const object = value && ts.isCallExpression(value) ? valueOf(value.arguments[0]) : value;
    return object && ts.isObjectLiteralExpression(object) ? object : undefined;
  }

  const keyOf = ({ name }: { name?: ts.Node }): string | undefined =>
    name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;

  return { ts, file, valueOf, variable, exportedObject, keyOf };
}
