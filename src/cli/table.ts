import { printable, type Colors } from './terminal.js';

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return value.map(cellOf).join(', ');
  if (value instanceof Date) return value.toJSON() ?? '';
  if (typeof value === 'bigint') return value.toString();
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  return printable(text).replace(/\s*[\n\t]\s*/g, ' ');
}

/** Aligned columns with no borders, so that `grep` and `awk` can read them. */
export function formatTable(
  rows: readonly Readonly<Record<string, unknown>>[],
  colors: Colors,
): string {
  const keys = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = rows.map((row) => keys.map((key) => cellOf(row[key])));
  const widths = keys.map((key, column) =>
    cells.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), key.length),
  );
  const align = (row: string[]): string =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd();
  return [colors.bold(align(keys)), ...cells.map(align)].join('\n');
}
