import { CLOSERS, type Group, type Item, type Part } from '../source/syntax/items.js';
import { align, type Unit } from './align.js';
import { mergeCalls } from './calls.js';
import { hasSameShape, leavesRoom } from './chains.js';
import { neededAgain, withoutDeletedBlocks } from './deleted-blocks.js';
import { isWrapped, printGroup, type MergedItem } from './layout.js';
import { mergeCodeLines } from './lines.js';
import { namedItems, type NamedItem } from './names.js';
import { resolvePartialRow, rowsOf } from './rows.js';
import { allDefined, changedSide, mapVersions, otherSide, pickChanged } from './versions.js';
import { pickLayout, type Referee, type Row, type Side, type Versions } from './versions.js';

/** Whether both sides have added the same item. */
function areTwins(a: NamedItem, b: NamedItem): boolean {
  if (a.name !== undefined) return a.name === b.name;
  return a.key === b.key && a.separator !== '';
}

/** Merges what is inside one pair of brackets, item by item. */
export function mergeGroup(groups: Versions<Group>, referee: Referee): string {
  const items = mapVersions(groups, namedItems);
  const rows = rowsOf(items, { moves: true, areTwins });

  if (bothChangeArguments(groups, rows)) {
    const side = referee.settle<Side>({ yours: 'yours', ours: 'ours' });
    const kept = items[side].map((item) => ({ ...item, side, row: { [side]: item } }));
    return printGroup(groups, kept);
  }

  const results = withoutDeletedBlocks(rows, referee).map((row) => mergeRow(row, referee));
  // A declaration that comes back may use another that was deleted with it.
  for (let needed; (needed = neededAgain(rows, results.flat(), referee)).length > 0;) {
    for (const row of needed) results[rows.indexOf(row)] = mergeRow({ ours: row.ours }, referee);
  }
  return printGroup(groups, withoutNewRepeats(results.flat(), items, referee));
}

function mergeRow(row: Row<NamedItem>, referee: Referee): MergedItem[] {
  if (allDefined(row)) {
    const side = changedSide(mapVersions(row, ({ name }) => name)) ?? 'yours';
    return [{ ...mergeItem(row, referee), name: row[side].name, side, row }];
  }
  const item = resolvePartialRow(row, referee);
  return item ? [{ ...item, side: item === row.yours ? 'yours' : 'ours', row }] : [];
}

/** Whether both sides add or remove arguments on one line. Position matters there, so they clash. */
function bothChangeArguments(groups: Versions<Group>, rows: readonly Row<NamedItem>[]): boolean {
  if (groups.base.bracket !== '(' || isWrapped(groups.base)) return false;
  const code = rows.filter(({ base, yours, ours }) => !(base ?? yours ?? ours)?.isComment);
  const moves = (side: Side): boolean =>
    code.some((row) => !row[side] !== !row.base && !row.yours !== !row.ours);
  return moves('yours') && moves('ours');
}

/** Keeps only one item for a name that both sides added. It is a conflict if the two differ. */
function withoutNewRepeats(
  merged: MergedItem[],
  items: Versions<NamedItem[]>,
  referee: Referee,
): MergedItem[] {
  const seen = new Set<string | undefined>();
  const repeated = new Set(
    merged.flatMap(({ name }) => (seen.has(name) || !seen.add(name) ? (name ?? []) : [])),
  );

  const dropped = new Set<MergedItem>();
  for (const name of repeated) {
    const hasName = (item?: { name: string | undefined }): boolean => item?.name === name;
    const allowed = Math.max(items.yours.filter(hasName).length, items.ours.filter(hasName).length);
    const holders = merged.filter(hasName);
    if (holders.length <= allowed) continue;

    const onlyFrom = (side: Side, other: Side): MergedItem[] =>
      holders.filter(({ row }) => hasName(row[side]) && !hasName(row[other]));
    const [yours, ours] = [onlyFrom('yours', 'ours'), onlyFrom('ours', 'yours')];
    const agree = ours.every((item) =>
      yours.some(({ row }) => row.yours?.key === item.row.ours?.key),
    );
    const losers = agree ? ours : referee.settle({ yours: ours, ours: yours });
    for (const item of losers.slice(0, holders.length - allowed)) dropped.add(item);
  }
  return merged.filter((item) => !dropped.has(item));
}

/** Merges an item that all three versions have. */
function mergeItem(
  items: Versions<Item>,
  referee: Referee,
): Pick<Item, 'body' | 'tail' | 'isComment'> {
  const { base, yours } = items;
  const isOneLine = !base.body.includes('\n') || !yours.body.includes('\n');
  const bothChanged = changedSide(mapVersions(items, ({ key }) => key)) === undefined;
  const mergeLink = (links: Versions<Item>): string => mergeItem(links, referee).body;
  const chain = bothChanged ? mergeCalls(items, referee, mergeLink) : undefined;
  if (bothChanged && isOneLine && chain === undefined && !leavesRoom(items))
    return referee.settle(items);

  const body = chain ?? mergeBody(items, referee);
  const { tail } = pickChanged(items, (item) => item.tail.trim(), referee);
  return { body, tail, isComment: yours.isComment };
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
  return mergeCodeLines(bodies, referee);
}

/** Names each pair of brackets after the part before it and its first string: `get('/posts'`. */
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
  if (changedSide(texts) !== undefined || !allDefined(groups))
    return pickLayout((version) => texts[version]);
  const { bracket } = groups.base;
  return bracket + mergeGroup(groups, referee) + CLOSERS[bracket];
}
