import { parseItems } from '../source/syntax/items.js';
import { splitLines } from '../core/text.js';
import { gapsBetween } from './align.js';
import { mergeGroup } from './group.js';
import { mergeImports } from './imports.js';
import { mergeLines } from './lines.js';
import { movedBlocks, type Surroundings } from './moved-blocks.js';
import { sectionsOf, type Sections } from './sections.js';
import { allDefined, changedSide, mapVersions, pickLayout } from './sides.js';
import type { Referee, Side, Versions } from './sides.js';
import { followVariables } from './variables.js';

export interface MergeConflict {
  /** Where the conflict starts in the user's file, from 1. */
  line: number;
  yours: string;
  generated: string;
}

export interface MergeResult {
  text: string;
  conflicts: MergeConflict[];
  /** With conflicts: the user's side of each, and the rest merged. */
  kept?: string;
}

/** Code is merged by its brackets and items; a text whose brackets don't match, by lines. */
function mergeCode(texts: Versions<string>, referee: Referee): string {
  const side = changedSide(texts);
  if (side !== undefined) return texts[side];
  const groups = mapVersions(texts, (text) => parseItems(text));
  return allDefined(groups) ? mergeGroup(groups, referee) : mergeLines(texts, referee);
}

function mergeSections(texts: Versions<string>, referee: Referee): string {
  const sections = mapVersions(texts, sectionsOf);
  if (Object.values(sections).every(({ imports }) => imports === ''))
    return mergeCode(texts, referee);
  const section = (name: keyof Sections): Versions<string> =>
    mapVersions(sections, (all) => all[name]);

  const header = mergeLines(section('header'), referee);
  const body = mergeCode(section('body'), referee);
  const imports = mergeImports(section('imports'), texts, body, referee);
  if (imports === '' || body === '') return header + imports + body;
  return `${header}${imports.replace(/\n$/, '')}\n${pickLayout(section('gap'))}${body}`;
}

/** Merges normalized texts. The conflicts are where it matters which side has the last word. */
export function mergeFile(given: Versions<string>, surroundings: Surroundings = {}): MergeResult {
  const texts = followVariables(given);
  const wasMoved = movedBlocks(texts, surroundings);
  let isContested = false;
  const mergeFor = (winner: Side, dropsUnusedImports: boolean): string =>
    mergeSections(texts, {
      wasMoved,
      onDeleted: ({ body }) => surroundings.onDeletedBlock?.(body.split('\n')[0] ?? ''),
      dropsUnusedImports,
      settle: (options) => {
        isContested = true;
        return options[winner];
      },
    });
  const kept = mergeFor('yours', true);
  if (!isContested) return { text: kept, conflicts: [] };
  // Between markers either side may be chosen, so the imports of both are there.
  const [yours, ours] = [mergeFor('yours', false), mergeFor('ours', false)];
  if (yours === ours) return { text: kept, conflicts: [] };
  return { ...markConflicts(texts.yours, yours, ours), kept };
}

function markConflicts(current: string, yours: string, ours: string): MergeResult {
  const linesOf = (text: string): string[] => splitLines(text.replace(/(?<=[^\n])$/, '\n'));
  const [yourLines, ourLines] = [linesOf(yours), linesOf(ours)];
  const shifts = gapsBetween(yourLines, linesOf(current));
  const lineInCurrent = (index: number): number => {
    const gap = shifts.findLast(({ base }) => base[0] <= index);
    if (gap === undefined) return index + 1;
    return (index < gap.base[1] ? gap.side[0] : index - gap.base[1] + gap.side[1]) + 1;
  };

  const conflicts: MergeConflict[] = [];
  let text = '';
  let done = 0;
  for (const { base, side } of gapsBetween(yourLines, ourLines)) {
    const yours = yourLines.slice(...base).join('');
    const generated = ourLines.slice(...side).join('');
    text += yourLines.slice(done, base[0]).join('');
    text += `<<<<<<< yours\n${yours}=======\n${generated}>>>>>>> generated\n`;
    done = base[1];
    conflicts.push({
      line: lineInCurrent(base[0]),
      yours: yours.replace(/\n$/, ''),
      generated: generated.replace(/\n$/, ''),
    });
  }
  return { text: text + yourLines.slice(done).join(''), conflicts };
}
