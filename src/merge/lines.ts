import type { Unit } from './align.js';
import { resolvePartialRow, rowsOf, type Row } from './rows.js';
import { allDefined, changedSide, mapVersions, otherSide, pickLayout } from './sides.js';
import type { Referee, Side, Versions } from './sides.js';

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

/** Lines of one depth that open no block. Only among those does a shared line mean the same. */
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
  return rows
    .flatMap((row) => {
      if (contested.has(row))
        return referee.settle({ yours: row.yours, ours: row.ours })?.text ?? [];
      if (!allDefined(row)) return resolvePartialRow(row, referee.settle)?.text ?? [];

      const line = mapVersions(row, ({ text }) => text);
      const keys = mapVersions(row, ({ key }) => key);
      if (keys.yours === keys.ours) return pickLayout(line) ?? [];
      const changed = changedSide(keys);
      return changed ? line[changed] : referee.settle(line);
    })
    .join('\n');
}
