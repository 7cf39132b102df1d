import type { ts } from 'ts-morph';

/** What an expression is known to be, without running it. Undefined is anything else. */
export type Value =
  | string
  | Value[]
  | { kind: 'pattern'; pattern: string }
  | { kind: 'object'; members: Names }
  | { kind: 'class'; node: ts.ClassLikeDeclaration; scope: Scope }
  | Closure
  | Foreign
  | AppRouter
  | undefined;

/** A name that is imported is looked up when first needed, so most modules are never read. */
export type Names = Map<string, Value | (() => Value)>;

export interface Closure {
  kind: 'function';
  node: ts.FunctionLikeDeclaration;
  scope: Scope;
}

/** Something of a package, or of a module that is not read. */
export interface Foreign {
  kind: 'foreign';
  /** The package, or a slash and the file's path. Empty for a global. */
  from: string;
  /** The way from the module to the value, such as `static()`. Empty for the default export. */
  name: string;
  args: Value[];
}

export interface AppRouter {
  kind: 'router';
  /** The class or function that made it. */
  maker: Foreign;
  /** What it puts before the path of every route. */
  base: string;
  /** A router with a base path shares these with the one that it was made from. */
  steps: Step[];
}

/** A handler, as it was added to a router. */
export interface Layer {
  kind: 'layer';
  /** In lower case: an HTTP method, `all` or `use`. */
  method: string;
  path: string;
  /** Matches what follows `path`, where the route was given as a regular expression. */
  pattern?: string;
  handler: Value;
  /** The handler's source, and its file and line. */
  text: string;
  at: string;
  isConditional: boolean;
}

/** A place in the source where a line can add to a router. */
export interface Slot {
  kind: 'slot';
  file: string;
  /** The statement that the line follows, or the link of a chain that it precedes. */
  node: ts.Statement | ts.PropertyAccessExpression;
  /** How the router is named there. A link of a chain needs no name. */
  name?: string;
  /** The router's base path. */
  path: string;
  router: AppRouter;
  /** It is in Hono's `initApp`, and so counts for each app of that factory. */
  isForAllApps?: boolean;
}

export type Step = Layer | Slot | { kind: 'nested'; path: string; steps: Step[] };

export interface Scope {
  path: string;
  file: ts.SourceFile;
  names: Names;
  outer?: Scope;
  /** Whether its code may not run, or may run several times. */
  isConditional?: boolean;
  isRepeated?: boolean;
  /** Whether it runs only when the file is the program's entry, or outside tests. */
  isForEntry?: boolean;
}

/** Stands for a part of a path that only running the app would give. */
export const UNKNOWN = '\u2026';

export const textOf = (value: Value): string => (typeof value === 'string' ? value : UNKNOWN);

type Tagged = Exclude<Value, string | Value[] | undefined>;

export function asKind<Kind extends Tagged['kind']>(
  kind: Kind,
  value: Value,
): Extract<Tagged, { kind: Kind }> | undefined {
  const isKind = typeof value === 'object' && !Array.isArray(value) && value.kind === kind;
  return isKind ? (value as Extract<Tagged, { kind: Kind }>) : undefined;
}

export function valueIn(names: Names | undefined, name: string): Value {
  const value = names?.get(name);
  if (typeof value !== 'function') return value;
  // Modules that import each other would otherwise be asked for ever.
  names?.set(name, undefined);
  const found = value();
  names?.set(name, found ?? value);
  return found;
}

export function scopeWith(scope: Scope | undefined, name: string): Scope | undefined {
  return !scope || scope.names.has(name) ? scope : scopeWith(scope.outer, name);
}

export const foreign = (from: string, name = ''): Foreign => ({
  kind: 'foreign',
  from,
  name,
  args: [],
});

export function memberOf(owner: Value, name: string): Value {
  if (typeof owner !== 'object' || Array.isArray(owner)) return undefined;
  if (owner.kind === 'object') return valueIn(owner.members, name);
  // A server is given `app.fetch`, which stands for the app.
  if (owner.kind === 'router') return name === 'fetch' ? owner : undefined;
  if (owner.kind !== 'foreign') return undefined;
  if (name === 'default') return owner;
  return { ...owner, name: owner.name === '' ? name : `${owner.name}.${name}` };
}

export const joinPaths = (...paths: string[]): string =>
  `/${paths.join('/')}`.replace(/\/+/g, '/').replace(/\/$/, '');
