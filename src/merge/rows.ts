import { align, type Unit } from './align.js';
import { otherSide, type Referee, type Row, type Side, type Versions } from './versions.js';

interface RowRules<T> {
  /** Whether a unit is also looked for in other places. */
  moves: boolean;
  /** Whether two units, from runs that both sides inserted at one place, are the same addition. */
  areTwins(a: T, b: T, runs: readonly T[]): boolean;
}

/** Lines up the three versions of a sequence, in the order that the merged one has. */
export function rowsOf<T extends Unit>(versions: Versions<T[]>, rules: RowRules<T>): Row<T>[] {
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
  // The frame is the side whose order the result keeps. The other side's units are fitted in.
  const frame = isReordered('ours') && !isReordered('yours') ? 'ours' : 'yours';
  const other = otherSide(frame);

  const rows = versions[frame].map((unit): Row<T> => ({
    base: origins[frame].get(unit),
    [frame]: unit,
  }));
  const rowOf = new Map(rows.map((row) => [row.base ?? row[frame], row]));
  const runsOf = (side: Side): Runs<T> => insertedRuns(versions[side], origins[side]);
  const twins = findTwins(runsOf(other), runsOf(frame), rules);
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

/** Where new units go if the frame has some there too: after those, unless that splits an edit. */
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
type Runs<T> = Map<T | undefined, T[]>;

export function insertedRuns<T>(units: readonly T[], origins: Map<T, T>): Runs<T> {
  const runs: Runs<T> = new Map();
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
  runs: Runs<T>,
  otherRuns: Runs<T>,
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

/** Merges a unit that was added or removed. Removing one that the other side edited is a conflict. */
export function resolvePartialRow<T extends Unit>(row: Row<T>, { settle }: Referee): T | undefined {
  const { base, yours, ours } = row;
  if (base === undefined) {
    return yours && ours && yours.key !== ours.key ? settle({ yours, ours }) : (yours ?? ours);
  }
  return (yours ?? ours)?.key === base.key ? undefined : settle({ yours, ours });
}
