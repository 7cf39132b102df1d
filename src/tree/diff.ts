import { normalize } from '../core/text.js';

const CONTEXT_LINES = 3;

function range(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

/** A plain unified diff. An undefined side is a missing file; no difference gives no text. */
export async function unifiedDiff(
  path: string,
  before: string | undefined,
  after: string | undefined,
): Promise<string> {
  if (before === after) return '';
  const { structuredPatch } = await import('diff');
  const { hunks } = structuredPatch(
    '',
    '',
    normalize(before ?? ''),
    normalize(after ?? ''),
    '',
    '',
    {
      context: CONTEXT_LINES,
    },
  );
  return [
    `--- ${before === undefined ? '/dev/null' : `a/${path}`}`,
    `+++ ${after === undefined ? '/dev/null' : `b/${path}`}`,
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      `@@ -${range(oldStart, oldLines)} +${range(newStart, newLines)} @@`,
      ...lines,
    ]),
    '',
  ].join('\n');
}
