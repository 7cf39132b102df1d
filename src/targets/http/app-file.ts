import type { ts } from 'ts-morph';
import type { AppSyntax } from '../../core/http-target.js';

export interface Parsed {
  ts: typeof ts;
  file: ts.SourceFile;
}

/** A variable that holds an app or a router. */
export interface Router {
  name: string;
  statement: ts.Statement;
  syntax: AppSyntax;
  /** What Hono's `basePath()` puts before every route. */
  basePath: string;
}

/** The paths that cover all of the app, or all of its API. */
const WIDE_PATH = /^\/?(api\/?)?(\{?\/?\*.*)?$/;
const ENDS_REQUESTS = /not_?found|404|fallback/i;
const STARTS_SERVER = /^(serve|listen|start)(Server|App)?$/;

export function descendants({ ts }: Parsed, node: ts.Node): ts.Node[] {
  const all: ts.Node[] = [];
  const visit = (child: ts.Node): void => {
    all.push(child);
    ts.forEachChild(child, visit);
  };
  visit(node);
  return all;
}

/** The calls of a chain such as `app.use(a).get(b)`, and what it starts from. */
function chainOf({ ts }: Parsed, node: ts.Node): { start: ts.Node; calls: ts.CallExpression[] } {
  const calls: ts.CallExpression[] = [];
  let start = node;
  while (ts.isCallExpression(start) && ts.isPropertyAccessExpression(start.expression)) {
    calls.unshift(start);
    start = start.expression.expression;
  }
  return { start, calls };
}

const nameOf = ({ file }: Parsed, call: ts.CallExpression): string =>
  /[\w$]*$/.exec(call.expression.getText(file))?.[0] ?? '';

/** The file's outermost router: one that is not mounted in another. */
export function findRouter(parsed: Parsed, syntax: AppSyntax): Router | undefined {
  const { ts, file } = parsed;
  const nodes = descendants(parsed, file);
  const mounted = nodes
    .filter(ts.isCallExpression)
    .filter((call) => /^(route|use)$/.test(nameOf(parsed, call)))
    .flatMap((call) => call.arguments.map((argument) => argument.getText(file)));
  const routers = nodes.filter(ts.isVariableStatement).flatMap((statement) =>
    statement.declarationList.declarations.flatMap(({ name, initializer }): Router[] => {
      const value = initializer?.getText(file) ?? '';
      if (!ts.isIdentifier(name) || !syntax.createsRouter.test(value)) return [];
      const basePath = /\.basePath\(\s*['"`]([^'"`]*?)\/?['"`]/.exec(value)?.[1] ?? '';
      return [{ name: name.text, statement, syntax, basePath }];
    }),
  );
  const outer = routers.filter(({ name }) => !mounted.includes(name));
  return outer.find(({ name }) => name === 'app') ?? outer[0];
}

/** Whether a handler answers whatever reaches it, or is Express's handler of errors. */
function isLastResort(parsed: Parsed, handler: ts.Expression, { syntax }: Router): boolean {
  const { ts, file } = parsed;
  const text = handler.getText(file);
  if (!ts.isArrowFunction(handler) && !ts.isFunctionExpression(handler)) {
    const name = text.replace(/\([^]*/, '');
    if (/^serveStatic\([^]*\bpath:/.test(text)) return true;
    return ENDS_REQUESTS.test(name) || (syntax.hasErrorMiddleware && /error|^err/i.test(name));
  }
  const next = handler.parameters[syntax.nextParameter]?.name.getText(file);
  if (next === undefined || handler.parameters.length === 4) return true;
  // Middleware calls `next()` with nothing, or hands it to something that will.
  const uses = descendants(parsed, handler.body).filter(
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
function isFinal(parsed: Parsed, call: ts.CallExpression, router: Router): boolean {
  const { ts, file } = parsed;
  const name = nameOf(parsed, call);
  const { start } = chainOf(parsed, call);
  const isOnRouter = start.getText(file) === router.name || ts.isNewExpression(start);
  if (name === 'listen' || STARTS_SERVER.test(name)) return true;
  if (!isOnRouter) {
    const takesRouter = call.arguments.some((argument) => argument.getText(file) === router.name);
    return (
      takesRouter &&
      router.syntax.hasErrorMiddleware &&
      (ENDS_REQUESTS.test(name) || /error/i.test(name))
    );
  }
  const [first, handler] = [call.arguments[0], call.arguments.at(-1)];
  if (!first || !handler || !/^(use|all|get)$/.test(name)) return false;
  const path = ts.isStringLiteralLike(first) ? first.text : undefined;
  if (path !== undefined && !WIDE_PATH.test(path)) return false;
  const isWildcard = path?.includes('*') ?? /^\/\(?\^?\.\*/.test(first.getText(file));
  if (name === 'get') return isWildcard && call.arguments.length > 1;
  return (name === 'use' || isWildcard) && isLastResort(parsed, handler, router);
}

/**
 * The statement after which new routes belong: behind the app's middleware and routes, so that
 * those go on working as they do, and before whatever answers all that is left.
 */
export function endOfRoutes(parsed: Parsed, router: Router): ts.Statement | undefined {
  const { ts, file } = parsed;
  const callsIn = (node: ts.Node): ts.CallExpression[] =>
    descendants(parsed, node).filter(ts.isCallExpression);
  const ends = (statement: ts.Node): boolean =>
    callsIn(statement).some((call) => isFinal(parsed, call, router));
  const setsUp = (call: ts.CallExpression, statement: ts.Statement): boolean =>
    chainOf(parsed, call).start.getText(file) === router.name ||
    (!ts.isVariableStatement(statement) &&
      call.arguments.some((argument) => argument.getText(file) === router.name));

  if (ends(router.statement)) return undefined;
  const { statements } = router.statement.parent as ts.Block;
  let last = router.statement;
  for (const statement of statements.slice(statements.indexOf(last) + 1)) {
    const isExit = ts.isReturnStatement(statement) || ts.isExportAssignment(statement);
    const isFunction = /^(export )?(async )?function|^(export )?const \w+ = (async )?\(/.test(
      statement.getText(file),
    );
    if (isFunction) continue;
    if (isExit || ends(statement)) break;
    if (callsIn(statement).some((call) => setsUp(call, statement))) last = statement;
  }
  return last;
}
