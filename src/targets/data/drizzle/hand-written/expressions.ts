import { ts } from 'ts-morph';
import { Chain, itemsOf, memberOf, type Value } from './values.js';

// Works out what an expression stands for. The user's own functions are followed, and never run.

/** The value behind each name that an expression can see. */
export type Scope = (name: string) => Value;

const CONSTANTS = new Map<ts.SyntaxKind, Value>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);

/** The functions that are being followed. One that calls itself would never end. */
const entered = new Set<ts.Node>();

function keyOf(name: ts.Node, scope: Scope): string | undefined {
  if (ts.isIdentifier(name)) return name.text;
  return textOf([evaluate(ts.isComputedPropertyName(name) ? name.expression : name, scope)]);
}

function textOf(parts: Value[]): string | undefined {
  const known = parts.filter((part) => typeof part === 'string' || typeof part === 'number');
  return known.length === parts.length ? known.join('') : undefined;
}

/** The names that a variable or a parameter declares, each with its part of the value. */
export function bindingsOf(name: ts.BindingName, value: Value, scope: Scope): [string, Value][] {
  if (ts.isIdentifier(name)) return [[name.text, value]];
  return [...name.elements].filter(ts.isBindingElement).flatMap((element) => {
    const key = keyOf(element.propertyName ?? element.name, scope);
    const part = key === undefined || element.dotDotDotToken ? undefined : memberOf(value, key);
    return bindingsOf(element.name, orDefault(part, element.initializer, scope), scope);
  });
}

const orDefault = (value: Value, initializer: ts.Node | undefined, scope: Scope): Value =>
  value === null && initializer ? evaluate(initializer, scope) : value;

function follow(node: ts.FunctionLikeDeclaration, args: Value[], outer: Scope): Value {
  const locals = new Map<string, Value>();
  const scope: Scope = (name) => (locals.has(name) ? locals.get(name) : outer(name));
  const declare = (name: ts.BindingName, value: Value): void =>
    bindingsOf(name, value, scope).forEach((binding) => locals.set(...binding));

  node.parameters.forEach(({ name, initializer, dotDotDotToken }, at) => {
    const given = at < args.length ? args[at] : null;
    declare(name, dotDotDotToken ? args.slice(at) : orDefault(given, initializer, scope));
  });
  if (!node.body || !ts.isBlock(node.body)) return evaluate(node.body, scope);
  for (const statement of node.body.statements) {
    if (ts.isReturnStatement(statement)) return evaluate(statement.expression, scope);
    if (!ts.isVariableStatement(statement)) continue;
    for (const { name, initializer } of statement.declarationList.declarations)
      declare(name, evaluate(initializer, scope));
  }
  return undefined;
}

function functionOf(node: ts.FunctionLikeDeclaration, scope: Scope): Value {
  return (...args) => {
    if (entered.has(node)) return undefined;
    entered.add(node);
    const result = follow(node, args, scope);
    entered.delete(node);
    return result;
  };
}

function listOf(nodes: readonly ts.Node[], scope: Scope): Value[] {
  return nodes.flatMap((node) => {
    if (!ts.isSpreadElement(node)) return [evaluate(node, scope)];
    const spread = evaluate(node.expression, scope);
    return Array.isArray(spread) ? spread : [undefined];
  });
}

/** An object is unknown as a whole where any of its keys is. */
function objectOf(members: readonly (ts.Node & { name?: ts.Node })[], scope: Scope): Value {
  const object = new Map<string, Value>();
  for (const member of members) {
    if (ts.isSpreadAssignment(member)) {
      const spread = evaluate(member.expression, scope);
      if (spread instanceof Map) spread.forEach((item, key) => object.set(key, item));
      else if (spread !== null && spread !== false) return undefined;
      continue;
    }
    const key = member.name && keyOf(member.name, scope);
    if (key === undefined) return undefined;
    const own = ts.isShorthandPropertyAssignment(member) ? member.name : member;
    object.set(key, evaluate(ts.hasOnlyExpressionInitializer(own) ? own.initializer : own, scope));
  }
  return object;
}

function callOf(node: ts.CallExpression, scope: Scope): Value {
  const callee = evaluate(node.expression, scope);
  const args = listOf(node.arguments, scope);
  if (typeof callee === 'function') return callee(...args);
  if (callee instanceof Chain) {
    const typeArgument = node.typeArguments?.[0]?.getText();
    const file = node.getSourceFile().fileName;
    return new Chain([...callee.calls, { name: callee.member ?? '', args, typeArgument, file }]);
  }
  const name = node.expression.getText();
  if (name === 'Object.values') return itemsOf(args[0]);
  return name === 'Object.freeze' ? args[0] : undefined;
}

function operationOf({ left, operatorToken, right }: ts.BinaryExpression, scope: Scope): Value {
  const [first, second] = listOf([left, right], scope);
  const operator = operatorToken.getText();
  if (first === undefined || first instanceof Chain) return undefined;
  if (operator === '+') return typeof first === 'string' ? textOf([first, second]) : undefined;
  if (operator === '??') return first ?? second;
  if (operator === '||') return first || second;
  return operator === '&&' ? first && second : undefined;
}

export function evaluate(node: ts.Node | undefined, scope: Scope): Value {
  if (!node) return undefined;
  if (ts.isIdentifier(node)) return node.text === 'undefined' ? null : scope(node.text);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isArrayLiteralExpression(node)) return listOf(node.elements, scope);
  if (ts.isObjectLiteralExpression(node)) return objectOf(node.properties, scope);
  if (ts.isEnumDeclaration(node)) return objectOf(node.members, scope);
  if (ts.isCallExpression(node)) return callOf(node, scope);
  if (ts.isBinaryExpression(node)) return operationOf(node, scope);
  if (ts.isFunctionLike(node)) return functionOf(node as ts.FunctionLikeDeclaration, scope);
  if (ts.isPropertyAccessExpression(node))
    return memberOf(evaluate(node.expression, scope), node.name.text);
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.flatMap((span) => [
      evaluate(span.expression, scope),
      span.literal.text,
    ]);
    return textOf([node.head.text, ...spans]);
  }
  if (ts.isConditionalExpression(node)) {
    const condition = evaluate(node.condition, scope);
    if (condition === undefined || condition instanceof Chain) return undefined;
    return evaluate(condition ? node.whenTrue : node.whenFalse, scope);
  }
  const isCast =
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isCast || ts.isParenthesizedExpression(node)
    ? evaluate(node.expression, scope)
    : CONSTANTS.get(node.kind);
}
