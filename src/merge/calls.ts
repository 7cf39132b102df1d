import type { Item } from '../source/syntax/items.js';
import { followLinks, hasSameShape, isCall, linksOf, onlyAdds, type Link } from './chains.js';
import { isBlock } from './deleted-blocks.js';
import { insertedRuns } from './rows.js';
import { mapVersions, type Referee, type Versions } from './versions.js';

/** Zod's calls that wrap a rule. What they return has no `.max()` or `.trim()`, so they go last. */
const WRAPS =
  /^(optional|null(able|ish)|default|prefault|catch|transform|pipe|readonly|array|or|and)$/;

/** Our links that are new, by the link of the base whose place they take, or that they follow. */
function newLinks(base: Link[], ours: Link[], kept: Map<Link, Link>): Map<unknown, Link[]> {
  const anchorOf = (origin: Link): Link => {
    const next = base[base.indexOf(origin) + 1];
    return next && !kept.has(next) ? next : origin;
  };
  return insertedRuns(ours, new Map([...kept].map(([origin, link]) => [link, anchorOf(origin)])));
}

/** Whether both start alike, as `title: z.string()`. The user's calls may not suit another type. */
function hasSameRoot(base: Link[], ours: Link[]): boolean {
  const root = base.slice(0, base.findIndex(isCall) + 1);
  const isInOurs = (link: Link, at: number): boolean =>
    ours[at] !== undefined && hasSameShape(link, ours[at]);
  return root.length > 0 && root.every(isInOurs);
}

function print(links: readonly Link[]): string {
  return links
    .map(({ lead, body }, index) => {
      if (index === 0) return body;
      const endsLine = links[index - 1]?.body.startsWith('//') && !lead.includes('\n');
      return `${endsLine ? '\n' : ''}${lead}${body}`;
    })
    .join('');
}

/**
 * Merges a chain call by call, where the user has added calls to it or deleted whole blocks, such
 * as a route. Undefined where they did something else.
 */
export function mergeCalls(
  items: Versions<Item>,
  referee: Referee,
  mergeLink: (links: Versions<Item>) => string,
): string | undefined {
  const { base, yours, ours } = mapVersions(items, linksOf);
  const [inYours, inOurs] = [followLinks(base, yours), followLinks(base, ours)];
  if (!inYours || !inOurs || (inYours.size === base.length && inYours.size === yours.length))
    return undefined;
  const isKeptOrBlock = (link: Link): boolean => {
    const own = inYours.get(link);
    return isBlock(link) || (own !== undefined && onlyAdds(link, own));
  };
  if (!base.every(isKeptOrBlock)) return undefined;

  const clash = (): string => referee.settle(mapVersions(items, ({ body }) => body));
  if (!hasSameRoot(base, ours)) return clash();
  const added = yours.filter((link) => ![...inYours.values()].includes(link));
  const runs = newLinks(base, ours, inOurs);
  const isRival = (link: Link): boolean =>
    added.some(({ name, key }) => name === link.name && key !== link.key);
  if ([...runs.values()].flat().some(isRival)) return clash();

  const merged = [...yours];
  let at = 0;
  for (const link of base) {
    const [own, generated] = [inYours.get(link), inOurs.get(link)];
    if (own) at = merged.indexOf(own) + 1;
    if (own && generated) {
      merged[at - 1] = { ...own, body: mergeLink({ base: link, yours: own, ours: generated }) };
    } else if (own) {
      if (own.key === link.key || referee.settle({ yours: false, ours: true }))
        merged.splice(--at, 1);
    } else if (generated && generated.key !== link.key) {
      // The user may have moved the block, or given a route another path.
      const isRenamed = added.some((other) => other.parts[1]?.key === link.parts[1]?.key);
      const livesOn = isRenamed || referee.wasMoved?.(link, undefined);
      if (!livesOn) referee.onDeleted?.(link);
      else if (referee.settle({ yours: false, ours: true })) merged.splice(at++, 0, generated);
    }
    for (const next of runs.get(link) ?? []) {
      if (added.some(({ key }) => key === next.key)) continue;
      const goesFirst = (other: Link | undefined): boolean =>
        !!other && added.includes(other) && (WRAPS.test(next.name) || !WRAPS.test(other.name));
      while (goesFirst(merged[at])) at++;
      merged.splice(at++, 0, { ...next, lead: yours.at(-1)?.lead ?? next.lead });
    }
  }
  return print(merged);
}
