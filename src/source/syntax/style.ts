import { splice } from './splice.js';
import { depthChange, isCode, stringContent, tokenize, type Token } from './tokens.js';

/** How a file is written. What the file doesn't show is undefined. */
export interface Style {
  quote?: string;
  semicolons?: boolean;
  indent?: string;
}

function isAttribute(source: string, token: Token): boolean {
  return /\w=$/.test(source.slice(Math.max(token.start - 2, 0), token.start));
}

/** The white space between tokens that starts a line, as ranges. */
function indents(source: string, tokens: readonly Token[]): { start: number; text: string }[] {
  return tokens.flatMap((token, index) => {
    const text = /\n([ \t]+)$/.exec(source.slice(tokens[index - 1]?.end ?? 0, token.start))?.[1];
    return text === undefined ? [] : { start: token.start - text.length, text };
  });
}

function endsLine(source: string, token: Token, next: Token | undefined): boolean {
  return next === undefined || source.slice(token.end, next.start).includes('\n');
}

export function styleOf(source: string, tokens = tokenize(source)): Style {
  const code = tokens.filter(isCode);
  const strings = code.filter((token) => token.kind === 'string' && !isAttribute(source, token));
  const doubles = strings.filter(({ text }) => text.startsWith('"')).length;

  // A line that ends before one of these words, or at the end of the file, ends a statement.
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

/** Rewrites formatted code with a file's quotes and indentation, and without semicolons if it has none. */
export function applyStyle(text: string, { quote, semicolons, indent }: Style): string {
  const tokens = tokenize(text);
  const edits: { start: number; end: number; text: string }[] = [];

  const code = tokens.filter(isCode);
  code.forEach((token, index) => {
    const next = code[index + 1];
    if (token.kind === 'string' && quote !== undefined && !isAttribute(text, token)) {
      const content = stringContent(token);
      if (!content.includes(quote)) edits.push({ ...token, text: quote + content + quote });
    }
    const isOptional = endsLine(text, token, next) && !/^[([`+\-/*<]/.test(next?.text ?? '');
    if (token.text === ';' && semicolons === false && isOptional && !isInForHead(code, index)) {
      edits.push({ ...token, text: '' });
    }
  });

  const unit = styleOf(text, tokens).indent;
  if (unit !== undefined && indent !== undefined) {
    for (const { start, text: space } of indents(text, tokens)) {
      edits.push({ start, end: start + space.length, text: space.replaceAll(unit, indent) });
    }
  }
  return edits
    .sort((a, b) => b.start - a.start)
    .reduce((done, edit) => splice(done, edit.start, edit.end, edit.text), text);
}

function isInForHead(code: readonly Token[], index: number): boolean {
  return enclosingBracket(code, index)?.text === '(';
}

/** The innermost bracket that is open at the token with this index. */
export function enclosingBracket(tokens: readonly Token[], index: number): Token | undefined {
  let depth = 0;
  return tokens.slice(0, index).findLast((token) => (depth += depthChange(token)) > 0);
}
