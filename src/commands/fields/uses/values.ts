import { ts } from 'ts-morph';
import type { Kind, Scope } from './scope.js';
import { agreed, itemOf, kindOfType } from './types.js';

/** For the methods of a list, which parameters of their callback are its items. */
const ITEM_PARAMETERS: [methods: RegExp, indices: number[]][] = [
  [/^(map|flatMap|forEach|filter|find(Last)?(Index)?|some|every)$/, [0]],
  [/^(sort|toSorted)$/, [0, 1]],
  [/^reduce(Right)?$/, [1]],
];

/** What a method gives, by the kind that it is called on. */
const RESULTS: [call: RegExp, result: Kind][] = [
  [/^factory\.(make|create|parent)$|^transformer\.toJson$/, 'row'],
  [/^factory\.(createMany|seed)$/, 'rows'],
  [/^schema\.parse(Async)?$|^rows\.(at|find|findLast|pop|shift)$/, 'row'],
  [/^schema\.(partial|required|strict|refine|superRefine|pick|omit)$/, 'schema'],
  [/^rows\.(filter|slice|sort|toSorted|reverse|toReversed)$/, 'rows'],
  [/^rows\.(where|orderBy|limit|offset|for)$/, 'rows'],
];

/** The declarations that are being worked out, so that `const a = b, b = a` ends. */
const pending = new WeakSet<ts.Declaration>();

export const keyOf = (name: ts.Node | undefined): string =>
  name?.getText().replace(/^['"`]|['"`]$/g, '') ?? '';

/** A parameter with no type of its own gets one from where its function stands. */
function kindOfParameter(scope: Scope, parameter: ts.ParameterDeclaration): Kind {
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

function inferKind(scope: Scope, declaration: ts.Declaration): Kind {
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
  return kindOfValue(scope, declaration.initializer);
}

export function kindOfDeclaration(scope: Scope, declaration: ts.Declaration): Kind {
  if (pending.has(declaration)) return undefined;
  pending.add(declaration);
  const kind = scope.exported(declaration) ?? inferKind(scope, declaration);
  pending.delete(declaration);
  return kind ?? (scope.renamedOn.has(declaration) ? 'row' : undefined);
}

function kindOfObject(scope: Scope, { properties }: ts.ObjectLiteralExpression): Kind {
  const names = properties.map(({ name }) => keyOf(name));
  const spreads = properties.filter(ts.isSpreadAssignment);
  if (names.some((name) => scope.keys.has(name))) return spreads.length > 0 ? undefined : 'foreign';
  // An object with the new key and not the old one is a row in which the merge has renamed it.
  if (spreads.length === 0)
    return [...scope.keys.values()].some((key) => key && names.includes(key)) ? 'row' : undefined;
  return agreed(spreads.map(({ expression }) => kindOfValue(scope, expression)));
}

/** Functions of the base app that take the table after the transaction, and give a row of it. */
export function isRowHelper(scope: Scope, call: ts.CallExpression): boolean {
  const isHelper = /^(insert|update|lock)Row$/.test(call.expression.getText());
  return isHelper && kindOfValue(scope, call.arguments[1]) === 'table';
}

/** Whether this is a query of the `guarded` that `defineResource` gave for the resource's table. */
export function isGuardedQuery(scope: Scope, { expression: callee }: ts.CallExpression): boolean {
  if (!ts.isPropertyAccessExpression(callee) || callee.name.text === 'delete') return false;
  const binding = scope.declarationOf(callee.expression);
  if (!binding || !ts.isBindingElement(binding) || binding.name.getText() !== 'guarded')
    return false;
  const call = binding.parent.parent.initializer;
  const parts = call && ts.isCallExpression(call) ? call.arguments[2] : undefined;
  const isTable = (part: ts.Node): boolean =>
    ts.isPropertyAssignment(part) && kindOfValue(scope, part.initializer) === 'table';
  return (
    parts !== undefined && ts.isObjectLiteralExpression(parts) && parts.properties.some(isTable)
  );
}

/** Whether a chain of calls starts with `insert(posts)`, `update(posts)` or `delete(posts)`. */
export function writesTable(scope: Scope, node: ts.Expression): boolean {
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  return /^(insert|update|delete)$/.test(node.expression.name.text)
    ? kindOfValue(scope, node.arguments[0]) === 'table'
    : writesTable(scope, node.expression.expression);
}

/** The function of this file that a name stands for. */
export function localFunction(scope: Scope, name: ts.Node): ts.SignatureDeclaration | undefined {
  const declaration = ts.isIdentifier(name) ? scope.declarationOf(name) : undefined;
  const value =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return ts.isFunctionLike(value) ? value : undefined;
}

function kindOfCall(scope: Scope, call: ts.CallExpression): Kind {
  const { expression: callee, arguments: args } = call;
  const first = (): Kind => kindOfValue(scope, args[0]);
  if (!ts.isPropertyAccessExpression(callee)) {
    const kind = kindOfValue(scope, callee);
    if (kind === 'listAction') return 'page';
    if (kind === 'action' || isRowHelper(scope, call)) return 'row';
    if (callee.getText() === 'parseInput') return first() === 'schema' ? 'row' : undefined;
    if (callee.getText() === 'fetch' && !scope.declarationOf(callee)) return 'foreign';
    return kindOfType(scope, localFunction(scope, callee)?.type);
  }

  if (isGuardedQuery(scope, call)) return 'row';
  const [subject, method] = [callee.expression, callee.name.text];
  const text = subject.getText().replace(/\s/g, '');
  if (text === 'z' && method === 'object') return first() === 'row' ? 'schema' : undefined;
  if (method === 'from' && text.endsWith('.select()'))
    return first() === 'table' ? 'rows' : undefined;
  if (method === 'returning' && args.length === 0)
    return writesTable(scope, subject) ? 'rows' : undefined;
  if (text.endsWith(`.query.${scope.resource.symbols.table}`))
    return method === 'findMany' ? 'rows' : method === 'findFirst' ? 'row' : undefined;
  const called = `${kindOfValue(scope, subject)}.${method}`;
  return RESULTS.find(([pattern]) => pattern.test(called))?.[1];
}

export function kindOfValue(scope: Scope, node: ts.Expression | undefined): Kind {
  if (node === undefined) return undefined;
  const of = (inner: ts.Expression): Kind => kindOfValue(scope, inner);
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
  if (property === 'page.rows') return 'rows';
  return property === 'schema.shape' ? 'row' : scope.memberOfModule(node);
}
