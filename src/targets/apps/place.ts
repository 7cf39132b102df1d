import { lineStart } from '../../source/syntax/splice.js';
import type { App } from './app.js';
import { coversAll, roleOf, type Role } from './handlers.js';
import { joinPaths, UNKNOWN, type Layer, type Slot } from './values.js';

type Entry = App['steps'][number];

/** An obstacle is the end of a sentence that starts with "because". */
export type Choice = { slot: Slot } | { obstacle: string };

/** The roles of the handlers that may get every request below this address. */
function coveringRoles({ run, steps }: App, address: string): (Role | undefined)[] {
  return steps.map((step) => {
    if (step.kind === 'slot') return undefined;
    // A prefix that is not known may well be ours, and to mount ahead of it does no harm.
    const guessed = { ...step, path: joinPaths(step.path.replace(`/${UNKNOWN}/`, `${address}/`)) };
    return coversAll(guessed, address) ? roleOf(run, step) : undefined;
  });
}

function isUsable({ run }: App, slot: Slot, address: string): boolean {
  const { node, path } = slot;
  // A function that makes several routers would mount ours in each.
  if (run.timesRun.get(node) !== 1 || !`${address}/`.startsWith(`${path}/`)) return false;
  if (!run.ts.isPropertyAccessExpression(node)) return true;
  const { text } = node.getSourceFile();
  const name = node.name.getStart();
  return /^\s*\.$/.test(text.slice(lineStart(text, name), name));
}

/** Hono's handlers of last resort work wherever they are set, but readers look for routes above them. */
const followsLastResort = ({ run }: App, { node }: Slot): boolean =>
  run.ts.isExpressionStatement(node) && /^[\w$.]+\.(onError|notFound)\(/.test(node.getText());

const isBetter = (rank: readonly number[], best: readonly number[]): boolean =>
  (rank.map((value, at) => value - (best[at] ?? -Infinity)).find(Boolean) ?? 0) > 0;

/**
 * New routes belong behind the app's middleware and routes, so that those go on working as they do,
 * and before whatever answers all that is left.
 */
export function chooseSlot(app: App, address: string): Choice {
  const { run, steps, file } = app;
  const roles = coveringRoles(app, address);
  const isRoute = (step: Entry, at: number): boolean =>
    step.kind === 'layer' && roles[at] === undefined && roleOf(run, step) === 'answers';
  const lastRoute = steps.findLastIndex(isRoute);
  const isEnd = (role: Role | undefined, at: number): boolean =>
    role === 'answers' || role === 'fallback' || (role === 'errors' && at > lastRoute);
  const end = roles.some(isEnd) ? roles.findIndex(isEnd) : steps.length;

  let best: { slot: Slot; at: number; rank: number[] } | undefined;
  for (const [at, slot] of steps.slice(0, end).entries()) {
    if (slot.kind !== 'slot' || !isUsable(app, slot, address)) continue;
    const rank = [
      roles.slice(0, at).filter((role) => role === 'middleware').length,
      Number(slot.name !== undefined),
      Number(slot.isForAllApps === true && at > lastRoute),
      Number(slot.file === file || !run.starters.has(slot.file)),
      -Math.abs(slot.depth - (app.routers.length - 1)),
      Number(slot.router === app.routers[0]),
      Number(!followsLastResort(app, slot)),
      at,
    ];
    if (!best || isBetter(rank, best.rank)) best = { slot, at, rank };
  }

  const catchAll = steps[end] as Layer | undefined;
  const from = best?.at ?? 0;
  const skipped = steps
    .slice(0, Math.max(end, lastRoute))
    .find(
      (step, at): step is Layer =>
        step.kind === 'layer' && at >= from && roles[at] === 'middleware' && !step.isConditional,
    );
  if (best && !skipped) return best;
  if (catchAll && skipped) {
    return {
      obstacle: `no line is both behind the middleware at ${skipped.at} and ahead of the handler at ${catchAll.at}, which would take its requests`,
    };
  }
  if (catchAll)
    return {
      obstacle: `no line is ahead of the handler at ${catchAll.at}, which would take its requests`,
    };
  return { obstacle: `${file} has no free line where its app can be named` };
}
