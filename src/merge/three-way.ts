import { normalize, restyle } from '../core/text.js';
import type { Surroundings } from './deleted-blocks.js';
import type { MergeResult } from './file.js';
import type { RenamedWords } from './renames.js';

export type { MergeResult };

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
  words: RenamedWords = [],
): Promise<MergeResult> {
  const { base, current, generated } = input;
  const texts = { base: normalize(base), yours: normalize(current), ours: normalize(generated) };
  if (texts.ours === texts.base || texts.ours === texts.yours)
    return { text: current, conflicts: [] };
  if (texts.yours === texts.base) return { text: restyle(texts.ours, current), conflicts: [] };

  const { mergeFile } = await import('./file.js');
  const { text, conflicts, kept } = mergeFile(texts, input);
  if (conflicts.length > 0 && words.length > 0) {
    const { carryRenames } = await import('./renames.js');
    const carried = carryRenames({ base, yours: current, ours: generated }, words);
    const renamed = await mergeThreeWay({ ...input, base: carried.base, current: carried.yours });
    if (renamed.conflicts.length <= conflicts.length) return renamed;
  }
  const result = { text: restyle(text, current), conflicts };
  return kept === undefined ? result : { ...result, kept: restyle(kept, current) };
}
