/** A piece of TypeScript. Comments and white space are skipped. */
interface Token {
  /** `text` is a string, a regular expression, a number or the fixed part of a template literal. */
  kind: 'word' | 'sign' | 'text';
  value: string;
  start: number;
}

const SKIPPED = /\s+|\/\/.*|\/\*[^]*?\*\//y;
const WORD = /#?[\p{ID_Start}_$][\p{ID_Continue}$]*/uy;
// A quote straight after a letter is an apostrophe in JSX text.
const STRING_OR_NUMBER = /(?<!\p{L})(?:'(?:\\[^]|[^'\\\n])*'|"(?:\\[^]|[^"\\\n])*")|\d[\w.]*/uy;
const TEMPLATE_PART = /[`}](?:\\[^]|\$(?!\{)|[^`\\$])*(?:`|\$\{)/y;
const REGEX = /\/(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\[\n])+\/[a-z]*/y;
const SIGN = /\.\.\.|\+\+|--|[^]/y;

const BEFORE_EXPRESSION = /^(return|typeof|case|in|of|void|delete|throw|await|yield|else|do)$/;

function endsValue(token: Token | undefined): boolean {
  if (token === undefined) return false;
  if (token.kind === 'word') return !BEFORE_EXPRESSION.test(token.value);
  if (token.kind === 'text') return !token.value.endsWith('${');
  return [')', ']', '}', '++', '--'].includes(token.value);
}

function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  const braces: ('block' | 'template')[] = [];
  let start = 0;

  const match = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = start;
    return pattern.exec(source)?.[0];
  };
  const matchText = (): string | undefined => {
    const character = source[start];
    if (character === '`' || (character === '}' && braces.pop() === 'template')) {
      const part = match(TEMPLATE_PART);
      if (part?.endsWith('${')) braces.push('template');
      return part;
    }
    if (character !== '/') return match(STRING_OR_NUMBER);
    const previous = tokens.at(-1);
    const isAssertion = previous?.value === '!' && endsValue(tokens.at(-2));
    return endsValue(previous) || isAssertion || previous?.value === '<' ? undefined : match(REGEX);
  };

  while (start < source.length) {
    const skipped = match(SKIPPED);
    if (skipped !== undefined) {
      start += skipped.length;
      continue;
    }
    const word = match(WORD);
    const text = word === undefined ? matchText() : undefined;
    const value = word ?? text ?? match(SIGN) ?? '';
    if (value === '{') braces.push('block');
    tokens.push({ kind: word ? 'word' : text ? 'text' : 'sign', value, start });
    start += value.length;
  }
  return tokens;
}

const BEFORE_KEY = ['{', ',', ';', '('];

/** Whether the word names a property or a parameter, unlike `b` in `a ? b : c` or `case b:`. */
function isKey(tokens: Token[], index: number): boolean {
  const next = tokens[index + 1]?.value;
  if (next !== ':' && !(next === '?' && tokens[index + 2]?.value === ':')) return false;
  const previous = tokens[index - 1];
  if (previous === undefined || BEFORE_KEY.includes(previous.value)) return true;
  return endsValue(previous) && !/^(as|satisfies|instanceof|new|keyof)$/.test(previous.value);
}

/** The names that some TypeScript refers to. */
export function usedNames(source: string): Set<string> {
  const tokens = tokenize(source);
  const references = tokens.filter(
    ({ kind }, index) =>
      kind === 'word' && tokens[index - 1]?.value !== '.' && !isKey(tokens, index),
  );
  return new Set(references.map(({ value }) => value));
}

const SPARE_LINES = /(?<=[{([])\n\n+|\n\n+(?=[ \t]*[})\]])|\n{3,}/g;

/** Removes the blank lines that conditions leave behind, except inside template literals. */
export function tidyBlankLines(source: string): string {
  let texts: Token[] | undefined;
  const tidied = source.replace(SPARE_LINES, (run, at: number) => {
    texts ??= tokenize(source).filter(({ kind }) => kind === 'text');
    if (texts.some(({ start, value }) => start < at && at < start + value.length)) return run;
    const bordersBracket =
      /[{([]/.test(source[at - 1] ?? '') || /^[ \t]*[})\]]/.test(source.slice(at + run.length));
    return bordersBracket ? '\n' : '\n\n';
  });
  return tidied.replace(/^\n+/, '').replace(/\n\n$/, '\n');
}
