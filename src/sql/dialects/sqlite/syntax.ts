import type { Storage } from '../../../core/table.js';
import { bracketed, quoted, type Syntax } from '../syntax.js';

// The rest is text, decimals and bigints too: SQLite's numbers lose digits of a long decimal, and
// its driver can't return an integer past 2^53.
const NUMBERS: Partial<Record<Storage['kind'], string>> = {
  integer: 'integer',
  float: 'real',
  boolean: 'integer',
  datetime: 'integer',
};

export const NOW = "(cast(round((julianday('now') - 2440587.5) * 86400000) as integer))";

/** How the first release wrote `now`. It has the same value, but is null before SQLite 3.42. */
export const SUBSEC_NOW = "(cast(round(unixepoch('subsec') * 1000) as integer))";

// Git may change a line break, and a migrator splits a file at its marker, even inside a string.
function string(text: string): string {
  const plain = quoted(text, "'");
  const spliced = plain.replace(
    /[\n\r]|(?<=--)>(?= statement-breakpoint)/g,
    (match) => `' || char(${match.charCodeAt(0)}) || '`,
  );
  return spliced === plain ? plain : `(${spliced})`;
}

export const syntax: Syntax = {
  typeOf: (storage) =>
    storage.kind === 'string' ? `text(${storage.length})` : (NUMBERS[storage.kind] ?? 'text'),
  bigIncrements: 'integer',
  countsByClause: ({ kind }) => kind !== 'bigint',
  now: { datetime: NOW, date: "(date('now'))", time: "(time('now'))" },
  quote: (name) => quoted(name, '`'),
  string,
  moment: (date) => String(date.getTime()),
  expression: bracketed,
};
