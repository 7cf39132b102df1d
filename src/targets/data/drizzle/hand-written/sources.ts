import { ts } from 'ts-morph';
import type { Conventions } from '../../../../core/conventions.js';
import type { Files } from '../../../../core/files.js';
import { moduleFile } from './files.js';

/** The user's source files, followed from one to another without a type checker. */
export interface Sources {
  /** The files that were asked for. */
  files: ts.SourceFile[];
  /** The expression behind a name, in whichever file declares it, without `as` or brackets. */
  valueOf(node: ts.Node | undefined): ts.Node | undefined;
}

/** No real chain of names, or of imports, is this long, and a circle of them ends here. */
const MAX_NAMES = 20;
const MAX_IMPORTS = 5;

/** What a name that this statement brings in is called in the module that it comes from. */
export function originalName(statement: ts.Statement, name: string): string | undefined {
  const isExport = ts.isExportDeclaration(statement);
  if (!isExport && !ts.isImportDeclaration(statement)) return undefined;
  const list = isExport ? statement.exportClause : statement.importClause?.namedBindings;
  if (!list) return isExport ? name : undefined;
  const element = 'elements' in list && list.elements.find((each) => each.name.text === name);
  return element ? (element.propertyName ?? element.name).text : undefined;
}

function valueIn(statement: ts.Statement, name: string): ts.Node | undefined {
  if (ts.isFunctionDeclaration(statement) && statement.name?.text === name) return statement;
  if (!ts.isVariableStatement(statement)) return undefined;
  const { declarations } = statement.declarationList;
  return declarations.find((each) => each.name.getText() === name)?.initializer;
}

export function openSources(tree: Files, conventions: Conventions, paths: string[]): Sources {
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
  function modulesOf(statement: ts.Statement, from: ts.SourceFile): ts.SourceFile[] {
    const { moduleSpecifier: specifier } = statement as ts.ExportDeclaration;
    if (!specifier || !ts.isStringLiteral(specifier) || specifier.text.startsWith('drizzle-orm'))
      return [];
    const path = moduleFile(tree, conventions, from.fileName, specifier.text);
    return (path === undefined ? files : [open(path)]).filter((other) => other !== from);
  }

  function declared(file: ts.SourceFile, name: string, imports = 0): ts.Node | undefined {
    const own = file.statements.map((statement) => valueIn(statement, name)).find(Boolean);
    if (own || imports >= MAX_IMPORTS) return own;
    const borrowed = file.statements.flatMap((statement) => {
      const original = originalName(statement, name);
      if (original === undefined) return [];
      return modulesOf(statement, file).map((other) => declared(other, original, imports + 1));
    });
    return borrowed.find(Boolean);
  }

  function valueOf(node: ts.Node | undefined, steps = 0): ts.Node | undefined {
    if (!node || steps > MAX_NAMES) return undefined;
    if (ts.isIdentifier(node)) return valueOf(declared(node.getSourceFile(), node.text), steps + 1);
    const isCast = ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node);
    return isCast || ts.isParenthesizedExpression(node)
      ? valueOf(node.expression, steps + 1)
      : node;
  }

  return { files, valueOf };
}
