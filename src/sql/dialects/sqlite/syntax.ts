import type { ColumnType, PlainStorageKind, PortableStorage } from '../../../core/table.js';
import { APP_COLUMNS, bracketed, quoted, type Syntax } from '../syntax.js';

const TEXT = { sql: 'text', builder: 'text' };

const TYPES: Record<PlainStorageKind | 'enum' | 'decimal', ColumnType> = {
  text: TEXT,
  enum: TEXT,
  // SQLite's numbers lose digits of a long decimal, and its driver can't return an integer past 2^53.
  decimal: TEXT,
  bigint: TEXT,
  integer: { sql: 'integer', builder: 'integer' },
  float: { sql: 'real', builder: 'real' },
  boolean: { sql: 'integer', builder: 'integer', options: { mode: 'boolean' } },
  date: TEXT,
  time: TEXT,
  datetime: { sql: 'integer', builder: 'integer', options: { mode: 'timestamp_ms' } },
  json: { sql: 'text', builder: 'json', from: APP_COLUMNS },
  uuid: TEXT,
  morphKey: { sql: 'text', builder: 'morphKey', from: APP_COLUMNS },
};

function typeOf(storage: PortableStorage): ColumnType {
  if (storage.kind !== 'string') return TYPES[storage.kind];
  return { sql: `text(${storage.length})`, builder: 'text', options: { length: storage.length } };
}

// Git may change a line break, and Drizzle splits a migration at its marker, even inside a string.
function string(text: string): string {
  const plain = quoted(text, "'");
  const spliced = plain.replace(
    /[\n\r]|(?<=--)>(?= statement-breakpoint)/g,
    (match) => `' || char(${match.charCodeAt(0)}) || '`,
  );
  return spliced === plain ? plain : `(${spliced})`;
}

export const syntax: Syntax = {
  core: 'drizzle-orm/sqlite-core',
  typeOf,
  bigIncrements: 'integer',
  increments: () => '.primaryKey({ autoIncrement: true })',
  now: {
    datetime: "(cast(round((julianday('now') - 2440587.5) * 86400000) as integer))",
    date: "(date('now'))",
    time: "(time('now'))",
  },
  quote: (name) => quoted(name, '`'),
  string,
  moment: (date) => String(date.getTime()),
  expression: bracketed,
  computation({ sql, stored }) {
    const mode = stored ? 'stored' : 'virtual';
    return { options: { mode }, recorded: { as: `(${sql})`, type: mode } };
  },
  recordedMoment: (date) => `'${JSON.stringify(date)}'`,
  recordedJson: (json) => `'${json}'`,
};
