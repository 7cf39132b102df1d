import { splitLines } from '../core/text.js';
import { belowLine, leadingImports } from '../source/syntax/import-edits.js';
import { parseItems } from '../source/syntax/items.js';
import { lineStart } from '../source/syntax/splice.js';
import { isCode, tokenize } from '../source/syntax/tokens.js';
import { gapsBetween } from './align.js';
import { mergeGroup } from './code.js';
import { wasMoved, type Surroundings } from './deleted-blocks.js';
import { mergeImports } from './imports.js';
import { mergeLines } from './lines.js';
import { followVariables } from './renames.js';
import { allDefined, changedSide, mapVersions, pickLayout } from './versions.js';
import type { Referee, Side, Versions } from './versions.js';

interface MergeConflict {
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

/** A file in order: comments on top, the imports, the blank lines after them, and the code. */
type Sections = Record<'header' | 'imports' | 'gap' | 'body', string>;

export function sectionsOf(text: string): Sections {
  const tokens = tokenize(text);
  const statements = leadingImports(tokens);
  const [first, last] = [statements[0], statements.at(-1)];
  if (!first || !last) {
    const comments = text.slice(0, tokens.find(isCode)?.start);
    const blank = [...comments.matchAll(/\n\n/g)].findLast(({ index }) =>
      tokens.every(({ start, end }) => index < start || index >= end),
    );
    const header = blank ? text.slice(0, blank.index + 2) : '';
    return { header, imports: '', gap: '\n', body: text.slice(header.length) };
  }

  const start = lineStart(text, first.start);
  const end = belowLine(text, tokens, last.end);
  const gap = /^\n*/.exec(text.slice(end))?.[0] ?? '';
  const body = text.slice(end + gap.length);
  return { header: text.slice(0, start), imports: text.slice(start, end), gap, body };
}

/** Code is merged by its brackets and items; a text whose brackets don't match, by lines. */
function mergeCode(texts: Versions<string>, referee: Referee): string {
  const side = changedSide(texts);
  if (side !== undefined) return texts[side];
  const groups = mapVersions(texts, parseItems);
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
  const gap = pickLayout((version) => sections[version].gap);
  return `${header}${imports.replace(/\n$/, '')}\n${gap}${body}`;
}

/** Merges normalized texts once in each side's favour. Where the results differ is a conflict. */
export function mergeFile(given: Versions<string>, surroundings: Surroundings = {}): MergeResult {
  const texts = followVariables(given);
  let isContested = false;
  const mergeFor = (winner: Side, dropsUnusedImports: boolean): string =>
    mergeSections(texts, {
      wasMoved: (block, declares) => wasMoved(block, declares, texts, surroundings),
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
  const bare = (lines: string): string => lines.replace(/\n$/, '');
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
      yours: bare(yours),
      generated: bare(generated),
    });
  }
  return { text: text + yourLines.slice(done).join(''), conflicts };
}
