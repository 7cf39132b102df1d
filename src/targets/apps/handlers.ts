import type { ts } from 'ts-morph';
import { descendants } from '../http/app-file.js';
import type { Run } from './run.js';
import { asKind, UNKNOWN, type Closure, type Layer } from './values.js';

/**
 * What a handler does with a request. A `fallback` answers some and passes others on, and `files`
 * answers only where a file of that name is there.
 */
export type Role = 'answers' | 'fallback' | 'files' | 'middleware' | 'errors' | 'ours';

const ENDS_REQUESTS = /not_?found|404|fallback|catch_?all/i;
const HANDLES_ERRORS = /error|^err|exception/i;
/** The packages' handlers that take every request that reaches them. */
const TAKES_ALL =
  /history|proxy|trpc|graphql|yoga|toNodeHandler|RequestHandler|vite|\.middlewares$/i;
const KNOWN_MIDDLEWARE = /^(@?hono\/|cors$|helmet$|passport$)|session|limit|jwt/;

function roleOfFunction({ ts, routing }: Run, { node, scope }: Closure, text: string): Role {
  const { parameters, body } = node;
  if (routing.hasErrorMiddleware && parameters.length === 4) return 'errors';
  if (parameters.some(({ dotDotDotToken }) => dotDotDotToken)) return 'middleware';
  const next = parameters[routing.nextParameter ?? -1]?.name.getText(scope.file);
  const uses = (body ? descendants({ ts, file: scope.file }, body) : []).filter(
    (inner) => ts.isIdentifier(inner) && inner.text === next,
  );
  const argumentsOf = ({ parent }: ts.Node): number | undefined =>
    ts.isCallExpression(parent) && parent.expression.getText(scope.file) === next
      ? parent.arguments.length
      : undefined;
  // Middleware calls `next()` with nothing, or hands it to something that will.
  if (uses.some((use) => argumentsOf(use) === 0))
    return /sendFile\(|index\.html/.test(node.getText(scope.file)) ? 'fallback' : 'middleware';
  const isHandedOn = uses.some((use) => argumentsOf(use) === undefined);
  return isHandedOn && !ENDS_REQUESTS.test(text) ? 'middleware' : 'answers';
}

export function roleOf(run: Run, { handler, method, text, path }: Layer): Role {
  const other = asKind('foreign', handler);
  if (other && run.ours.has(other.from.slice(1))) return 'ours';
  if (run.routing.nextParameter === undefined) return method === 'use' ? 'middleware' : 'answers';
  const name = text.replace(/\([^]*/, '');
  // `createMiddleware(…)` and `asyncHandler(…)` do what the function does that they are given.
  const own = asKind('function', handler) ?? asKind('function', other?.args[0]);
  const isWrapper = /^(createMiddleware|.*\.createMiddleware)\(\)$/.test(other?.name ?? '');
  const isRoute = method !== 'use' && !path.includes('*');
  if (own && (!other || isWrapper || /async/i.test(other.from))) {
    const role = roleOfFunction(run, own, name);
    return isRoute && role === 'middleware' ? 'answers' : role;
  }
  const about = `${name} ${other?.from ?? ''} ${other?.name ?? ''}`;
  if (/static/i.test(about))
    return asKind('object', other?.args[0])?.members.has('path') ? 'answers' : 'files';
  if (ENDS_REQUESTS.test(name)) return 'answers';
  if (run.routing.hasErrorMiddleware && method === 'use' && HANDLES_ERRORS.test(name))
    return 'errors';
  if (TAKES_ALL.test(about)) return 'fallback';
  const isMiddleware = method === 'use' || (!isRoute && KNOWN_MIDDLEWARE.test(other?.from ?? ''));
  return isMiddleware ? 'middleware' : 'answers';
}

/** The parts of a path's syntax in Hono, Express 4 and 5, and Fastify. */
const PART =
  /\/?\{\/?\*\w*\}|\/?\(\.\*\)|\/\*\w*|\*\w*|\/:\w+\?|:\w+(?:\{(.*?)\}(?=\/|$)|\((.*?)\))?\*?|[^]/g;

function sourceOf(path: string): string {
  return path.replace(PART, (part, inBraces?: string, inBrackets?: string) => {
    const rule = inBraces ?? inBrackets;
    if (rule !== undefined) return `(?:${rule})`;
    if (part.includes('*')) return /^[{/]/.test(part) ? '(?:/.*)?' : '.*';
    if (part.length > 1) return part.endsWith('?') ? '(?:/[^/]+)?' : '[^/]+';
    // Express 5 puts what is optional in braces.
    return { '{': '(?:', '}': ')?' }[part] ?? part.replace(/[^\w/]/, '\\$&');
  });
}

/** Whether a request gets to a handler. A path that is not known matches nothing. */
export function matches(layer: Layer, method: string, address: string): boolean {
  const { path, pattern } = layer;
  if (!['use', 'all', method].includes(layer.method) || path.includes(UNKNOWN)) return false;
  try {
    if (pattern === undefined) return new RegExp(`^${sourceOf(path)}$`).test(address);
    return address.startsWith(path) && new RegExp(pattern).test(address.slice(path.length));
  } catch {
    // The framework may take a pattern that a plain regular expression can't be made of.
    return false;
  }
}

/** The requests that a resource at this address answers. */
export const requestsTo = (address: string): [method: string, address: string][] => [
  ['get', address],
  ['post', address],
  ...['get', 'put', 'patch', 'delete'].map((method): [string, string] => [method, `${address}/1`]),
];

/** Whether a handler gets requests for any resource below this address, whatever its name. */
export const coversAll = (layer: Layer, address: string): boolean =>
  requestsTo(`${address}/any-resource`).some((request) => matches(layer, ...request));
