import type { ts } from 'ts-morph';
import type { Router } from '../../core/http-target.js';
import {
  callsIn,
  descendants,
  nameOf,
  parseFile,
  startOfChain,
  statementsAfter,
  takesArgument,
  variablesIn,
  type Parsed,
  type Variable,
} from './app-file.js';

/** How a framework is written whose requests pass its middleware and routes in their order. */
export interface StackSyntax {
  /** Matches the value of a variable that holds an app or a router. */
  createsRouter: RegExp;
  /** The place of `next` among the parameters of a middleware, counted from 0. */
  nextParameter: number;
  /** Whether errors are handled by a middleware, which must then stay behind every route. */
  hasErrorMiddleware: boolean;
}

/** A router's variable, with the file that it is in. */
type Stack = Parsed & StackSyntax & Variable;

/** The paths that cover all of the app, or all of its API. */
const WIDE_PATH = /^\/?(api\/?)?(\{?\/?\*.*)?$/;
const ENDS_REQUESTS = /not_?found|404|fallback/i;
const STARTS_SERVER = /^(serve|listen|start)(Server|App)?$/;
const DECLARES_FUNCTION = /^(export )?(async )?function|^(export )?const \w+ = (async )?\(/;

/** Whether a handler answers whatever reaches it, or is Express's handler of errors. */
function isLastResort(stack: Stack, handler: ts.Expression): boolean {
  const { ts, file } = stack;
  const text = handler.getText(file);
  if (!ts.isArrowFunction(handler) && !ts.isFunctionExpression(handler)) {
    const name = text.replace(/\([^]*/, '');
    if (/^serveStatic\([^]*\bpath:/.test(text)) return true;
    return ENDS_REQUESTS.test(name) || (stack.hasErrorMiddleware && /error|^err/i.test(name));
  }
  const next = handler.parameters[stack.nextParameter]?.name.getText(file);
  if (next === undefined || handler.parameters.length === 4) return true;
  // Middleware calls `next()` with nothing, or hands it to something that will.
  const uses = descendants(stack, handler.body).filter(
    (node) => ts.isIdentifier(node) && node.text === next,
  );
  return uses.every(
    (use) =>
      ts.isCallExpression(use.parent) &&
      use.parent.expression === use &&
      use.parent.arguments.length > 0,
  );
}

/** Whether a route that is added after this call would never be reached. */
function isFinal(stack: Stack, call: ts.CallExpression): boolean {
  const { ts, file } = stack;
  const name = nameOf(stack, call);
  const start = startOfChain(stack, call);
  if (STARTS_SERVER.test(name)) return true;
  if (start.getText(file) !== stack.name && !ts.isNewExpression(start)) {
    const addsLastResort = ENDS_REQUESTS.test(name) || /error/i.test(name);
    return stack.hasErrorMiddleware && addsLastResort && takesArgument(stack, call, stack.name);
  }
  const [first, handler] = [call.arguments[0], call.arguments.at(-1)];
  if (!first || !handler || !/^(use|all|get)$/.test(name)) return false;
  const path = ts.isStringLiteralLike(first) ? first.text : undefined;
  if (path !== undefined && !WIDE_PATH.test(path)) return false;
  const isWildcard = path?.includes('*') ?? /^\/\(?\^?\.\*/.test(first.getText(file));
  if (name === 'get') return isWildcard && call.arguments.length > 1;
  return (name === 'use' || isWildcard) && isLastResort(stack, handler);
}

/**
 * New routes belong behind the app's middleware and routes, so that those go on working as they do,
 * and before whatever answers all that is left.
 */
function findPlace(stack: Stack): Router['place'] {
  const { ts, file, name } = stack;
  const ends = (statement: ts.Statement): boolean =>
    callsIn(stack, statement).some((call) => isFinal(stack, call));
  const setsUp = (statement: ts.Statement): boolean =>
    callsIn(stack, statement).some(
      (call) =>
        startOfChain(stack, call).getText(file) === name ||
        (!ts.isVariableStatement(statement) && takesArgument(stack, call, stack.name)),
    );

  let last = stack.statement;
  if (ends(last)) return { obstacle: 'ends its chain of routes with one that takes every request' };
  for (const statement of statementsAfter(last)) {
    if (DECLARES_FUNCTION.test(statement.getText(file))) continue;
    const isExit = ts.isReturnStatement(statement) || ts.isExportAssignment(statement);
    if (isExit || ends(statement)) break;
    if (setsUp(statement)) last = statement;
  }
  return { start: last.getStart(file), end: last.end };
}

/** The file's outermost router: one that is not mounted in another. */
export async function findRouter(
  path: string,
  source: string,
  syntax: StackSyntax,
): Promise<Router | undefined> {
  const parsed = await parseFile(path, source);
  const mounted = callsIn(parsed, parsed.file)
    .filter((call) => /^(route|use)$/.test(nameOf(parsed, call)))
    .flatMap((call) => call.arguments.map((argument) => argument.getText(parsed.file)));
  const outer = variablesIn(parsed).filter(
    ({ name, value }) => syntax.createsRouter.test(value) && !mounted.includes(name),
  );
  const router = outer.find(({ name }) => name === 'app') ?? outer[0];
  if (!router) return undefined;
  return {
    name: router.name,
    importsEnd: router.statement.pos,
    basePath: /\.basePath\(\s*['"`]([^'"`]*?)\/?['"`]/.exec(router.value)?.[1] ?? '',
    place: findPlace({ ...parsed, ...syntax, ...router }),
  };
}
