import type { ts } from 'ts-morph';
import type { Routing } from '../../core/http-target.js';
import type { Sources } from '../../project/sources.js';
import { isTest } from '../../project/survey/sources.js';
import type { AppRouter, Names, Scope, Step, Value } from './values.js';

/**
 * One walk through the code that sets an app up. It follows imports, calls, loops and every branch,
 * and notes what each router is given. None of the project's code is run.
 */
export class Run {
  /** The exports of each module that was read. */
  readonly modules = new Map<string, Names>();
  /** The routers that each file's code has handled, in order. */
  readonly handled = new Map<string, Set<AppRouter>>();
  /** The routers that were set up, by their steps, once for each time. */
  readonly touched: Step[][] = [];
  readonly served: AppRouter[] = [];
  readonly parents = new Map<Step[], { router: AppRouter; path: string }>();
  /** The other methods that were called on a router, such as `onError`. */
  readonly calls: { router: AppRouter; method: string; args: Value[] }[] = [];
  /** The calls of packages' functions, each with the module whose import made it. */
  readonly foreignCalls: { name: string; module: string | undefined }[] = [];
  /** The modules that start a server as they are imported, and the functions that do when called. */
  readonly starters = new Set<string | ts.Node>();
  /** The modules and functions that are under way, outermost first. */
  readonly active: (string | ts.Node)[] = [];
  readonly results = new Map<ts.Node, Value>();
  readonly timesRun = new Map<ts.Node, number>();
  /** Ends the walk in code that calls functions without end. */
  callsLeft = 20_000;

  constructor(
    readonly ts: typeof import('ts-morph').ts,
    readonly sources: Sources,
    readonly routing: Routing,
    /** The generated files, which are known without reading. */
    readonly ours: ReadonlySet<string>,
    /** Walks a function's body. It is passed in, because statements and calls need each other. */
    readonly invoke: (callee: Value, args: Value[], caller: Scope) => Value,
    readonly load: (specifier: string, from: Scope) => Value,
  ) {}

  /** The project's scripts, but for tests, whose text matches. */
  scriptsWith(pattern: RegExp): string[] {
    const { sources } = this;
    return sources.scripts.filter((path) => !isTest(path) && pattern.test(sources.read(path)));
  }

  count(node: ts.Node): void {
    this.timesRun.set(node, (this.timesRun.get(node) ?? 0) + 1);
  }

  noteStart({ isForEntry }: Scope, router: AppRouter | undefined): void {
    if (router) this.served.push(router);
    if (!isForEntry) for (const starter of this.active) this.starters.add(starter);
  }
}
