import { StubsmithError } from '../../core/errors.js';
import type { RunApart } from '../../core/schema-inspection.js';
import type { Workspace } from '../../pipeline/workspace.js';

/** An item of `doctor --json`. Scripts rely on `kind`, so a released one is never renamed. */
export interface Problem {
  kind: string;
  message: string;
  cure: string;
}

/** Why a check could not be made, as the end of a sentence. */
export class Skipped {
  constructor(readonly reason: string) {}
}

export type Outcome = (Problem | Skipped)[] | Skipped;

export interface Examination extends Workspace {
  /** Runs the project's own code, or says why that is not done. */
  runApart: RunApart | Skipped;
}

export type Check = (examination: Examination) => Outcome | Promise<Outcome>;

/** What would stop another command is a problem here, and must not keep the other checks from running. */
export async function outcomeOf(
  check: Check,
  examination: Examination,
): Promise<(Problem | Skipped)[]> {
  try {
    return [await check(examination)].flat();
  } catch (error) {
    if (!(error instanceof StubsmithError)) throw error;
    const { code, message, hint = 'Correct that, and run stubsmith doctor again.' } = error;
    return [{ kind: code, message, cure: hint }];
  }
}
