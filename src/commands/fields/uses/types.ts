import { ts } from 'ts-morph';
import type { Kind, Scope } from './scope.js';

/** The global types whose result has the properties of their argument. */
const SAME_PROPERTIES = /^(Partial|Required|Readonly|NonNullable|Promise|Awaited|Pick|Omit)$/;
const MAX_DEPTH = 20;

const listOf = (kind: Kind): Kind =>
  kind === 'row' ? 'rows' : kind === 'foreign' ? kind : undefined;

export const itemOf = (kind: Kind): Kind => (kind === 'rows' ? 'row' : undefined);

/** The kind that all of them have, if they agree. */
export const agreed = (kinds: readonly Kind[]): Kind =>
  kinds.every((kind) => kind === kinds[0]) ? kinds[0] : undefined;

function kindOfReference(scope: Scope, node: ts.TypeReferenceNode, depth: number): Kind {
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

export function kindOfType(scope: Scope, node: ts.TypeNode | undefined, depth = 0): Kind {
  if (node === undefined || depth > MAX_DEPTH) return undefined;
  const inner = (type: ts.TypeNode): Kind => kindOfType(scope, type, depth + 1);
  if (ts.isTypeReferenceNode(node)) return kindOfReference(scope, node, depth);
  if (ts.isParenthesizedTypeNode(node)) return inner(node.type);
  if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword)
    return inner(node.type);
  if (ts.isArrayTypeNode(node)) return listOf(inner(node.elementType));
  const isPresent = (type: ts.TypeNode): boolean => !/^(null|undefined)$/.test(type.getText());
  if (ts.isUnionTypeNode(node)) return agreed(node.types.filter(isPresent).map(inner));
  if (ts.isTypeQueryNode(node) && ts.isQualifiedName(node.exprName)) {
    const { left, right } = node.exprName;
    const declaration = scope.declarationOf(left);
    const isTable = declaration && scope.exported(declaration) === 'table';
    return isTable && right.text.startsWith('$infer') ? 'row' : undefined;
  }
  return ts.isTypeLiteralNode(node) ? 'foreign' : undefined;
}
