import type { ts } from 'ts-morph';
import type { Kind, Scope } from './scope.js';
import { kindOfType } from './types.js';
import { kindOfValue } from './values.js';

/** What a method gives, by the kind that it is called on. */
const RESULTS: [call: RegExp, result: Kind][] = [
  [/^factory\.(make|create|parent)$|^transformer\.toJson$/, 'row'],
  [/^factory\.(createMany|seed)$/, 'rows'],
  [/^schema\.parse(Async)?$|^rows\.(at|find|findLast|pop|shift)$/, 'row'],
  [/^schema\.(partial|required|strict|refine|superRefine|pick|omit)$/, 'schema'],
  [/^rows\.(filter|slice|sort|toSorted|reverse|toReversed)$/, 'rows'],
  [/^rows\.(where|orderBy|limit|offset|for)$/, 'rows'],
];

/** The methods whose argument has the fields as its keys. */
const TAKES_FIELDS =
  /^factory\.|^transformer\.toJson$|^schema\.((safeP|p)arse(Async)?|pick|omit|partial|required|extend)$/;

/** Functions of the base app that take the table after the transaction, and give a row of it. */
function isRowHelper(scope: Scope, { expression, arguments: args }: ts.CallExpression): boolean {
  const isHelper = /^(insert|update|lock)Row$/.test(expression.getText());
  return isHelper && args[1] !== undefined && kindOfValue(scope, args[1]) === 'table';
}

/** Whether a chain of calls starts with `insert(posts)`, `update(posts)` or `delete(posts)`. */
function writesTable(scope: Scope, node: ts.Expression): boolean {
  const { ts } = scope;
  if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
  const [table] = node.arguments;
  return /^(insert|update|delete)$/.test(node.expression.name.text)
    ? table !== undefined && kindOfValue(scope, table) === 'table'
    : writesTable(scope, node.expression.expression);
}

/** The function of this file that a name stands for. */
function localFunction(scope: Scope, callee: ts.Expression): ts.SignatureDeclaration | undefined {
  const { ts } = scope;
  const declaration = ts.isIdentifier(callee) ? scope.declarationOf(callee) : undefined;
  const value =
    declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  return ts.isFunctionLike(value) ? value : undefined;
}

export function kindOfCall(scope: Scope, call: ts.CallExpression): Kind | undefined {
  const { ts } = scope;
  const { expression: callee, arguments: args } = call;
  const first = (): Kind | undefined => args[0] && kindOfValue(scope, args[0]);
  if (!ts.isPropertyAccessExpression(callee)) {
    const kind = kindOfValue(scope, callee);
    if (kind === 'listAction') return 'page';
    if (kind === 'action' || isRowHelper(scope, call)) return 'row';
    if (callee.getText() === 'parseInput') return first() === 'schema' ? 'row' : undefined;
    if (callee.getText() === 'fetch' && !scope.declarationOf(callee)) return 'foreign';
    return kindOfType(scope, localFunction(scope, callee)?.type);
  }

  const [subject, method] = [callee.expression, callee.name.text];
  const text = subject.getText().replace(/\s/g, '');
  if (text === 'z' && method === 'object') return first() === 'row' ? 'schema' : undefined;
  if (method === 'from' && text.endsWith('.select()'))
    return first() === 'table' ? 'rows' : undefined;
  if (method === 'returning' && args.length === 0)
    return writesTable(scope, subject) ? 'rows' : undefined;
  if (text.endsWith(`.query.${scope.table}`))
    return method === 'findMany' ? 'rows' : method === 'findFirst' ? 'row' : undefined;
  const called = `${kindOfValue(scope, subject)}.${method}`;
  return RESULTS.find(([pattern]) => pattern.test(called))?.[1];
}

function kindOfArgument(scope: Scope, call: ts.CallExpression, index: number): Kind | undefined {
  const callee = call.expression;
  if (!scope.ts.isPropertyAccessExpression(callee)) {
    const declared = localFunction(scope, callee)?.parameters[index]?.type;
    if (declared) return kindOfType(scope, declared);
    // The last argument of an action is the caller.
    const isInput = index < call.arguments.length - 1 && kindOfValue(scope, callee) === 'action';
    return isInput || isRowHelper(scope, call) ? 'row' : undefined;
  }
  const [subject, method] = [callee.expression, callee.name.text];
  if (/^(values|set)$/.test(method) && writesTable(scope, subject)) return 'row';
  return TAKES_FIELDS.test(`${kindOfValue(scope, subject)}.${method}`) ? 'row' : undefined;
}

/** What the place where an object is written expects it to be. */
export function expectedKind(scope: Scope, node: ts.Node): Kind | undefined {
  const { ts } = scope;
  const { parent } = node;
  if (ts.isParenthesizedExpression(parent)) return expectedKind(scope, parent);
  if (ts.isArrayLiteralExpression(parent)) {
    const list = expectedKind(scope, parent);
    return list === 'rows' ? 'row' : list;
  }
  if (ts.isCallExpression(parent))
    return kindOfArgument(scope, parent, parent.arguments.indexOf(node as ts.Expression));
  if (ts.isReturnStatement(parent))
    return kindOfType(scope, ts.findAncestor(parent, ts.isFunctionLike)?.type);
  const isTyped =
    ts.isVariableDeclaration(parent) ||
    ts.isArrowFunction(parent) ||
    ts.isAsExpression(parent) ||
    ts.isSatisfiesExpression(parent);
  return isTyped ? kindOfType(scope, parent.type) : undefined;
}
