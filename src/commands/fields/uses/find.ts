import { ts } from 'ts-morph';
import type { ResourceDefinition } from '../../../core/definitions.js';
import { StubsmithError } from '../../../core/errors.js';
import type { Find } from '../../../pipeline/leftover-uses.js';
import type { Project } from '../../../pipeline/project.js';
import { parse } from '../../../source/parse.js';
import { wordPattern } from './in-text.js';
import { Scope, type Keys, type Kind } from './scope.js';
import { kindOfType } from './types.js';
import {
  isGuardedQuery,
  isRowHelper,
  keyOf,
  kindOfDeclaration,
  kindOfValue,
  localFunction,
  writesTable,
} from './values.js';

/** A word that is, or may be, the field. */
export interface Use extends Find {
  key: string;
  isCertain?: boolean;
  /** It names a variable too, as in `{ title }`, and that keeps its name. */
  isShorthand?: boolean;
  /** The code that it is a property of, such as `post` in `post.title`. */
  holder?: string;
}

interface Reading {
  kind: Kind;
  holder?: ts.Node;
  isShorthand?: boolean;
}

/** The methods whose argument has the fields as its keys. */
const TAKES_FIELDS =
  /^factory\.|^transformer\.toJson$|^schema\.((safeP|p)arse(Async)?|pick|omit|partial|required|extend)$/;

function kindOfArgument(scope: Scope, call: ts.CallExpression, index: number): Kind {
  const callee = call.expression;
  if (!ts.isPropertyAccessExpression(callee)) {
    const declared = localFunction(scope, callee)?.parameters[index]?.type;
    if (declared) return kindOfType(scope, declared);
    // The last argument of an action is the caller.
    const isInput = index < call.arguments.length - 1 && kindOfValue(scope, callee) === 'action';
    return isInput || isRowHelper(scope, call) ? 'row' : undefined;
  }
  const [subject, method] = [callee.expression, callee.name.text];
  if (isGuardedQuery(scope, call)) return index === Number(method === 'update') ? 'row' : undefined;
  if (/^(values|set)$/.test(method) && writesTable(scope, subject)) return 'row';
  return TAKES_FIELDS.test(`${kindOfValue(scope, subject)}.${method}`) ? 'row' : undefined;
}

/** What the place where an object is written expects it to be. */
function expectedKind(scope: Scope, node: ts.Node): Kind {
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

/** Reads `Post['title']` and `Pick<Post, 'title'>`. Another string may be anything. */
function readString(scope: Scope, node: ts.Node): Reading {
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
function readWord(scope: Scope, node: ts.Node): Reading | undefined {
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

function usesIn(scope: Scope, file: ts.SourceFile): Use[] {
  const uses: Use[] = [];
  const visit = (node: ts.Node): void => {
    node.forEachChild(visit);
    if (!ts.isIdentifier(node) && !ts.isStringLiteralLike(node)) return;
    const reading = scope.keys.has(node.text) ? readWord(scope, node) : undefined;
    if (!reading || reading.kind === 'foreign') return;
    uses.push({
      start: node.getStart() + Number(!ts.isIdentifier(node)),
      key: node.text,
      isCertain: (reading.kind === 'row' || reading.kind === 'table') && keyOf(node) === node.text,
      isShorthand: reading.isShorthand,
      holder: reading.holder?.getText(),
    });
  };
  visit(file);
  return uses;
}

/** The words of a file that may be the field, in order. Those that are certainly not are left out. */
export async function findUses(
  project: Project,
  resource: ResourceDefinition,
  path: string,
  keys: Keys,
): Promise<Use[]> {
  const source = project.tree.read(path) ?? '';
  try {
    const { file } = await parse(path, source);
    return usesIn(new Scope(project, resource, keys, path, file), file.compilerNode);
  } catch (error) {
    if (!(error instanceof StubsmithError)) throw error;
    // Nothing can be traced in a file that doesn't parse, such as one with conflict markers.
    const words = source.matchAll(wordPattern([...keys.keys()], 'g'));
    return [...words].map(({ 0: key, index: start }) => ({ start, key }));
  }
}
