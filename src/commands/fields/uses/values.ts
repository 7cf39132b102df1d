import type { ts } from 'ts-morph';
import { kindOfCall } from './calls.js';
import type { Kind, Scope } from './scope.js';
import { agreed, itemOf, kindOfType } from './types.js';

/** For the methods of a list, which parameters of their callback are its items. */
const ITEM_PARAMETERS: [methods: RegExp, indices: number[]][] = [
  [/^(map|flatMap|forEach|filter|find(Last)?(Index)?|some|every)$/, [0]],
  [/^(sort|toSorted)$/, [0, 1]],
  [/^reduce(Right)?$/, [1]],
];

/** The declarations that are being worked out, so that `const a = b, b = a` ends. */
const pending = new WeakSet<ts.Declaration>();

export const keyOf = (name: ts.Node | undefined): string =>
  name?.getText().replace(/^['"`]|['"`]$/g, '') ?? '';

/** A parameter with no type of its own gets one from where its function stands. */
function kindOfParameter(scope: Scope, parameter: ts.ParameterDeclaration): Kind | undefined {
  const { ts } = scope;
  const callback = parameter.parent;
  const index = callback.parameters.indexOf(parameter);
  const { parent } = callback;
  if (!ts.isCallExpression(parent)) {
    const object = ts.isPropertyAssignment(parent) ? parent.parent : parent;
    const type = ts.isVariableDeclaration(object.parent) ? object.parent.type : undefined;
    const isPolicy =
      type && ts.isTypeReferenceNode(type) && /Policy$/.test(type.typeName.getText());
    return isPolicy && index === 1 ? kindOfType(scope, type.typeArguments?.[0]) : undefined;
  }
  if (ts.isVariableDeclaration(parent.parent) && scope.exported(parent.parent) === 'table')
    return callback === parent.arguments[2] ? 'table' : undefined;
  if (!ts.isPropertyAccessExpression(parent.expression) || callback !== parent.arguments[0])
    return undefined;

  const method = parent.expression.name.text;
  const subject = kindOfValue(scope, parent.expression.expression);
  if (method === 'then') return subject;
  if (subject === 'schema')
    return index === 0 && /^(refine|superRefine|transform)$/.test(method) ? 'row' : undefined;
  const isItem = ITEM_PARAMETERS.some(([names, at]) => names.test(method) && at.includes(index));
  return isItem ? itemOf(subject) : undefined;
}

function inferred(scope: Scope, declaration: ts.Declaration): Kind | undefined {
  const { ts } = scope;
  if (ts.isBindingElement(declaration)) {
    const whole = kindOfDeclaration(scope, declaration.parent.parent);
    if (declaration.dotDotDotToken) return whole;
    if (ts.isArrayBindingPattern(declaration.parent)) return itemOf(whole);
    const key = keyOf(declaration.propertyName ?? declaration.name);
    return whole === 'page' && key === 'rows' ? 'rows' : undefined;
  }
  if (!ts.isParameter(declaration) && !ts.isVariableDeclaration(declaration)) return undefined;
  if (declaration.type) return kindOfType(scope, declaration.type);
  if (ts.isParameter(declaration)) return kindOfParameter(scope, declaration);
  const loop = declaration.parent.parent;
  if (ts.isForOfStatement(loop)) return itemOf(kindOfValue(scope, loop.expression));
  return declaration.initializer && kindOfValue(scope, declaration.initializer);
}

export function kindOfDeclaration(scope: Scope, declaration: ts.Declaration): Kind | undefined {
  if (pending.has(declaration)) return undefined;
  pending.add(declaration);
  const kind = scope.exported(declaration) ?? inferred(scope, declaration);
  pending.delete(declaration);
  return kind ?? (scope.wasRenamedOn(declaration) ? 'row' : undefined);
}

function kindOfObject(scope: Scope, { properties }: ts.ObjectLiteralExpression): Kind | undefined {
  const names = properties.map(({ name }) => keyOf(name));
  const spreads = properties.filter(scope.ts.isSpreadAssignment);
  if (names.some((name) => scope.keys.has(name))) return spreads.length > 0 ? undefined : 'foreign';
  // It has the new key and lacks the old one, so the merge has renamed that.
  if (spreads.length === 0)
    return [...scope.keys.values()].some((key) => key && names.includes(key)) ? 'row' : undefined;
  return agreed(spreads.map(({ expression }) => kindOfValue(scope, expression)));
}

export function kindOfValue(scope: Scope, node: ts.Expression): Kind | undefined {
  const { ts } = scope;
  const of = (inner: ts.Expression): Kind | undefined => kindOfValue(scope, inner);
  if (ts.isIdentifier(node)) {
    const declaration = scope.declarationOf(node);
    return declaration && kindOfDeclaration(scope, declaration);
  }
  if (ts.isAsExpression(node))
    return ts.isConstTypeReference(node.type) ? of(node.expression) : kindOfType(scope, node.type);
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAwaitExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isSatisfiesExpression(node);
  if (isWrapper) return of(node.expression);
  if (ts.isConditionalExpression(node)) return agreed([of(node.whenTrue), of(node.whenFalse)]);
  if (ts.isElementAccessExpression(node)) return itemOf(of(node.expression));
  if (ts.isObjectLiteralExpression(node)) return kindOfObject(scope, node);
  if (ts.isCallExpression(node)) return kindOfCall(scope, node);
  if (ts.isNewExpression(node)) return 'foreign';
  if (!ts.isPropertyAccessExpression(node)) return undefined;
  const property = `${of(node.expression)}.${node.name.text}`;
  return property === 'page.rows' ? 'rows' : property === 'schema.shape' ? 'row' : undefined;
}
