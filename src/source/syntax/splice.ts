import { lineEnding } from '../../core/text.js';
import type { Range } from './tokens.js';

export function splice(source: string, start: number, end: number, text = ''): string {
  return source.slice(0, start) + text + source.slice(end);
}

/** Gives each range its new text. The ranges are in order, and don't overlap. */
export function spliceAll(source: string, edits: readonly [Range, string][]): string {
  return edits.reduceRight(
    (done, [{ start, end }, text]) => splice(done, start, end, text),
    source,
  );
}

export function lineStart(source: string, offset: number): number {
  const start = offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1;
  return start === 0 && source.startsWith('\uFEFF') ? 1 : start;
}

/** Where the line after the one at `offset` starts, or the text's end. */
export function nextLine(source: string, offset: number): number {
  return source.indexOf('\n', offset) + 1 || source.length;
}

export function indentAt(source: string, offset: number): string {
  return /^[ \t]*/.exec(source.slice(lineStart(source, offset)))?.[0] ?? '';
}

/** The line before `offset`, which starts a line. Undefined at the top of the text. */
function lineBefore(source: string, offset: number): string | undefined {
  if (source[offset - 1] !== '\n') return undefined;
  return source.slice(lineStart(source, offset - 1), offset);
}

function isBlank(line: string | undefined): boolean {
  return line === undefined || line.trim() === '';
}

/**
 * Inserts whole lines at the start of a line, or at the text's end. `apart` asks for a blank line
 * between them and their neighbour. It is added only where `removeLines` would take it out again.
 */
export function insertLines(source: string, offset: number, lines: string, apart = false): string {
  const eol = lineEnding(source);
  const text = lines.replace(/\r?\n/g, eol);
  const blank = apart ? eol : '';
  const isAtOpenEnd = offset > lineStart(source, offset);
  if (isAtOpenEnd) return source + eol + blank + text;

  const isAfterBlank = isBlank(lineBefore(source, offset));
  const isBeforeBlank = isBlank(source.slice(offset, nextLine(source, offset)));
  const before = !isAfterBlank && isBeforeBlank ? blank : '';
  const after = isAfterBlank && !isBeforeBlank ? blank : '';
  return splice(source, offset, offset, before + text + eol + after);
}

/** Removes a range, with its lines if nothing else is on them, and a blank line that is left over. */
export function removeLines(source: string, start: number, end: number): string {
  let from = lineStart(source, start);
  let to = nextLine(source, end);
  const before = source.slice(from, start);
  const after = source.slice(end, to);
  if (!isBlank(after)) return splice(source, start, to - after.trimStart().length);
  if (!isBlank(before)) return splice(source, from + before.trimEnd().length, end);

  const above = lineBefore(source, from);
  if (isBlank(above) && isBlank(source.slice(to, nextLine(source, to)))) {
    if (above === undefined) to = nextLine(source, to);
    else from -= above.length;
  }
  const rest = splice(source, from, to);
  return after.endsWith('\n') ? rest : rest.replace(/\r?\n$/, '');
}
