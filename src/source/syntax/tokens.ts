/** A stretch of a text, by its offsets. */
export interface Range {
  start: number;
  end: number;
}

export interface Token extends Range {
  kind: 'word' | 'number' | 'string' | 'template' | 'regex' | 'comment' | 'mark';
  text: string;
  /** In a template, the tokens of its `${…}` expressions. */
  inner?: Token[];
}

const SPACE = /\s*/y;
const REGEX = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\/\w*/y;
/** A quote straight after a word that is no keyword is an apostrophe in JSX text. */
const STRING =
  /(?<!\p{L}(?<!from|import|case|return))'(?:[^'\\\r\n]|\\\r\n|\\[^])*'|"(?:[^"\\\r\n]|\\\r\n|\\[^])*"/uy;
const PATTERNS: readonly [Token['kind'], RegExp][] = [
  ['word', /[\p{ID_Start}_$][\p{ID_Continue}$]*/uy],
  ['comment', /\/\/.*|\/\*[^]*?\*\/|(?<![^\uFEFF])#!.*/y],
  ['string', STRING],
  ['number', /\d[\w.]*/y],
];
const MARK = /=>|\.\.\.|\?\.(?!\d)|[^]/uy;
const BEFORE_REGEX = /^([(,=:[!&|?{;]|=>|return|case|typeof)$/;
const AFTER_ASSERTION = /[\w)\]]! ?$/;

/** The last long text is kept, because one edit asks for the tokens of its file several times. */
let remembered: { text: string; tokens: readonly Token[] } | undefined;
const WORTH_REMEMBERING = 1000;

function matchAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? text.slice(offset, pattern.lastIndex) : undefined;
}

/**
 * Splits TypeScript or JSON into tokens, far faster than a parser loads. It checks no syntax and
 * never fails: a character that it doesn't know becomes a `mark`.
 */
export function tokenize(text: string): readonly Token[] {
  if (text.length < WORTH_REMEMBERING) return scan(text, 0, false).tokens;
  if (remembered?.text !== text) remembered = { text, tokens: scan(text, 0, false).tokens };
  return remembered.tokens;
}

function scan(text: string, from: number, inTemplate: boolean): { tokens: Token[]; end: number } {
  const tokens: Token[] = [];
  let previous = ';';
  let depth = 0;
  for (let offset = from; ;) {
    offset += matchAt(SPACE, text, offset)?.length ?? 0;
    if (offset >= text.length) return { tokens, end: text.length };
    const token = readToken(text, offset, previous);
    if (token.text === '{') depth++;
    if (token.text === '}' && depth-- === 0 && inTemplate) return { tokens, end: token.end };
    if (token.kind !== 'comment') previous = token.text;
    tokens.push(token);
    offset = token.end;
  }
}

function tokenOf(kind: Token['kind'], text: string, start: number): Token {
  return { kind, text, start, end: start + text.length };
}

function readToken(source: string, start: number, previous: string): Token {
  if (source[start] === '`') return readTemplate(source, start);
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, start);
    if (text !== undefined) return tokenOf(kind, text, start);
  }
  const regex =
    source[start] === '/' &&
    BEFORE_REGEX.test(previous) &&
    !AFTER_ASSERTION.test(source.slice(Math.max(0, start - 3), start)) &&
    matchAt(REGEX, source, start);
  return tokenOf(regex ? 'regex' : 'mark', regex || (matchAt(MARK, source, start) ?? ''), start);
}

function readTemplate(source: string, start: number): Token {
  const inner: Token[] = [];
  let offset = start + 1;
  while (offset < source.length && source[offset] !== '`') {
    if (source.startsWith('${', offset)) {
      const expression = scan(source, offset + 2, true);
      inner.push(...expression.tokens);
      offset = expression.end;
    } else {
      offset += source[offset] === '\\' ? 2 : 1;
    }
  }
  return { ...tokenOf('template', source.slice(start, offset + 1), start), inner };
}

export function isCode(token: Token): boolean {
  return token.kind !== 'comment';
}

export function joinTexts(tokens: readonly { text: string }[], separator = ' '): string {
  return tokens.map(({ text }) => text).join(separator);
}

/** What stands between a string's quotes, spelled the same for either kind of quote. */
export function stringContent({ text }: Pick<Token, 'text'>): string {
  return text.slice(1, -1).replace(/\\(['"])|\\[^]/g, (escape, quote?: string) => quote ?? escape);
}

/** Equal for tokens that differ only in what a formatter changes. */
export function tokenKey(token: Token): string {
  if (token.kind === 'string') return `"${stringContent(token)}"`;
  if (token.kind === 'comment') return token.text.replace(/\s+/g, ' ').trimEnd();
  return token.kind === 'template' ? token.text.replaceAll('\r\n', '\n') : token.text;
}

/** How a token changes the depth of brackets. */
export function depthChange({ kind, text }: Token): number {
  if (kind !== 'mark') return 0;
  return Number('([{'.includes(text)) - Number(')]}'.includes(text));
}

/** The index of the bracket that closes the one at `open`, or -1. */
export function closingBracket(tokens: readonly Token[], open: number): number {
  let depth = 0;
  return tokens.findIndex((token, at) => at >= open && (depth += depthChange(token)) === 0);
}

/** The innermost bracket that is open at the token with this index. */
export function enclosingBracket(tokens: readonly Token[], index: number): Token | undefined {
  let depth = 0;
  return tokens.slice(0, index).findLast((token) => (depth += depthChange(token)) > 0);
}

/** The words that may refer to a variable or a type: all but properties and their keys. */
export function references(tokens: readonly Token[]): Token[] {
  const code = tokens.filter(isCode);
  return code.flatMap((token, index) => {
    if (token.inner) return references(token.inner);
    const before = code[index - 1]?.text ?? '';
    const isProperty = before === '.' || before === '?.';
    const [next, afterNext] = [code[index + 1]?.text, code[index + 2]?.text];
    const isKey = next === ':' ? /^[{,;(]$/.test(before) : next === '?' && afterNext === ':';
    return token.kind === 'word' && !isProperty && !isKey ? token : [];
  });
}

export function referencedNames(tokens: readonly Token[]): Set<string> {
  return new Set(references(tokens).map(({ text }) => text));
}

/** The tokens of code, with those inside each template in its place. */
export function flatCode(tokens: readonly Token[]): Token[] {
  return tokens.filter(isCode).flatMap((token) => (token.inner ? flatCode(token.inner) : token));
}
