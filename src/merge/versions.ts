import type { Item } from '../source/syntax/items.js';

/** `yours` is the user's file, and `ours` is what we generate now. */
export type Side = 'yours' | 'ours';

/** `base` is what we generated last time, from which both sides have moved on. */
export type Version = 'base' | Side;
export type Versions<T> = Record<Version, T>;

/** The versions of one line or item. A missing one was never there, or was removed. */
export type Row<T> = Partial<Versions<T>>;

/** Decides each conflict for one side. A merge is run once for each, and the results compared. */
export interface Referee {
  settle: <T>(options: Record<Side, T>) => T;
  /** Whether a block that is gone from its place was moved, and not deleted. */
  wasMoved?: (block: Item, declares: string | undefined) => boolean;
  /** Called for each block that the user deleted, when our change to it is left out. */
  onDeleted?: (block: Item) => void;
  /** Leaves out a new import of ours whose only uses didn't get into the result. */
  dropsUnusedImports?: boolean;
}

export function otherSide(side: Side): Side {
  return side === 'yours' ? 'ours' : 'yours';
}

export function mapVersions<T, U>(all: Versions<T>, change: (version: T) => U): Versions<U> {
  return { base: change(all.base), yours: change(all.yours), ours: change(all.ours) };
}

export function allDefined<T>(versions: Row<T | undefined>): versions is Versions<T> {
  return versions.base !== undefined && versions.yours !== undefined && versions.ours !== undefined;
}

/** For layout, which is never worth a conflict: the user's if they changed it, else ours. */
export function pickLayout(layoutOf: (version: Version) => string | undefined): string | undefined {
  const [base, yours, ours] = [layoutOf('base'), layoutOf('yours'), layoutOf('ours')];
  return yours === base ? (ours ?? yours) : (yours ?? ours);
}

/** The side whose version holds every change, if there is one. */
export function changedSide<T>({ base, yours, ours }: Versions<T>): Side | undefined {
  if (ours === base || ours === yours) return 'yours';
  return yours === base ? 'ours' : undefined;
}

/** The version of the side that changed its key. If both did, that is a conflict. */
export function pickChanged<T>(all: Versions<T>, keyOf: (one: T) => string, referee: Referee): T {
  const side = changedSide(mapVersions(all, keyOf));
  return side ? all[side] : referee.settle(all);
}
