import type { Item } from '../source/syntax/items.js';

/** `yours` is the user's file, and `ours` is what we generate now. */
export type Side = 'yours' | 'ours';

export type Versions<T> = Record<'base' | Side, T>;

/** Decides each conflict for one side. A merge is run once for each, and the results compared. */
export interface Referee {
  settle: <T>(options: Record<Side, T>) => T;
  /** Whether a block that is gone from its place was moved, and not deleted. */
  wasMoved?: (block: Item, declares: string | undefined) => boolean;
  /** Told each deleted block whose change is left out. */
  onDeleted?: (block: Item) => void;
  /** Leaves out a new import of ours whose only uses didn't get into the result. */
  dropsUnusedImports?: boolean;
}

export function otherSide(side: Side): Side {
  return side === 'yours' ? 'ours' : 'yours';
}

export function mapVersions<T, U>(versions: Versions<T>, change: (version: T) => U): Versions<U> {
  return {
    base: change(versions.base),
    yours: change(versions.yours),
    ours: change(versions.ours),
  };
}

export function allDefined<T>(versions: Partial<Versions<T | undefined>>): versions is Versions<T> {
  return versions.base !== undefined && versions.yours !== undefined && versions.ours !== undefined;
}

/** For layout, which is never worth a conflict: the user's if they changed it, else ours. */
export function pickLayout<T>({ base, yours, ours }: Partial<Versions<T>>): T | undefined {
  return yours === base ? (ours ?? yours) : (yours ?? ours);
}

/** The side whose version holds every change, if there is one. */
export function changedSide<T>({ base, yours, ours }: Versions<T>): Side | undefined {
  if (ours === base || ours === yours) return 'yours';
  return yours === base ? 'ours' : undefined;
}
