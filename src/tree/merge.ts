import type { MergeConflict, MergeResult } from './merge/file.js';
import { normalize, restyle } from './text.js';

export type { MergeConflict, MergeResult };

export interface MergeInput {
  /** What we generated last time. */
  base: string;
  /** The user's file. */
  current: string;
  generated: string;
}

/**
 * Carries our change into the user's file, whose BOM and line endings the result keeps. Where both
 * changed the same thing, the text holds git-style markers.
 */
export async function mergeThreeWay({
  base,
  current,
  generated,
}: MergeInput): Promise<MergeResult> {
  const texts = { base: normalize(base), yours: normalize(current), ours: normalize(generated) };
  if (texts.ours === texts.base || texts.ours === texts.yours)
    return { text: current, conflicts: [] };
  if (texts.yours === texts.base) return { text: restyle(texts.ours, current), conflicts: [] };

  const { mergeFile } = await import('./merge/file.js');
  const { text, conflicts } = mergeFile(texts);
  return { text: restyle(text, current), conflicts };
}
