import type { Group } from '../source/syntax/items.js';
import { neededAgain, withoutDeletedBlocks } from './deletions.js';
import { mergeItem } from './item.js';
import { isWrapped, printGroup, type MergedItem } from './layout.js';
import { namedItems, type NamedItem } from './names.js';
import { resolvePartialRow, rowsOf, type Row } from './rows.js';
import { allDefined, changedSide, mapVersions } from './sides.js';
import type { Referee, Side, Versions } from './sides.js';

function areTwins(a: NamedItem, b: NamedItem): boolean {
  if (a.name !== undefined) return a.name === b.name;
  return a.key === b.key && a.separator !== '';
}

/** Merges what is inside one pair of brackets, item by item. */
export function mergeGroup(groups: Versions<Group>, referee: Referee): string {
  const items = mapVersions(groups, namedItems);
  const rows = rowsOf(items, { moves: true, areTwins });

  if (bothMoveArguments(groups, rows)) {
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
  const item = resolvePartialRow(row, referee.settle);
  return item ? [{ ...item, side: item === row.yours ? 'yours' : 'ours', row }] : [];
}

/** Arguments on one line go by position: there is no telling how two sides' new ones fit. */
function bothMoveArguments(groups: Versions<Group>, rows: readonly Row<NamedItem>[]): boolean {
  if (groups.base.bracket !== '(' || isWrapped(groups.base)) return false;
  const code = rows.filter(({ base, yours, ours }) => !(base ?? yours ?? ours)?.isComment);
  const moves = (side: Side): boolean =>
    code.some((row) => !row[side] !== !row.base && !row.yours !== !row.ours);
  return moves('yours') && moves('ours');
}

/** Where both sides brought in one name, it stays once: a conflict, unless they agree. */
function withoutNewRepeats(
  merged: readonly MergedItem[],
  items: Versions<readonly NamedItem[]>,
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
