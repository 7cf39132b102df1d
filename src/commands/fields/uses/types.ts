import type { ts } from 'ts-morph';
import type { Kind, Scope } from './scope.js';

const SAME_PROPERTIES = /^(Partial|Required|Readonly|NonNullable|Promise|Awaited|Pick|Omit)$/;
const MAX_DEPTH = 20;

export const listOf = (kind: Kind | undefined): Kind | undefined =>
  kind === 'row' ? 'rows' : kind === 'foreign' ? kind : undefined;

export const itemOf = (kind: Kind | undefined): Kind | undefined =>
  kind === 'rows' ? 'row' : undefined;

/** The kind that all of them have. */
export const agreed = (kinds: readonly (Kind | undefined)[]): Kind | undefined =>
  kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;

function kindOfReference(
  scope: Scope,
  node: ts.TypeReferenceNode,
  depth: number,
): Kind | undefined {
  const { ts } = scope;
  const name = node.typeName.getText();
  const declaration = scope.declarationOf(node.typeName);
  const own = declaration && scope.exported(declaration);
  if (own) return own;
  if (declaration && ts.isTypeAliasDeclaration(declaration) && !declaration.typeParameters)
    return kindOfType(scope, declaration.type, depth + 1);
  if (declaration && (ts.isInterfaceDeclaration(declaration) || ts.isClassDeclaration(declaration)))
    return declaration.heritageClauses ? undefined : 'foreign';

  const argument = kindOfType(scope, node.typeArguments?.[0], depth + 1);
  if (name === 'Page' && argument === 'row') return 'page';
  if (declaration || !ts.isIdentifier(node.typeName)) return undefined;
  // What is left is global, as Response is.
  if (SAME_PROPERTIES.test(name)) return argument;
  if (/^(Readonly)?Array$/.test(name)) return listOf(argument);
  return node.typeArguments ? undefined : 'foreign';
}

export function kindOfType(
  scope: Scope,
  node: ts.TypeNode | undefined,
  depth = 0,
): Kind | undefined {
  const { ts } = scope;
  if (node === undefined || depth > MAX_DEPTH) return undefined;
  const inner = (type: ts.TypeNode): Kind | undefined => kindOfType(scope, type, depth + 1);
  if (ts.isTypeReferenceNode(node)) return kindOfReference(scope, node, depth);
  if (ts.isParenthesizedTypeNode(node)) return inner(node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return inner(node.type);
  if (ts.isArrayTypeNode(node)) return listOf(inner(node.elementType));
  if (ts.isUnionTypeNode(node))
    return agreed(
      node.types.filter((type) => !/^(null|undefined)$/.test(type.getText())).map(inner),
    );
  if (ts.isTypeQueryNode(node) && ts.isQualifiedName(node.exprName)) {
    const { left, right } = node.exprName;
    const declaration = scope.declarationOf(left);
    const isTable = declaration && scope.exported(declaration) === 'table';
    return isTable && right.text.startsWith('$infer') ? 'row' : undefined;
  }
  return ts.isTypeLiteralNode(node) ? 'foreign' : undefined;
}
