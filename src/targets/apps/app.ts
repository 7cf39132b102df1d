import type { Routing } from '../../core/http-target.js';
import type { Sources } from '../../project/sources.js';
import { isTest } from '../../project/survey/sources.js';
import { exportsOf, startRun } from './modules.js';
import type { Run } from './run.js';
import { asKind, foreign, joinPaths, memberOf, valueIn } from './values.js';
import type { AppRouter, Layer, Scope, Slot, Step, Value } from './values.js';

/** The project's own app, as far as its source shows it. */
export interface App {
  run: Run;
  file: string;
  /** The router of the app's file, followed by those that it is mounted in. */
  routers: [AppRouter, ...AppRouter[]];
  /** What stands before the path of each route of that first router. */
  prefix: string;
  /** All handlers and slots in the order in which a request meets them, with whole paths. */
  steps: (Layer | (Slot & { depth: number }))[];
}

const MAY_SERVE = /\b(serve|listen)\(/;
/** The app is at most this many imports away from the file that serves it. */
const MAX_DISTANCE = 3;

export const exportedValues = (run: Run, path: string): [string, Value][] =>
  [...exportsOf(run, path).keys()].map((name) => [name, valueIn(exportsOf(run, path), name)]);

/** The files that import the app may call the function that makes it, add to it, or mount it. */
function readImporters(run: Run, file: string): void {
  const { sources } = run;
  const mayServe = (path: string): number => Number(MAY_SERVE.test(sources.read(path)));
  let files = [file];
  for (let distance = 0; distance < MAX_DISTANCE && run.served.length === 0; distance++) {
    files = files
      .flatMap((path) => sources.importing(path))
      .filter((path) => !isTest(path) && !run.ours.has(path))
      .sort((a, b) => mayServe(b) - mayServe(a));
    for (const path of files) if (run.served.length === 0) exportsOf(run, path);
  }
}

/** Something outside the project may make the app, as fastify-cli does for the plugin that it loads. */
function callExports(run: Run, file: string): void {
  for (const [, value] of exportedValues(run, file)) {
    const own = asKind('function', asKind('foreign', value)?.args[0] ?? value);
    if (!own || run.handled.has(file)) continue;
    const isPlugin = run.routing.nextParameter === undefined && own.node.parameters.length > 0;
    const instance: AppRouter = { kind: 'router', maker: foreign(''), base: '', steps: [] };
    const scope: Scope = own.scope;
    run.invoke(own, isPlugin && /autoload/i.test(scope.file.text) ? [instance] : [], scope);
  }
}

/** The outermost of the file's routers: the one that is served, or else exported, or else the last. */
function mainRouter(run: Run, file: string): AppRouter | undefined {
  const handled = [...(run.handled.get(file) ?? [])];
  const isInner = ({ steps }: AppRouter): boolean =>
    handled.some((other) => other.steps === run.parents.get(steps)?.router.steps);
  const outer = handled.filter((router) => !isInner(router));
  const exported = exportedValues(run, file).map(([, value]) => memberOf(value, 'fetch'));
  return (
    outer.find((router) => run.served.includes(router)) ??
    outer.findLast((router) => exported.includes(router)) ??
    outer.at(-1)
  );
}

function flatten(steps: readonly Step[], prefix: string, above: (readonly Step[])[]): App['steps'] {
  if (above.includes(steps)) return [];
  return steps.flatMap((step) => {
    const path = joinPaths(prefix, step.path);
    if (step.kind === 'nested') return flatten(step.steps, path, [...above, steps]);
    return { ...step, path, depth: above.length };
  });
}

/** Undefined where the file makes no app that can be followed. */
export async function readApp(
  sources: Sources,
  routing: Routing,
  file: string,
  ours: ReadonlySet<string> = new Set(),
): Promise<App | undefined> {
  const run = await startRun(sources, routing, ours);
  exportsOf(run, file);
  readImporters(run, file);
  callExports(run, file);
  const main = mainRouter(run, file);
  if (!main) return undefined;

  const routers: App['routers'] = [main];
  let [root, prefix] = [main, main.base];
  for (let up; (up = run.parents.get(root.steps)) && !routers.includes(up.router);) {
    [root, prefix] = [up.router, joinPaths(up.path, prefix)];
    routers.push(root);
  }
  return { run, file, routers, prefix, steps: flatten(root.steps, '', []) };
}
