import { parseItems } from '../source/syntax/items.js';
import type { Unit } from './align.js';
import { countRepeats } from './names.js';
import { resolvePartialRow, rowsOf } from './rows.js';
import { allDefined, changedSide, mapVersions, otherSide, pickChanged } from './versions.js';
import { pickLayout, type Referee, type Row, type Side, type Versions } from './versions.js';

interface Line extends Unit {
  text: string;
}

function linesOf(text: string): Line[] {
  return text.split('\n').map((line) => ({
    text: line,
    key: line.trim(),
    name: /^\s*(["']?[\w$-]+["']?)\??\s*[:=]/.exec(line)?.[1],
  }));
}

/** Whether the lines have one depth and open no block. Elsewhere, equal lines may be unrelated. */
function isFlat(lines: readonly Line[]): boolean {
  const depths = new Set(lines.map(({ text }) => text.length - text.trimStart().length));
  return depths.size === 1 && lines.every(({ key }) => !/^$|^[<)\]}]|[([{:]$/.test(key));
}

function areTwins(a: Line, b: Line, runs: readonly Line[]): boolean {
  return (a.key === b.key || (a.name !== undefined && a.name === b.name)) && isFlat(runs);
}

/** The rows of each block that one side removed while the other added lines inside it. */
function contestedRows(rows: readonly Row<Line>[], adder: Side): Row<Line>[] {
  const blocks: Row<Line>[][] = [[]];
  for (const row of rows) {
    if (row[otherSide(adder)] === undefined) blocks.at(-1)?.push(row);
    else blocks.push([]);
  }
  return blocks.flatMap((block) => {
    const first = block.findIndex(({ base }) => base);
    const removed = block.slice(first, block.findLastIndex(({ base }) => base) + 1);
    return removed.some(({ base }) => base === undefined) ? removed : [];
  });
}

/** Merges any text line by line. Changes to neighbouring lines are both kept. */
export function mergeLines(texts: Versions<string>, referee: Referee): string {
  const side = changedSide(texts);
  if (side !== undefined) return texts[side];

  const rows = rowsOf(mapVersions(texts, linesOf), { moves: false, areTwins });
  const contested = new Set([...contestedRows(rows, 'yours'), ...contestedRows(rows, 'ours')]);
  const mergeRow = (row: Row<Line>): string | undefined => {
    if (contested.has(row)) return referee.settle({ yours: row.yours, ours: row.ours })?.text;
    if (!allDefined(row)) return resolvePartialRow(row, referee)?.text;
    if (row.yours.key === row.ours.key) return pickLayout((version) => row[version].text);
    return pickChanged(row, ({ key }) => key, referee).text;
  };
  return rows.flatMap((row) => mergeRow(row) ?? []).join('\n');
}

/** Merges code line by line. A result with unmatched brackets or a repeated key is a conflict. */
export function mergeCodeLines(bodies: Versions<string>, referee: Referee): string {
  let hasConflict = false;
  const merged = mergeLines(bodies, {
    settle: (options) => {
      hasConflict = true;
      return referee.settle(options);
    },
  });
  const repeats = (text: string): number => {
    const group = parseItems(text);
    return group ? countRepeats(group) : Infinity;
  };
  const isSound = repeats(merged) <= Math.max(repeats(bodies.yours), repeats(bodies.ours));
  return hasConflict || isSound ? merged : referee.settle(bodies);
}
