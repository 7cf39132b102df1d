import { isCode, type Range, type Token } from './syntax/tokens.js';

/** A top-level statement. */
export interface Span extends Range {
  /** The variables, functions and types that it declares. Imported names are not among them. */
  declares: string[];
}

const KEYWORDS = new Set(
  `abstract accessor as assert async await break case catch class const continue debugger declare
  default delete do else enum export extends false finally for function global if implements import
  in instanceof interface let module namespace new null package private protected public readonly
  return satisfies static super switch this throw true try type typeof using var void while with
  yield from`.split(/\s+/),
);

/** The keywords of the grammar below, where each is written as its initial in upper case. */
const GRAMMAR_WORD = /^(export|default|const|new|from|import|type|as)$/;

/** Each token as one letter, so that the grammar is a regular expression. */
function letterOf({ kind, text }: Token, previous: Token | undefined): string {
  if (kind === 'string') return text.includes('\\') ? '?' : 's';
  if (kind !== 'word') return /^[(){}<>.,;=*]$/.test(text) ? text : '?';
  if (previous?.text === '.' || !KEYWORDS.has(text)) return 'w';
  return GRAMMAR_WORD.test(text) ? text.charAt(0).toUpperCase() : '?';
}

const PATH = String.raw`w(?:\.w)*`;
const callWith = (argument: string): string =>
  String.raw`${PATH}\((?:${argument}(?:,${argument})*,?)?\)`;
const CALL = callWith(`(?:s|${callWith(`(?:s|${PATH})`)}|${PATH})`);
const SPECIFIER = 'T?w(?:Aw)?';
const BRACES = String.raw`\{(?:${SPECIFIER}(?:,${SPECIFIER})*,?)?\}`;
const STATEMENT = new RegExp(
  [
    String.raw`I(?:(?:T?(?:w|\*Aw|${BRACES})|w,${BRACES})F)?s`,
    String.raw`E\*Fs`,
    String.raw`E\{\}`,
    'EDw',
    String.raw`E?Cw=(?:N${PATH}(?:<w>)?\(\)|${CALL})`,
    CALL,
  ].join('|'),
  'y',
);

/**
 * Splits a typical shared file into statements without loading ts-morph: imports, re-exports, a
 * router and calls on it. Undefined for a file with anything else, which needs the real parser.
 */
export function scanStatements(source: string, tokens: readonly Token[]): Span[] | undefined {
  const code = tokens.filter(isCode);
  const letters = code.map((token, index) => letterOf(token, code[index - 1])).join('');
  const spans: Span[] = [];

  for (let index = 0; index < code.length;) {
    STATEMENT.lastIndex = index;
    const shape = STATEMENT.exec(letters)?.[0];
    if (shape === undefined) return undefined;

    const hasSemicolon = letters[index + shape.length] === ';';
    const next = index + shape.length + Number(hasSemicolon);
    const [start, end] = [code[index]?.start ?? 0, code[next - 1]?.end ?? 0];
    const endsLine = next === code.length || source.slice(end, code[next]?.start).includes('\n');
    if (!hasSemicolon && !endsLine) return undefined;

    const declared = shape.includes('C') ? code[index + shape.indexOf('C') + 1] : undefined;
    spans.push({ start, end, declares: declared ? [declared.text] : [] });
    index = next;
  }
  return spans;
}
