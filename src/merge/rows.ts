import { align, type Unit } from './align.js';
import { otherSide, type Side, type Versions } from './sides.js';

/** The versions of one unit. A missing one was never there, or was removed. */
export type Row<T> = Partial<Versions<T>>;

export interface RowRules<T> {
  moves: boolean;
  /** Whether two units, from runs that both sides inserted at one place, are the same addition. */
  areTwins(a: T, b: T, runs: readonly T[]): boolean;
}

/** Lines up the three versions of a sequence, in the order that the merged one has. */
export function rowsOf<T extends Unit>(
  versions: Versions<readonly T[]>,
  rules: RowRules<T>,
): Row<T>[] {
  const { base } = versions;
  const origins = {
    yours: align(base, versions.yours, rules.moves),
    ours: align(base, versions.ours, rules.moves),
  };
  const isReordered = (side: Side): boolean => {
    const order = versions[side].flatMap((unit) => origins[side].get(unit) ?? []);
    const kept = new Set(order);
    return base.filter((unit) => kept.has(unit)).some((unit, index) => unit !== order[index]);
  };
  const frame = isReordered('ours') && !isReordered('yours') ? 'ours' : 'yours';
  const other = otherSide(frame);

  const rows = versions[frame].map((unit): Row<T> => ({
    base: origins[frame].get(unit),
    [frame]: unit,
  }));
  const rowOf = new Map(rows.map((row) => [row.base ?? row[frame], row]));
  const twins = findTwins(
    insertedRuns(versions[other], origins[other]),
    insertedRuns(versions[frame], origins[frame]),
    rules,
  );
  const shared = (unit: T): Row<T> | undefined => {
    const counterpart = origins[other].get(unit) ?? twins.get(unit);
    return counterpart && rowOf.get(counterpart);
  };
  for (const unit of versions[other]) Object.assign(shared(unit) ?? {}, { [other]: unit });

  let previous: Row<T> | undefined;
  for (const unit of versions[other]) {
    let row = shared(unit);
    if (row === undefined) {
      row = { base: origins[other].get(unit), [other]: unit };
      const index = previous ? rows.indexOf(previous) + 1 : 0;
      const startsRun = row.base === undefined && (!previous || previous.base !== undefined);
      rows.splice(startsRun ? placeOfRun(rows, index, frame) : index, 0, row);
    }
    previous = row;
  }
  return rows;
}

/** Where a run goes if the frame has inserted one there too: after it, unless that parts a change. */
function placeOfRun<T extends Unit>(rows: readonly Row<T>[], index: number, frame: Side): number {
  const other = otherSide(frame);
  const isEdited = (row: Row<T> | undefined, side: Side): boolean =>
    row?.[side] !== undefined && row.base !== undefined && row[side].key !== row.base.key;

  let end = index;
  while (end < rows.length && !rows[end]?.base && !rows[end]?.[other]) end++;
  if (isEdited(rows[index - 1], other) || isEdited(rows[end], frame)) return index;
  // A comment stays on top of what it describes.
  while (end > index && end < rows.length && rows[end - 1]?.[frame]?.isComment) end--;
  return end;
}

/** The new units of a side, by the base unit that they follow. */
function insertedRuns<T>(units: readonly T[], origins: Map<T, T>): Map<T | undefined, T[]> {
  const runs = new Map<T | undefined, T[]>();
  let anchor: T | undefined;
  for (const unit of units) {
    if (origins.has(unit)) anchor = origins.get(unit);
    else if (runs.has(anchor)) runs.get(anchor)?.push(unit);
    else runs.set(anchor, [unit]);
  }
  return runs;
}

/** Where `part` stands whole inside `run`, or -1. */
function offsetIn(run: readonly Unit[], part: readonly Unit[]): number {
  return run.findIndex((_, start) =>
    part.every(({ key }, index) => run[start + index]?.key === key),
  );
}

/** For each unit that both sides added at one place, its version on the second side. */
function findTwins<T extends Unit>(
  runs: Map<T | undefined, T[]>,
  otherRuns: Map<T | undefined, T[]>,
  rules: RowRules<T>,
): Map<T, T> {
  const twins = new Map<T, T>();
  for (const [anchor, run] of runs) {
    const others = otherRuns.get(anchor) ?? [];
    const offset = run.length <= others.length ? offsetIn(others, run) : offsetIn(run, others);
    const shift = run.length <= others.length ? offset : -offset;
    const free = new Set(others);
    const both = [...run, ...others];
    run.forEach((unit, index) => {
      const twin =
        offset === -1
          ? [...free].find((one) => rules.areTwins(unit, one, both))
          : others[index + shift];
      if (twin !== undefined && free.delete(twin)) twins.set(unit, twin);
    });
  }
  return twins;
}

/** What becomes of a row that some version lacks. */
export function resolvePartialRow<T extends Unit>(
  { base, yours, ours }: Row<T>,
  settle: (options: Record<Side, T | undefined>) => T | undefined,
): T | undefined {
  if (base === undefined) {
    return yours && ours && yours.key !== ours.key ? settle({ yours, ours }) : (yours ?? ours);
  }
  return (yours ?? ours)?.key === base.key ? undefined : settle({ yours, ours });
}
