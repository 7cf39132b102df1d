import type { ts } from 'ts-morph';
import type { Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { parse } from '../../../../source/parse.js';
import { moduleFile } from './files.js';

/** One step of a chain such as `text('name').notNull()`. */
export interface Call {
  name: string;
  args: readonly ts.Expression[];
  typeArgument: string | undefined;
}

/** The user's source files, followed from one to another without a type checker. */
export interface Sources {
  ts: typeof ts;
  /** The files that were asked for. */
  files: ts.SourceFile[];
  /** The expression behind a name, in whichever file declares it, without `as` or brackets. */
  valueOf(node: ts.Node | undefined): ts.Node | undefined;
  /** What a function gives back; any other value is itself. */
  resultOf(node: ts.Node | undefined): ts.Node | undefined;
  /** The name that a function has where it comes from, whatever it is imported as. */
  originalName(name: ts.Identifier): string;
}

/** No real chain of names is this long, and a circle of them ends here. */
const MAX_STEPS = 20;

export async function openSources(
  tree: Files,
  conventions: Conventions,
  paths: readonly string[],
): Promise<Sources> {
  // Parsed once for the sake of its message, which names the line of a syntax error.
  for (const path of paths) await parse(path, tree.read(path) ?? '');
  const { ts } = await import('ts-morph');
  const opened = new Map<string, ts.SourceFile>();
  const open = (path: string): ts.SourceFile => {
    const file =
      opened.get(path) ??
      ts.createSourceFile(path, tree.read(path) ?? '', ts.ScriptTarget.Latest, true);
    opened.set(path, file);
    return file;
  };
  const files = paths.map(open);

  /** A module whose place we can't work out, such as a workspace's, may be any of the schema's. */
  function modulesOf(specifier: ts.Expression | undefined): ts.SourceFile[] {
    if (!specifier || !ts.isStringLiteral(specifier) || specifier.text.startsWith('drizzle-orm'))
      return [];
    const path = moduleFile(tree, conventions, specifier.getSourceFile().fileName, specifier.text);
    return path === undefined ? files : [open(path)];
  }

  function declared(file: ts.SourceFile, name: string, steps: number): ts.Node | undefined {
    const from = (specifier: ts.Expression | undefined, original: string): ts.Node | undefined =>
      steps > MAX_STEPS
        ? undefined
        : modulesOf(specifier)
            .filter((other) => other !== file)
            .map((other) => declared(other, original, steps + 5))
            .find(Boolean);
    const named = (
      list: readonly (ts.ImportSpecifier | ts.ExportSpecifier)[],
    ): string | undefined => {
      const element = list.find((each) => each.name.text === name);
      return element && (element.propertyName ?? element.name).text;
    };
    const own = file.statements.flatMap((statement): ts.Node[] => {
      if (ts.isFunctionDeclaration(statement))
        return statement.name?.text === name ? [statement] : [];
      if (!ts.isVariableStatement(statement)) return [];
      return statement.declarationList.declarations.flatMap((each) =>
        each.name.getText() === name && each.initializer ? [each.initializer] : [],
      );
    });
    const borrowed = (statement: ts.Statement): ts.Node | undefined => {
      if (!ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
        return undefined;
      const list = ts.isImportDeclaration(statement)
        ? statement.importClause?.namedBindings
        : statement.exportClause;
      const original = list
        ? 'elements' in list && named(list.elements)
        : ts.isExportDeclaration(statement) && name;
      return original ? from(statement.moduleSpecifier, original) : undefined;
    };
    return own[0] ?? file.statements.map(borrowed).find(Boolean);
  }

  function valueOf(node: ts.Node | undefined, steps = 0): ts.Node | undefined {
    if (!node || steps > MAX_STEPS) return undefined;
    if (
      ts.isAssertionExpression(node) ||
      ts.isSatisfiesExpression(node) ||
      ts.isParenthesizedExpression(node)
    )
      return valueOf(node.expression, steps + 1);
    return ts.isIdentifier(node)
      ? valueOf(declared(node.getSourceFile(), node.text, 0), steps + 1)
      : node;
  }

  function resultOf(node: ts.Node | undefined): ts.Node | undefined {
    const value = valueOf(node);
    if (
      !value ||
      !(
        ts.isArrowFunction(value) ||
        ts.isFunctionExpression(value) ||
        ts.isFunctionDeclaration(value)
      )
    )
      return value;
    const { body } = value;
    return valueOf(
      body && ts.isBlock(body) ? body.statements.find(ts.isReturnStatement)?.expression : body,
    );
  }

  function originalName(name: ts.Identifier): string {
    const element = name
      .getSourceFile()
      .statements.filter(ts.isImportDeclaration)
      .flatMap(({ importClause }) => {
        const list = importClause?.namedBindings;
        return list && ts.isNamedImports(list) ? [...list.elements] : [];
      })
      .find((each) => each.name.text === name.text);
    return (element?.propertyName ?? name).text;
  }

  return { ts, files, valueOf, resultOf, originalName };
}
