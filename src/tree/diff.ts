import { normalize } from '../core/text.js';

/** A plain unified diff. An undefined side is a missing file; no difference gives no text. */
export async function unifiedDiff(
  path: string,
  before: string | undefined,
  after: string | undefined,
): Promise<string> {
  if (before === after) return '';
  const { createPatch, OMIT_HEADERS } = await import('diff');
  // The library's own headers would put quotes and escapes in a path that is not ASCII.
  const options = { context: 3, headerOptions: OMIT_HEADERS };
  const hunks = createPatch('', normalize(before ?? ''), normalize(after ?? ''), '', '', options);
  const from = before === undefined ? '/dev/null' : `a/${path}`;
  const to = after === undefined ? '/dev/null' : `b/${path}`;
  return `--- ${from}\n+++ ${to}\n${hunks.trimStart()}`;
}
