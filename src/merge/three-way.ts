import type { MergeConflict, MergeResult } from './file.js';
import type { Surroundings } from './moved-blocks.js';
import { normalize, restyle } from '../core/text.js';

export type { MergeConflict, MergeResult };

export interface MergeInput extends Surroundings {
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
export async function mergeThreeWay(
  input: MergeInput,
  renamedWords: readonly (readonly [string, string])[] = [],
): Promise<MergeResult> {
  const { base, current, generated } = input;
  const texts = { base: normalize(base), yours: normalize(current), ours: normalize(generated) };
  if (texts.ours === texts.base || texts.ours === texts.yours)
    return { text: current, conflicts: [] };
  if (texts.yours === texts.base) return { text: restyle(texts.ours, current), conflicts: [] };

  const { mergeFile } = await import('./file.js');
  const { text, conflicts, kept } = mergeFile(texts, input);
  if (conflicts.length > 0 && renamedWords.length > 0) {
    const { carryRenames } = await import('./renames.js');
    const renamed = await mergeThreeWay({ ...input, ...carryRenames(input, renamedWords) });
    if (renamed.conflicts.length <= conflicts.length) return renamed;
  }
  const result = { text: restyle(text, current), conflicts };
  return kept === undefined ? result : { ...result, kept: restyle(kept, current) };
}
