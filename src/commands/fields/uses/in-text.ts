import { isCode, tokenize, type Token } from '../../../source/syntax/tokens.js';

// Raw SQL and addresses name a field inside a string, where no rename is safe.

const SQL = /\b(select|insert|update|delete|where|order by|group by|join|alter|index)\b/i;

const escaped = (word: string): string => word.replace(/[$.*+?^()[\]{}|\\]/g, '\\$&');

export const wordPattern = (words: readonly string[], flags = ''): RegExp =>
  new RegExp(
    `(?<![\\p{L}\\p{N}_$])(${words.map(escaped).join('|') || '(?!)'})(?![\\p{L}\\p{N}_$])`,
    `u${flags}`,
  );

interface Text {
  start: number;
  /** With blanks for the code in a template. */
  text: string;
  /** With that code. */
  whole: string;
  isSqlTagged: boolean;
}

function textsIn(tokens: readonly Token[]): Text[] {
  const code = tokens.filter(isCode);
  return code.flatMap(({ kind, text: whole, start, inner = [] }, index) => {
    if (kind !== 'string' && kind !== 'template') return [];
    const before = code.slice(Math.max(index - 6, 0), index).map(({ text }) => text);
    const text = inner.reduce(
      (done, token) =>
        done.slice(0, token.start - start) +
        ' '.repeat(token.text.length) +
        done.slice(token.end - start),
      whole,
    );
    const isSqlTagged = /sql(<.*>|\.raw\()?$/.test(before.join(''));
    return [{ start, text, whole, isSqlTagged }, ...textsIn(inner)];
  });
}

const offsetsOf = ({ start, text }: Pick<Text, 'start' | 'text'>, pattern: RegExp): number[] =>
  [...text.matchAll(pattern)].map(({ index }) => start + index);

export interface Names {
  columns: readonly string[];
  keys: readonly string[];
  /** The table's name in SQL, and in code. */
  tables: readonly string[];
  route: string;
}

/** Where SQL has one of the columns. `isRelated` says that the file is about this table anyway. */
export function columnsInSql(
  path: string,
  source: string,
  names: Names,
  isRelated: boolean,
): number[] {
  const texts = path.endsWith('.sql')
    ? [{ start: 0, text: source, whole: source, isSqlTagged: true }]
    : textsIn(tokenize(source));
  const table = wordPattern(names.tables, 'i');
  return texts
    .filter(({ text, whole, isSqlTagged }) =>
      table.test(whole) ? isSqlTagged || SQL.test(text) : isSqlTagged && isRelated,
    )
    .flatMap((text) => offsetsOf(text, wordPattern(names.columns, 'gi')));
}

/** Where a query string sorts by, filters by or includes one of the keys. */
export function keysInAddresses(source: string, names: Names, isRelated: boolean): number[] {
  const key = wordPattern(names.keys).source;
  const parameter = new RegExp(String.raw`(?:(?:sort|include)=[\w,.-]*?|filter\[)${key}`, 'gu');
  return textsIn(tokenize(source))
    .filter(({ text }) => isRelated || text.includes(`/${names.route}`))
    .flatMap((text) => offsetsOf(text, parameter));
}
