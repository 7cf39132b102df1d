import { isWord, type Token } from './tokens.js';

const STARTS = [
  'CONSTRAINT',
  'PRIMARY',
  'NOT',
  'NULL',
  'UNIQUE',
  'CHECK',
  'DEFAULT',
  'COLLATE',
  'REFERENCES',
  'GENERATED',
  'AS',
];

export interface Clause {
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
    if (depth === 0 && isWord(token, ...STARTS) && !continues) {
      const name = clauses.at(-1)?.word === 'CONSTRAINT' ? clauses.pop()?.tokens : undefined;
      clauses.push({ word: token.text.toUpperCase(), tokens: name ?? [] });
    }
    (clauses.at(-1)?.tokens ?? type).push(token);
    depth += Number(token.text === '(') - Number(token.text === ')');
  }
  return { type, clauses };
}
