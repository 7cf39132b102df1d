import { spliceAll } from './splice.js';
import { enclosingBracket, isCode, stringContent, tokenize } from './tokens.js';
import type { Range, Token } from './tokens.js';

/** How a file is written. What the file doesn't show is undefined. */
export interface Style {
  quote?: string;
  semicolons?: boolean;
  indent?: string;
}

function isAttribute(source: string, token: Token): boolean {
  return /\w=$/.test(source.slice(Math.max(token.start - 2, 0), token.start));
}

/** The white space before each token that starts a line. */
function indents(source: string, tokens: readonly Token[]): (Range & { text: string })[] {
  return tokens.flatMap(({ start }, index) => {
    const text = /\n([ \t]+)$/.exec(source.slice(tokens[index - 1]?.end ?? 0, start))?.[1];
    return text === undefined ? [] : { start: start - text.length, end: start, text };
  });
}

export function styleOf(source: string, tokens = tokenize(source)): Style {
  const code = tokens.filter(isCode);
  const strings = code.filter((token) => token.kind === 'string' && !isAttribute(source, token));
  const doubles = strings.filter(({ text }) => text.startsWith('"')).length;

  // A statement ends at the end of the file, or before a word that starts a line with no indent.
  const statementEnds = code.filter((token, index) => {
    const next = code[index + 1];
    const isBeforeStatement =
      next === undefined || (next.kind === 'word' && source[next.start - 1] === '\n');
    const isBlockEnd = token.text === '}' && code[index - 2]?.text !== 'export';
    return isBeforeStatement && !isBlockEnd && !/^[,{([]$/.test(token.text);
  });
  const semicolons = statementEnds.filter(({ text }) => text === ';').length;

  const indent = indents(source, tokens)[0]?.text;
  return {
    quote: strings.length === 0 ? undefined : doubles * 2 > strings.length ? '"' : "'",
    semicolons: statementEnds.length === 0 ? undefined : semicolons * 2 >= statementEnds.length,
    indent: indent?.startsWith('\t') ? '\t' : indent,
  };
}

/** Indents every line after the first, except inside templates, where it would change the text. */
export function indentLines(text: string, indent: string): string {
  const templates = tokenize(text).filter(({ kind }) => kind === 'template');
  return text.replace(/\n(?=[^\n])/g, (newline, offset: number) =>
    templates.some(({ start, end }) => start < offset && offset < end) ? newline : newline + indent,
  );
}

/** Gives formatted code a file's quotes and indentation, and drops semicolons if it has none. */
export function applyStyle(text: string, { quote, semicolons, indent }: Style): string {
  const tokens = tokenize(text);
  const edits: [Range, string][] = [];

  tokens.filter(isCode).forEach((token, index, code) => {
    if (token.kind === 'string' && quote !== undefined && !isAttribute(text, token)) {
      const content = stringContent(token);
      if (!content.includes(quote)) edits.push([token, quote + content + quote]);
    }
    if (token.text !== ';' || semicolons !== false) return;
    const next = code[index + 1];
    const endsLine = next === undefined || text.slice(token.end, next.start).includes('\n');
    const isInForHead = enclosingBracket(code, index)?.text === '(';
    if (endsLine && !isInForHead && !/^[([`+\-/*<]/.test(next?.text ?? '')) edits.push([token, '']);
  });

  const unit = styleOf(text, tokens).indent;
  if (unit !== undefined && indent !== undefined) {
    for (const old of indents(text, tokens)) edits.push([old, old.text.replaceAll(unit, indent)]);
  }
  edits.sort(([a], [b]) => a.start - b.start);
  return spliceAll(text, edits);
}
