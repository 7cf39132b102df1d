import type { ts } from 'ts-morph';
import { lineAt } from '../../core/text.js';
import type { Run } from './run.js';
import { asKind, joinPaths, memberOf, textOf, UNKNOWN } from './values.js';
import type { AppRouter, Foreign, Layer, Scope, Value } from './values.js';

/** A call, with the values of its arguments. */
export interface Call {
  run: Run;
  scope: Scope;
  node: ts.CallExpression | ts.NewExpression;
  args: Value[];
}

const HTTP_METHODS = /^(get|post|put|patch|delete|all)$/;
const STARTS_SERVER = /(^|\.)(serve|listen)$/;
const NAMES_PATH = /path|prefix|url|route$|base|^['"`]/i;

const listOf = (value: Value): Value[] => (Array.isArray(value) ? value.flatMap(listOf) : [value]);

function originOf(scope: Scope, call: Call['node']): Pick<Layer, 'at' | 'isConditional'> {
  const { path, file, isConditional = false } = scope;
  return { at: `${path}:${lineAt(file.text, call.expression.end)}`, isConditional };
}

function addLayer(call: Call, router: AppRouter, method: string, path: Value, at = -1): void {
  const { node, scope, args } = call;
  const source = node.arguments?.at(at) ?? node;
  const pattern = asKind('pattern', path)?.pattern;
  const full = joinPaths(router.base, pattern ? '' : textOf(path));
  for (const handler of listOf(args.at(at))) {
    const inner = asKind('router', handler);
    if (inner) nest(call.run, router, full, inner);
    else {
      const isPrefix = method === 'use' && call.run.routing.mountsLive && !pattern;
      const text = source.getText(scope.file);
      const layer = { method, pattern, handler, text, ...originOf(scope, node) };
      router.steps.push({ kind: 'layer', path: isPrefix ? `${full}/*` : full, ...layer });
    }
  }
}

function nest(run: Run, router: AppRouter, path: string, inner: AppRouter): void {
  if (inner.steps === router.steps) return;
  const steps = run.routing.mountsLive ? inner.steps : [...inner.steps];
  router.steps.push({ kind: 'nested', path, steps });
  run.parents.set(inner.steps, { router, path });
}

function use(call: Call, router: AppRouter): void {
  const { args, node, scope, run } = call;
  const [first] = listOf(args[0]);
  const isUnread = first === undefined || asKind('foreign', first)?.name.endsWith(')') === false;
  const isNamedAsPath = NAMES_PATH.test(node.arguments?.[0]?.getText(scope.file) ?? '');
  const isPath = typeof first === 'string' || asKind('pattern', first) !== undefined;
  const hasPath = isPath || (args.length > 1 && isUnread && isNamedAsPath);
  for (const path of hasPath ? listOf(args[0]) : [run.routing.mountsLive ? '' : '*'])
    for (let at = Number(hasPath); at < args.length; at++) addLayer(call, router, 'use', path, at);
}

/** Fastify runs a plugin with an instance of its own, unless fastify-plugin has wrapped it. */
function register(call: Call, router: AppRouter): void {
  const [plugin, options] = call.args;
  const hasPrefix = asKind('object', options)?.members.has('prefix');
  const prefix = hasPrefix ? textOf(memberOf(options, 'prefix')) : '';
  const other = asKind('foreign', plugin);
  if (other?.from === 'fastify-plugin')
    call.run.invoke(other.args[0], [router, options], call.scope);
  else if (other) addLayer(call, router, 'use', prefix, 0);
  else {
    const inner = { ...router, steps: [] };
    call.run.invoke(memberOf(plugin, 'default') ?? plugin, [inner, options], call.scope);
    nest(call.run, router, prefix, inner);
  }
}

function addRoutes(call: Call, router: AppRouter, methods: Value, paths: Value, at = -1): void {
  for (const method of listOf(methods))
    for (const path of listOf(paths)) {
      const name = typeof method === 'string' ? method.toLowerCase() : 'all';
      addLayer(call, router, name, path, at);
    }
}

/** Notes what a method does to a router, and gives the router that it returns. */
export function callRouter(call: Call, router: AppRouter, method: string): Value {
  const { run, args, scope } = call;
  const [first, second] = args;
  if (method === 'listen') return void run.noteStart(scope, router);
  run.touched.push(router.steps);
  run.calls.push({ router, method, args });
  const described = memberOf(first, 'method') ? first : asKind('foreign', first)?.args[0];

  if (method === 'basePath' || (method === 'route' && args.length === 1 && !described))
    return { ...router, base: joinPaths(router.base, textOf(first)) };
  if (method === 'use') use(call, router);
  else if (method === 'register') register(call, router);
  else if (method === 'on') addRoutes(call, router, first, second);
  else if (method === 'mount') addRoutes(call, router, 'all', `${textOf(first)}/*`, 1);
  else if (method === 'route' && args.length > 1) addLayer(call, router, 'use', first);
  else if (method === 'openapi' || method === 'route') {
    const path = memberOf(described, 'path') ?? memberOf(described, 'url');
    const methods = memberOf(described, 'method');
    addRoutes(call, router, methods, textOf(path).replace(/\{(\w+)\}/g, ':$1'));
  } else if (HTTP_METHODS.test(method)) {
    // With a text alone, Express reads a setting. With a handler alone, the path was given before.
    if (args.length > 1) addRoutes(call, router, method, first);
    else if (typeof first !== 'string') addRoutes(call, router, method, router.base ? '' : UNKNOWN);
  }
  return router;
}

/** A package's function may make a router, serve one, or add to one. */
export function callForeign(call: Call, callee: Foreign): Value {
  const { run, args, scope, node } = call;
  const module = run.active.findLast((one) => typeof one === 'string');
  run.foreignCalls.push({ name: callee.name, module });
  if (run.routing.makesRouter.test(`${callee.from}:${callee.name}`)) {
    const router: AppRouter = { kind: 'router', maker: { ...callee, args }, base: '', steps: [] };
    run.touched.push(router.steps);
    run.invoke(memberOf(callee.args[0], 'initApp'), [router], scope);
    const hasRoutes = router.steps.some(({ kind }) => kind === 'nested');
    for (const step of router.steps) if (step.kind === 'slot') step.isForAllApps = hasRoutes;
    return router;
  }
  const router = [...args, memberOf(args[0], 'fetch'), ...callee.args]
    .map((value) => asKind('router', value))
    .find((value) => value !== undefined);
  const name = node.expression.getText(scope.file);
  if (STARTS_SERVER.test(callee.name)) run.noteStart(scope, router);
  else if (router && args.includes(router)) {
    // @hono/zod-openapi's $() gives the same app another type.
    if (callee.name === '$') return router;
    if (run.ts.isExpressionStatement(node.parent)) run.touched.push(router.steps);
    if (run.routing.hasErrorMiddleware && /error|not_?found|404|fallback/i.test(name)) {
      const layer = { method: 'use', path: '/*', handler: callee, text: name };
      router.steps.push({ kind: 'layer', ...layer, ...originOf(scope, node) });
    }
  }
  return { ...callee, name: `${callee.name}()`, args };
}
