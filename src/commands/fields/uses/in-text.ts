import type { ResourceDefinition } from '../../../core/definitions.js';
import type { FileText, Find } from '../../../pipeline/leftover-uses.js';
import { isCode, tokenize, type Token } from '../../../source/syntax/tokens.js';

// Raw SQL and URLs name a field inside a string, where no rename is safe.

const SQL = /\b(select|insert|update|delete|where|order by|group by|join|alter|index)\b/i;

const escaped = (word: string): string => word.replace(/[$.*+?^()[\]{}|\\]/g, '\\$&');

export const wordPattern = (words: readonly string[], flags = ''): RegExp =>
  new RegExp(
    `(?<![\\p{L}\\p{N}_$])(${words.map(escaped).join('|') || '(?!)'})(?![\\p{L}\\p{N}_$])`,
    `u${flags}`,
  );

interface Text extends Find {
  /** The string, with blanks in place of the code in a template. */
  text: string;
  /** The string as it is written. */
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

const matchesIn = ({ start, text }: Text, pattern: RegExp): Find[] =>
  [...text.matchAll(pattern)].map(({ index }) => ({ start: start + index }));

/** Where SQL has one of the columns. `isRelated` says that the file is about this table anyway. */
export function columnsInSql(
  { path, source }: FileText,
  { table, symbols }: ResourceDefinition,
  columns: readonly string[],
  isRelated: boolean,
): Find[] {
  const texts = path.endsWith('.sql')
    ? [{ start: 0, text: source, whole: source, isSqlTagged: true }]
    : textsIn(tokenize(source));
  const tableName = wordPattern([table, symbols.table], 'i');
  return texts
    .filter(({ text, whole, isSqlTagged }) =>
      tableName.test(whole) ? isSqlTagged || SQL.test(text) : isSqlTagged && isRelated,
    )
    .flatMap((text) => matchesIn(text, wordPattern(columns, 'gi')));
}

/** Where a query string sorts by, filters by or includes one of the keys. `route` limits the URLs. */
export function keysInUrls(source: string, keys: string[], route?: string): Find[] {
  const key = wordPattern(keys).source;
  const parameter = new RegExp(String.raw`(?:(?:sort|include)=[\w,.-]*?|filter\[)${key}`, 'gu');
  return textsIn(tokenize(source))
    .filter(({ text }) => route === undefined || text.includes(`/${route}`))
    .flatMap((text) => matchesIn(text, parameter));
}
