import { CLOSERS, parseItems, type Item, type Part } from '../source/syntax/items.js';
import { align, type Unit } from './align.js';
import { mergeCalls } from './calls.js';
import { changesOnlyLists, hasSameShape, onlyAdds } from './edit-kinds.js';
import { mergeGroup } from './group.js';
import { mergeLines } from './lines.js';
import { countRepeats } from './names.js';
import { allDefined, changedSide, mapVersions, otherSide, pickLayout } from './sides.js';
import type { Referee, Side, Versions } from './sides.js';

type Content = Pick<Item, 'body' | 'tail' | 'isComment'>;

/** Merges an item that all three versions have. */
export function mergeItem(items: Versions<Item>, referee: Referee): Content {
  const { base, yours } = items;
  const isOneLine = !base.body.includes('\n') || !yours.body.includes('\n');
  const bothChanged = changedSide(mapVersions(items, ({ key }) => key)) === undefined;
  const mergeLink = (links: Versions<Item>): string => mergeItem(links, referee).body;
  const chain = bothChanged ? mergeCalls(items, referee, mergeLink) : undefined;
  if (bothChanged && isOneLine && chain === undefined && !leavesRoom(items))
    return referee.settle(items);

  const tails = mapVersions(items, ({ tail }) => tail);
  const tailSide = changedSide(mapVersions(tails, (tail) => tail.trim()));
  return {
    body: chain ?? mergeBody(items, referee),
    tail: tailSide ? tails[tailSide] : referee.settle(tails),
    isComment: yours.isComment,
  };
}

/** Whether two edits of one line can both be kept. */
function leavesRoom({ base, yours, ours }: Versions<Item>): boolean {
  if (changesOnlyLists(base, yours) || changesOnlyLists(base, ours)) return true;
  // What the user added to one field must not pass to another that takes its place.
  const isSame = base.parts[0]?.key === ours.parts[0]?.key;
  return isSame && hasSameShape(base, yours) && onlyAdds(base, yours);
}

function mergeBody(items: Versions<Item>, referee: Referee): string {
  const bodies = mapVersions(items, ({ body }) => body);
  const keys = mapVersions(items, ({ bodyKey }) => bodyKey);
  const onlyChange = changedSide(bodies);
  if (onlyChange !== undefined) return bodies[onlyChange];
  if (keys.yours === keys.ours || keys.ours === keys.base) return bodies.yours;

  const frame = (['yours', 'ours'] as const).find((side) =>
    hasSameShape(items.base, items[otherSide(side)]),
  );
  const merged = frame && mergeIntoFrame(items, frame, referee);
  if (merged !== undefined) return merged;
  if (keys.yours === keys.base) return bodies.ours;
  return mergeCheckedLines(bodies, referee);
}

/** A part is known by what leads up to it, and by the string that names it: `.get('/posts'`. */
function partUnits({ parts }: Item): (Unit & { part: Part })[] {
  return parts.map((part, index) => {
    if (part.group === undefined) return { key: part.key, part };
    const before = parts[index - 1];
    const label = part.group.items[0]?.parts[0];
    const name = `${before?.group?.bracket ?? before?.key}${part.group.bracket}`;
    return {
      key: `${name} ${part.key}`,
      name: label?.token.kind === 'string' ? name + label.key : name,
      part,
    };
  });
}

/**
 * One side changed nothing outside the item's brackets. This carries its changes inside them into
 * the other side's version, the frame. Undefined if the frame has lost such a pair of brackets.
 */
function mergeIntoFrame(items: Versions<Item>, frame: Side, referee: Referee): string | undefined {
  const other = otherSide(frame);
  const places = new Map<Part | undefined, Part | undefined>();
  if (hasSameShape(items.base, items[frame])) {
    items.base.parts.forEach((part, index) => places.set(part, items[frame].parts[index]));
  } else {
    for (const [unit, origin] of align(partUnits(items.base), partUnits(items[frame]), true)) {
      if (unit.name === origin.name) places.set(origin.part, unit.part);
    }
  }

  const work = items.base.parts.flatMap((base, index) => {
    const changed = items[other].parts[index];
    if (changed?.key === base.key) return [];
    const own = places.get(base);
    return frame === 'yours'
      ? { base, yours: own, ours: changed }
      : { base, yours: changed, ours: own };
  });
  const complete = work.filter((parts) => allDefined(parts));
  if (complete.length < work.length) return undefined;

  const texts = new Map(complete.map((parts) => [parts[frame], mergePart(parts, referee)]));
  return items[frame].parts
    .map((part, index) => (index === 0 ? '' : part.space) + (texts.get(part) ?? part.text))
    .join('');
}

function mergePart(parts: Versions<Part>, referee: Referee): string | undefined {
  const texts = mapVersions(parts, ({ text }) => text);
  const groups = mapVersions(parts, ({ group }) => group);
  if (changedSide(texts) !== undefined || !allDefined(groups)) return pickLayout(texts);
  const { bracket } = groups.base;
  return bracket + mergeGroup(groups, referee) + CLOSERS[bracket];
}

/** Lines know nothing of brackets and keys, so a result that breaks either is a conflict. */
function mergeCheckedLines(bodies: Versions<string>, referee: Referee): string {
  let hasConflict = false;
  const merged = mergeLines(bodies, {
    settle: (options) => {
      hasConflict = true;
      return referee.settle(options);
    },
  });
  const repeats = (text: string): number => {
    const group = parseItems(text);
    return group ? countRepeats(group) : Infinity;
  };
  const isSound = repeats(merged) <= Math.max(repeats(bodies.yours), repeats(bodies.ours));
  return hasConflict || isSound ? merged : referee.settle(bodies);
}
