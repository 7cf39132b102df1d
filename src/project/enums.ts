import type { ts } from 'ts-morph';
import { inputError, type StubsmithError } from '../core/errors.js';
import type { Files } from '../core/files.js';
import { literalsOf, type Literals } from '../source/literals.js';
import { tidyPath } from '../tree/paths.js';
import { filesBelow } from './survey/sources.js';

type Member = { key?: string; value: string };

export interface ExportedEnum {
  path: string;
  /** An `enum` counts as an object. */
  form: 'object' | 'array';
  /** Whether the name is a type too, as an `enum`'s is. */
  hasType: boolean;
  members: Member[];
}

/** The TypeScript files below a folder, without hidden ones and declarations. */
export function* sourceFiles(files: Files, folder: string): Generator<string> {
  for (const path of filesBelow(files, folder)) {
    if (/(?<!\.d)\.[cm]?tsx?$/.test(path) && !/(^|\/)\.[^/]*$/.test(path)) yield path;
  }
}

/** Finds a string `enum`, or an `as const` object or array, that a file below `folder` exports. */
export async function findExportedEnum(
  files: Files,
  folder: string,
  name: string,
): Promise<ExportedEnum | undefined> {
  const escape = (mark: string): string => `[\\u{${mark.codePointAt(0)?.toString(16)}}]`;
  const word = name.replace(/[^\p{L}\p{N}_]/gu, escape);
  // Only a file that may export the name is parsed, because the parser is slow to load.
  const declaration = String.raw`\b(enum|const|as)\s+${word}(?![\p{ID_Continue}$])`;
  const mention = new RegExp(String.raw`${declaration}|export\s*\{[^}]*${word}`, 'u');
  for (const path of sourceFiles(files, tidyPath(folder))) {
    const source = files.read(path) ?? '';
    if (!mention.test(source)) continue;
    const found = readEnum(path, await literalsOf(path, source), name);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** The name that the file itself has for what it exports as `name`. */
function localName({ ts, file }: Literals, name: string): string {
  const specifiers = file.statements
    .filter(ts.isExportDeclaration)
    .filter(({ moduleSpecifier }) => moduleSpecifier === undefined)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? [...exportClause.elements] : [],
    );
  const specifier = specifiers.find((element) => element.name.text === name);
  return specifier ? (specifier.propertyName ?? specifier.name).text : '';
}

function readEnum(path: string, literals: Literals, name: string): ExportedEnum | undefined {
  const { ts, file } = literals;
  const listed = localName(literals, name);
  const isIt = (node: ts.Declaration & { name?: ts.Node }): boolean =>
    listed === ''
      ? literals.keyOf(node) === name &&
        (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export) !== 0
      : literals.keyOf(node) === listed;
  const refuse = (fault: string, hint: string): StubsmithError =>
    inputError(`${name} in ${path} ${fault}.`, hint);

  const memberOf = (member: ts.Node & { name?: ts.Node }): Member => {
    const given = ts.hasOnlyExpressionInitializer(member) ? member.initializer : undefined;
    const text = literals.valueOf(ts.isExpression(member) ? member : given);
    const key = ts.isExpression(member) ? undefined : literals.keyOf(member);
    if (text && ts.isStringLiteralLike(text))
      return { ...(key !== undefined && { key }), value: text.text };
    const hint = "Give each member a string, such as Draft = 'draft'.";
    throw refuse('has a member that is not a plain string', hint);
  };
  const membersOf = (nodes: readonly ts.Node[]): Member[] => {
    if (nodes.length === 0) throw refuse('has no members', 'Give it at least one.');
    return nodes.map(memberOf);
  };

  const declaration = file.statements.filter(ts.isEnumDeclaration).find(isIt);
  if (declaration !== undefined) {
    const { Const, Ambient } = ts.ModifierFlags;
    if (ts.getCombinedModifierFlags(declaration) & (Const | Ambient))
      throw refuse('is a const enum, which has no values at run time', 'Make it a plain enum.');
    return { path, form: 'object', hasType: true, members: membersOf(declaration.members) };
  }

  const variable = literals.variable(listed || name);
  const value = variable && isIt(variable) ? literals.valueOf(variable.initializer) : undefined;
  if (!value || !(ts.isArrayLiteralExpression(value) || ts.isObjectLiteralExpression(value)))
    return undefined;
  const isAsConst = (node: ts.Node): boolean =>
    ts.isAssertionExpression(node) && ts.isConstTypeReference(node.type);
  if (!ts.findAncestor(value, isAsConst)) {
    const fault = 'is not declared "as const", so its values have no type';
    throw refuse(fault, 'Add "as const" after it.');
  }

  const hasType = file.statements.filter(ts.isTypeAliasDeclaration).some(isIt);
  return ts.isArrayLiteralExpression(value)
    ? { path, form: 'array', hasType, members: membersOf(value.elements) }
    : { path, form: 'object', hasType, members: membersOf(value.properties) };
}
