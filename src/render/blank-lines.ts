import { tokenize, type Token } from '../source/syntax/tokens.js';

const SPARE_LINES = /(?<=[{([])\n\n+|\n\n+(?=[ \t]*[})\]])|\n{3,}/g;

/** Removes the blank lines that conditions leave behind, except inside template literals. */
export function tidyBlankLines(source: string): string {
  let templates: Token[] | undefined;
  const tidied = source.replace(SPARE_LINES, (run, at: number) => {
    templates ??= tokenize(source).filter(({ kind }) => kind === 'template');
    if (templates.some(({ start, end }) => start < at && at < end)) return run;
    const bordersBracket =
      /[{([]/.test(source[at - 1] ?? '') || /^[ \t]*[})\]]/.test(source.slice(at + run.length));
    return bordersBracket ? '\n' : '\n\n';
  });
  return tidied.replace(/^\n+/, '').replace(/\n\n$/, '\n');
}
