/** The part of the user's input that an error is about, by its name in code or in the database. */
export interface Culprit {
  model?: string;
  field?: string;
  table?: string;
  column?: string;
}

const culprits = new WeakMap<object, Culprit>();

/**
 * Marks an error, so that `build` can name its line in the draft. The first mark that names a model
 * or table stays.
 */
export function blame<Thrown>(error: Thrown, culprit: Culprit): Thrown {
  if (!(error instanceof Error)) return error;
  const closer = culprits.get(error);
  if (!closer?.model && !closer?.table) culprits.set(error, { ...culprit, ...closer });
  return error;
}

export function blaming<T>(culprit: Culprit, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw blame(error, culprit);
  }
}

export const culpritOf = (error: Error): Culprit | undefined => culprits.get(error);
