import type { ts } from 'ts-morph';
import { expectedKind } from './calls.js';
import type { Kind, Scope } from './scope.js';
import { kindOfType } from './types.js';
import { keyOf, kindOfDeclaration, kindOfValue } from './values.js';

/** A word that is, or may be, the field. */
export interface Use {
  start: number;
  key: string;
  isCertain: boolean;
  /** It names a variable too, as in `{ title }`, and that keeps its name. */
  isShorthand: boolean;
  /** The code for what it is a property of, where there is any. */
  holder: string;
}

interface Reading {
  kind: Kind | undefined;
  holder?: ts.Node;
  isShorthand?: boolean;
}

/** Reads `Post['title']` and `Pick<Post, 'title'>`. Another string may be anything. */
function readString(scope: Scope, node: ts.Node): Reading {
  const { ts } = scope;
  const { parent } = node;
  if (ts.isElementAccessExpression(parent))
    return { kind: kindOfValue(scope, parent.expression), holder: parent.expression };
  if (!ts.isLiteralTypeNode(parent)) return { kind: undefined };
  const user = ts.isUnionTypeNode(parent.parent) ? parent.parent.parent : parent.parent;
  const picks = ts.isTypeReferenceNode(user) && /^(Pick|Omit)$/.test(user.typeName.getText());
  const indexed = ts.isIndexedAccessTypeNode(user) ? user.objectType : undefined;
  const holder = picks ? user.typeArguments?.[0] : indexed;
  return { kind: kindOfType(scope, holder), holder };
}

/** What a word is a property of. Undefined where it is no property, as a variable's name is. */
function read(scope: Scope, node: ts.Node): Reading | undefined {
  const { ts } = scope;
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent) && parent.name === node)
    return { kind: kindOfValue(scope, parent.expression), holder: parent.expression };
  if (ts.isQualifiedName(parent) && parent.right === node) {
    const { left } = parent;
    return { kind: ts.isIdentifier(left) ? kindOfValue(scope, left) : undefined, holder: left };
  }
  if (ts.isBindingElement(parent) && (parent.propertyName ?? parent.name) === node) {
    if (!ts.isObjectBindingPattern(parent.parent) || parent.dotDotDotToken) return undefined;
    const whole = parent.parent.parent;
    const kind = kindOfDeclaration(scope, whole);
    return { kind, holder: whole.initializer, isShorthand: !parent.propertyName };
  }
  const isShorthand = ts.isShorthandPropertyAssignment(parent);
  if ((isShorthand || ts.isPropertyAssignment(parent)) && parent.name === node) {
    const newKey = scope.keys.get(keyOf(node));
    const hasBoth = parent.parent.properties.some(({ name }) => keyOf(name) === newKey);
    return { kind: hasBoth ? undefined : expectedKind(scope, parent.parent), isShorthand };
  }
  return ts.isStringLiteralLike(node) ? readString(scope, node) : undefined;
}

/** The words of a file that may be the field, in order. Those that are certainly not are left out. */
export function usesIn(scope: Scope): Use[] {
  const { ts, file, keys } = scope;
  const uses: Use[] = [];
  const visit = (node: ts.Node): void => {
    node.forEachChild(visit);
    if ((!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) || !keys.has(node.text)) return;
    const reading = read(scope, node);
    if (!reading || reading.kind === 'foreign') return;
    uses.push({
      start: node.getStart() + Number(!ts.isIdentifier(node)),
      key: node.text,
      isCertain: (reading.kind === 'row' || reading.kind === 'table') && keyOf(node) === node.text,
      isShorthand: reading.isShorthand === true,
      holder: reading.holder?.getText() ?? '',
    });
  };
  visit(file);
  return uses;
}
