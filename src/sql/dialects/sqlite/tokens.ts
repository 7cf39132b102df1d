/** A word, a quoted name, a string or one sign. */
export interface Token {
  text: string;
  /** The spaces and comments before it. */
  space: string;
}

const TOKEN =
  /((?:\s|--[^\n]*|\/\*[^]*?(?:\*\/|$))*)('(?:[^']|'')*'|"(?:[^"]|"")*"|`(?:[^`]|``)*`|\[[^\]]*\]|[\p{L}\p{N}_$]+|[^]|$)/guy;

export function tokenize(sql: string): Token[] {
  return [...sql.matchAll(TOKEN)]
    .map(([, space = '', text = '']) => ({ text, space }))
    .filter(({ text }) => text !== '');
}

export function textOf(tokens: Token[]): string {
  return tokens.map(({ space, text }, index) => (index === 0 ? text : space + text)).join('');
}

export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token !== undefined && words.includes(token.text.toUpperCase());
}

/** The name that a token stands for, without its quotes. */
export function nameOf(token: Token | undefined): string {
  const text = token?.text ?? '';
  const mark = text.charAt(0);
  if (mark === '[') return text.slice(1, -1);
  return mark === '"' || mark === '`' ? text.slice(1, -1).replaceAll(mark + mark, mark) : text;
}

export function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

export function isName(token: Token | undefined, name: string): boolean {
  return sameName(nameOf(token), name);
}

/** Splits at the semicolons that end a statement, which those in a trigger's body don't. */
export function splitStatements(sql: string): Token[][] {
  const statements: Token[][] = [];
  let current: Token[] = [];
  for (const token of tokenize(sql)) {
    const isTrigger =
      isWord(current[0], 'CREATE') && current.slice(1, 3).some((word) => isWord(word, 'TRIGGER'));
    const inBody = isTrigger && !(isWord(current.at(-1), 'END') && current.at(-2)?.text === ';');
    if (token.text === ';' && !inBody) {
      statements.push(current);
      current = [];
    } else current.push(token);
  }
  return [...statements, current].filter((statement) => statement.length > 0);
}

/** The comma-separated items inside the first brackets, and what follows those. */
export function splitList(tokens: Token[]): { items: Token[][]; rest: Token[] } {
  const items: Token[][] = [];
  let depth = 0;
  for (const [index, token] of tokens.entries()) {
    if (token.text === ')' && --depth === 0) return { items, rest: tokens.slice(index + 1) };
    const starts = (token.text === '(' && depth++ === 0) || (token.text === ',' && depth === 1);
    if (starts) items.push([]);
    else if (depth > 0) items.at(-1)?.push(token);
  }
  return { items, rest: [] };
}

/** Turns `"posts"."rank"` into `"rank"`, which also holds in a copy of the table. */
export function withoutQualifier(sql: string, table: string): string {
  const tokens = tokenize(sql);
  const qualifies = (index: number): boolean =>
    isName(tokens[index], table) && tokens[index + 1]?.text === '.';
  return textOf(
    tokens.map((token, index) =>
      qualifies(index) || qualifies(index - 1) ? { ...token, text: '' } : token,
    ),
  );
}

const CLAUSE_START =
  /^(CONSTRAINT|PRIMARY|NOT|NULL|UNIQUE|CHECK|DEFAULT|COLLATE|REFERENCES|GENERATED|AS)$/i;

interface Clause {
  /** Its first word in capitals, past `CONSTRAINT name`. */
  word: string;
  tokens: Token[];
}

/** A column's definition in its parts: the type, and each clause that follows it. */
export function splitColumn([, ...tokens]: Token[]): { type: Token[]; clauses: Clause[] } {
  const type: Token[] = [];
  const clauses: Clause[] = [];
  let depth = 0;
  for (const [at, token] of tokens.entries()) {
    const continues =
      isWord(tokens[at - 1], 'SET', 'NOT', 'DEFAULT', 'ALWAYS') ||
      isWord(tokens[at + 1], 'DEFERRABLE');
    if (depth === 0 && CLAUSE_START.test(token.text) && !continues) {
      const name = clauses.at(-1)?.word === 'CONSTRAINT' ? clauses.pop()?.tokens : undefined;
      clauses.push({ word: token.text.toUpperCase(), tokens: name ?? [] });
    }
    (clauses.at(-1)?.tokens ?? type).push(token);
    depth += Number(token.text === '(') - Number(token.text === ')');
  }
  return { type, clauses };
}
