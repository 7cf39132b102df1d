import type { ts } from 'ts-morph';
import { evaluate } from './expressions.js';
import type { Run } from './run.js';
import { asKind, memberOf } from './values.js';
import type { AppRouter, Names, Scope, Step, Value } from './values.js';

const ONLY_AS_ENTRY =
  /require\.main|import\.meta\.(main|url)|argv\[1\]|module\.parent|!==? ['"]test['"]|VITEST/;

function bind(run: Run, scope: Scope, name: ts.BindingName, value: Value): void {
  if (run.ts.isIdentifier(name)) return void scope.names.set(name.text, value);
  name.elements.forEach((element, index) => {
    if (!run.ts.isBindingElement(element)) return;
    const key = (element.propertyName ?? element.name).getText(scope.file);
    const member = Array.isArray(value) ? value[index] : memberOf(value, key);
    bind(run, scope, element.name, member ?? defaultOf(run, scope, element, value));
  });
}

/** A default counts only where the object is known to lack the key. */
function defaultOf(run: Run, scope: Scope, element: ts.BindingElement, owner: Value): Value {
  const key = (element.propertyName ?? element.name).getText(scope.file);
  const isLeftOut = asKind('object', owner)?.members.has(key) === false;
  return isLeftOut ? evaluate(run, scope, element.initializer) : undefined;
}

/** The routers that code in this scope can name, such as `app` or `this.app`. */
function namedRouters(
  scope: Scope | undefined,
  found = new Map<string, unknown>(),
): [string, AppRouter][] {
  for (const [name, value] of scope?.names ?? []) {
    if (found.has(name)) continue;
    found.set(name, value);
    const members = name === 'this' ? asKind('object', value as Value)?.members : undefined;
    for (const [key, member] of members ?? []) found.set(`this.${key}`, member);
  }
  if (scope) return namedRouters(scope.outer, found);
  return [...found].filter(
    (entry): entry is [string, AppRouter] => !!asKind('router', entry[1] as Value),
  );
}

function noteSlots(scope: Scope, node: ts.Statement, touched: readonly Step[][]): void {
  if (touched.length === 0 || scope.isConditional || scope.isRepeated) return;
  const done = new Set<AppRouter>();
  for (const [name, router] of namedRouters(scope)) {
    if (name === 'default' || done.has(router) || !touched.includes(router.steps)) continue;
    router.steps.push({ kind: 'slot', file: scope.path, node, name, path: router.base, router });
    done.add(router);
  }
}

/** Gives what the statement returns. Both branches of an `if` are taken, one after the other. */
function walk(run: Run, scope: Scope, node: ts.Statement | undefined): Value {
  const { ts } = run;
  if (!node) return undefined;
  if (ts.isBlock(node))
    return walkAll(run, { ...scope, names: new Map(), outer: scope }, node.statements);
  if (ts.isReturnStatement(node)) return evaluate(run, scope, node.expression);
  if (ts.isTryStatement(node)) return walk(run, scope, node.tryBlock);
  if (ts.isIfStatement(node)) {
    const isForEntry =
      scope.isForEntry === true || ONLY_AS_ENTRY.test(node.expression.getText(scope.file));
    const result = walk(run, { ...scope, isConditional: true, isForEntry }, node.thenStatement);
    return walk(run, { ...scope, isConditional: true }, node.elseStatement) ?? result;
  }
  if (ts.isForOfStatement(node) && ts.isVariableDeclarationList(node.initializer)) {
    const items = evaluate(run, scope, node.expression);
    for (const item of Array.isArray(items) ? items : [undefined]) {
      const inner = { ...scope, names: new Map(), outer: scope, isRepeated: true };
      for (const { name } of node.initializer.declarations) bind(run, inner, name, item);
      walk(run, inner, node.statement);
    }
  } else if (ts.isVariableStatement(node)) {
    for (const { name, initializer } of node.declarationList.declarations)
      bind(run, scope, name, evaluate(run, scope, initializer));
  } else if (ts.isExpressionStatement(node)) evaluate(run, scope, node.expression);
  else if (ts.isExportAssignment(node))
    scope.names.set('default', evaluate(run, scope, node.expression));
  return undefined;
}

export function walkAll(run: Run, scope: Scope, statements: readonly ts.Statement[]): Value {
  const { ts } = run;
  for (const node of statements) {
    if (ts.isFunctionDeclaration(node))
      scope.names.set(node.name?.text ?? 'default', { kind: 'function', node, scope });
    if (ts.isClassDeclaration(node))
      scope.names.set(node.name?.text ?? 'default', { kind: 'class', node, scope });
  }
  let result: Value;
  for (const node of statements) {
    const [touched, served] = [run.touched.length, run.served.length];
    run.count(node);
    const returned = walk(run, scope, node);
    // Where a function can return several texts, it is not known which one it does.
    const differs = typeof result === 'string' && returned !== undefined && returned !== result;
    result = differs ? [] : (returned ?? result);
    if (ts.isReturnStatement(node)) break;
    if (run.served.length === served) noteSlots(scope, node, run.touched.slice(touched));
  }
  return result;
}

function construct(
  run: Run,
  node: ts.ClassLikeDeclaration,
  outer: Scope,
  args: Value[],
  caller: Scope,
): Value {
  const { ts } = run;
  const members: Names = new Map();
  const self: Value = { kind: 'object', members };
  const scope = { ...outer, names: new Map([['this', self]]), outer };
  for (const member of node.members) {
    const name = member.name?.getText(scope.file) ?? 'constructor';
    if (ts.isMethodDeclaration(member) || ts.isConstructorDeclaration(member))
      members.set(name, { kind: 'function', node: member, scope });
  }
  for (const member of node.members.filter(ts.isPropertyDeclaration))
    members.set(member.name.getText(scope.file), evaluate(run, scope, member.initializer));
  invoke(run, memberOf(self, 'constructor'), args, caller);
  return self;
}

/** Walks a function or a constructor of the project's own, and gives its result. */
export function invoke(run: Run, callee: Value, args: Value[], caller: Scope): Value {
  const own = asKind('function', callee) ?? asKind('class', callee);
  if (!own || run.active.includes(own.node) || run.callsLeft-- < 0) return undefined;
  run.active.push(own.node);
  let result: Value;
  if (own.kind === 'class') result = construct(run, own.node, own.scope, args, caller);
  else {
    const { path, file } = own.scope;
    const scope: Scope = { ...caller, path, file, names: new Map(), outer: own.scope };
    const { parameters, body } = own.node;
    parameters.forEach(({ name, initializer }, index) =>
      bind(run, scope, name, index < args.length ? args[index] : evaluate(run, scope, initializer)),
    );
    const isBlock = body !== undefined && run.ts.isBlock(body);
    result = isBlock ? walkAll(run, scope, body.statements) : evaluate(run, scope, body);
  }
  run.active.pop();
  run.results.set(own.node, result);
  return result;
}
