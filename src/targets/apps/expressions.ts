import type { ts } from 'ts-morph';
import { callForeign, callRouter, type Call } from './routers.js';
import type { Run } from './run.js';
import { asKind, foreign, memberOf, scopeWith, textOf, valueIn } from './values.js';
import type { Names, Scope, Value } from './values.js';

function objectOf(run: Run, scope: Scope, { properties }: ts.ObjectLiteralExpression): Value {
  const { ts } = run;
  const members: Names = new Map();
  for (const property of properties) {
    const key = property.name?.getText(scope.file).replace(/['"]/g, '') ?? '';
    if (ts.isSpreadAssignment(property)) {
      const spread = asKind('object', evaluate(run, scope, property.expression));
      for (const [name, value] of spread?.members ?? []) members.set(name, value);
    } else if (ts.isMethodDeclaration(property)) {
      members.set(key, { kind: 'function', node: property, scope });
    } else {
      const value = ts.isPropertyAssignment(property) ? property.initializer : property.name;
      members.set(key, evaluate(run, scope, value));
    }
  }
  return { kind: 'object', members };
}

function listOf(run: Run, scope: Scope, nodes: readonly ts.Expression[] = []): Value[] {
  return nodes.flatMap((node) =>
    run.ts.isSpreadElement(node)
      ? evaluate(run, scope, node.expression)
      : [evaluate(run, scope, node)],
  );
}

function assign(run: Run, scope: Scope, target: ts.Expression, value: Value): void {
  const text = target.getText(scope.file);
  const exports = run.modules.get(scope.path);
  if (text === 'module.exports') {
    for (const [name, member] of asKind('object', value)?.members ?? []) exports?.set(name, member);
    exports?.set('default', value);
  } else if (run.ts.isPropertyAccessExpression(target)) {
    const owner = asKind('object', evaluate(run, scope, target.expression))?.members;
    (/^(module\.)?exports\./.test(text) ? exports : owner)?.set(target.name.text, value);
  } else scopeWith(scope, text)?.names.set(text, value);
}

function combine(run: Run, scope: Scope, node: ts.BinaryExpression): Value {
  const operator = node.operatorToken.getText(scope.file);
  if (operator === '=') {
    const value = evaluate(run, scope, node.right);
    assign(run, scope, node.left, value);
    return value;
  }
  const left = evaluate(run, scope, node.left);
  const right = evaluate(run, { ...scope, isConditional: true }, node.right);
  if (operator === '+') return textOf(left) + textOf(right);
  return operator === '??' || operator === '||' ? left : undefined;
}

function callMethod(call: Call, access: ts.PropertyAccessExpression, owner: Value): Value {
  const { run, scope, args } = call;
  const name = access.name.text;
  const router = asKind('router', owner);
  if (router) {
    const isLink = run.ts.isCallOrNewExpression(access.expression) && name !== 'basePath';
    run.count(access);
    if (isLink && !scope.isConditional && !scope.isRepeated)
      router.steps.push({
        kind: 'slot',
        file: scope.path,
        node: access,
        path: router.base,
        router,
      });
    return name === 'then' ? run.invoke(args[0], [owner], scope) : callRouter(call, router, name);
  }
  if (name === 'then') return run.invoke(args[0], [owner], scope);
  if (/^(catch|finally|bind)$/.test(name)) return owner;
  if (name === 'forEach' || name === 'map') {
    const items = Array.isArray(owner) ? owner : [undefined];
    return items.map((item) => run.invoke(args[0], [item], { ...scope, isRepeated: true }));
  }
  if (name === 'listen' && owner === undefined) return void run.noteStart(scope, undefined);
  return callValue(call, memberOf(owner, name));
}

function callValue(call: Call, callee: Value): Value {
  const other = asKind('foreign', callee);
  return other ? callForeign(call, other) : call.run.invoke(callee, call.args, call.scope);
}

function makeCall(run: Run, scope: Scope, node: Call['node']): Value {
  const { expression } = node;
  const isMethod = run.ts.isPropertyAccessExpression(expression);
  const target = evaluate(run, scope, isMethod ? expression.expression : expression);
  const args = listOf(run, scope, node.arguments);
  const call = { run, scope, node, args };
  if (isMethod) return callMethod(call, expression, target);
  const name = expression.getText(scope.file);
  if (name !== 'require' && name !== 'import') return callValue(call, target);
  const module = run.load(textOf(args[0]), scope);
  const isAssigned = name === 'require' && !asKind('foreign', module);
  return (isAssigned ? memberOf(module, 'default') : undefined) ?? module;
}

function valueOf(run: Run, scope: Scope, node: ts.Node): Value {
  const { ts } = run;
  const inner = (child: ts.Node): Value => evaluate(run, scope, child);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isTemplateExpression(node)) {
    const spans = node.templateSpans.map(
      (span) => textOf(inner(span.expression)) + span.literal.text,
    );
    return node.head.text + spans.join('');
  }
  if (ts.isRegularExpressionLiteral(node))
    return { kind: 'pattern', pattern: node.text.slice(1, node.text.lastIndexOf('/')) };
  if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword) {
    const name = node.getText(scope.file);
    const owner = scopeWith(scope, name);
    return owner ? valueIn(owner.names, name) : foreign('', name);
  }
  if (ts.isPropertyAccessExpression(node)) return memberOf(inner(node.expression), node.name.text);
  if (ts.isArrayLiteralExpression(node)) return listOf(run, scope, node.elements);
  if (ts.isObjectLiteralExpression(node)) return objectOf(run, scope, node);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node))
    return { kind: 'function', node, scope };
  if (ts.isCallOrNewExpression(node)) return makeCall(run, scope, node);
  if (ts.isBinaryExpression(node)) return combine(run, scope, node);
  if (node.kind === ts.SyntaxKind.FalseKeyword) return '';
  // Brackets, `await`, `void`, `as`, `satisfies` and `!` leave the value as it is.
  const isWrapper = 'expression' in node && !ts.isElementAccessExpression(node);
  return isWrapper ? inner(node.expression as ts.Node) : undefined;
}

export function evaluate(run: Run, scope: Scope, node: ts.Node | undefined): Value {
  const value = node && valueOf(run, scope, node);
  const router = asKind('router', value);
  if (router) run.handled.set(scope.path, (run.handled.get(scope.path) ?? new Set()).add(router));
  return value;
}
