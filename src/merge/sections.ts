import { belowLine, leadingImports } from '../source/syntax/import-edits.js';
import { lineStart } from '../source/syntax/splice.js';
import { isCode, tokenize } from '../source/syntax/tokens.js';

/** A file in order: comments on top, the imports, the blank lines after them, and the code. */
export type Sections = Record<'header' | 'imports' | 'gap' | 'body', string>;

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
