/** What an edit to a user's file comes to. `present` means that there is nothing to do. */
export type EditResult =
  | { status: 'changed'; text: string }
  | { status: 'present' }
  /** `lines` is what the user must add, or remove, by hand. */
  | { status: 'impossible'; reason: string; lines: string; clash?: Clash };

/** The whole file after a conflict: with markers, with the user's side kept, or with ours forced. */
interface Clash {
  marked: string;
  kept: string;
  forced: string;
}

export function resultOf(source: string, text: string): EditResult {
  return text === source ? { status: 'present' } : { status: 'changed', text };
}

export function impossible(reason: string, lines: string): EditResult {
  return { status: 'impossible', reason, lines };
}
