import { distance } from 'fastest-levenshtein';

export interface ErrorDetails {
  /** A stable word for scripts, such as `invalid-input` or `conflict`. */
  code: string;
  /** What to do about it. */
  hint?: string;
  /** 1 for a conflict or a failure, 2 for bad or missing input. */
  exitCode?: number;
  cause?: unknown;
}

/** An error that is meant for the user, and is shown without a stack trace. */
export class StubsmithError extends Error {
  override readonly name = 'StubsmithError';
  readonly code: string;
  readonly hint: string | undefined;
  readonly exitCode: number;

  /** A plugin may throw the error of another copy of this package. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (this !== StubsmithError) return super[Symbol.hasInstance](value);
    return value instanceof Error && value.name === 'StubsmithError';
  }

  constructor(message: string, { code, hint, exitCode = 1, cause }: ErrorDetails) {
    super(message, { cause });
    this.code = code;
    this.hint = hint;
    this.exitCode = exitCode;
  }
}

export function inputError(message: string, hint?: string): StubsmithError {
  return new StubsmithError(message, { code: 'invalid-input', hint, exitCode: 2 });
}

export function failure(code: string, message: string, hint?: string): StubsmithError {
  return new StubsmithError(message, { code, hint });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The candidate that `word` is most likely a misspelling of. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const allowed = word.length > 8 ? 3 : Math.min(2, word.length - 1);
  const editsTo = (other: string): number => distance(word.toLowerCase(), other.toLowerCase());
  const near = [...candidates].filter((candidate) => editsTo(candidate) <= allowed);
  return near.sort((a, b) => editsTo(a) - editsTo(b))[0];
}

/** A hint for an unknown word: the near miss if there is one, else what is known. */
export function suggest(word: string, candidates: Iterable<string>): string {
  const known = [...candidates];
  const match = nearest(word, known);
  if (match !== undefined) return `Did you mean "${match}"?`;
  if (known.length === 0) return 'There are none to choose from.';
  return `Choose from: ${known.slice(0, 40).join(', ')}${known.length > 40 ? ', …' : '.'}`;
}
