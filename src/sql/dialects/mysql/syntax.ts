import { lengthOf } from '../../../core/storage.js';
import type {
  ColumnType,
  PlainStorageKind,
  PortableStorage,
  Storage,
} from '../../../core/table.js';
import { APP_COLUMNS, bracketed, quoted, type Syntax } from '../syntax.js';

const TYPES: Record<PlainStorageKind, ColumnType> = {
  text: { sql: 'longtext', builder: 'longtext' },
  integer: { sql: 'int', builder: 'int' },
  bigint: { sql: 'bigint', builder: 'bigintString', from: APP_COLUMNS },
  float: { sql: 'double', builder: 'double' },
  boolean: { sql: 'boolean', builder: 'boolean' },
  date: { sql: 'date', builder: 'date', options: { mode: 'string' } },
  time: { sql: 'time', builder: 'time' },
  datetime: { sql: 'datetime(3)', builder: 'datetime', options: { fsp: 3 } },
  json: { sql: 'json', builder: 'json', from: APP_COLUMNS },
  uuid: { sql: 'char(36)', builder: 'char', options: { length: 36 } },
  morphKey: { sql: 'varchar(64)', builder: 'morphKey', from: APP_COLUMNS },
};

/** An enum gets room to spare, so that a new value seldom needs a migration. */
export function varcharLength(storage: Storage): number {
  return Math.max(lengthOf(storage), storage.kind === 'enum' ? 64 : 0);
}

function typeOf(storage: PortableStorage): ColumnType {
  if (storage.kind === 'string' || storage.kind === 'enum') {
    const length = varcharLength(storage);
    return { sql: `varchar(${length})`, builder: 'varchar', options: { length } };
  }
  if (storage.kind === 'decimal') {
    const { precision, scale } = storage;
    return {
      sql: `decimal(${precision},${scale})`,
      builder: 'decimal',
      options: { precision, scale },
    };
  }
  return TYPES[storage.kind];
}

// Git may change a line break, and Drizzle splits a migration at an arrow, even inside a string.
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '-->': '--\\>' };

function moment(date: Date): string {
  return `'${date.toISOString().replace('T', ' ').slice(0, 23)}'`;
}

/** Whether a type's values are kept outside the row, which rules out an index and a plain default. */
export function isLarge(sqlType: string): boolean {
  return /(text|blob|json)$/.test(sqlType);
}

export const syntax: Syntax = {
  core: 'drizzle-orm/mysql-core',
  typeOf,
  bigIncrements: 'bigint auto_increment',
  increments: (sqlType) => `.primaryKey()${sqlType === 'serial' ? '' : '.autoincrement()'}`,
  now: { datetime: '(utc_timestamp(3))', date: '(utc_date())', time: '(utc_time())' },
  quote: (name) => quoted(name, '`'),
  string: (text) =>
    quoted(
      text.replace(/[\\\n\r]|-->/g, (match) => ESCAPES[match] ?? match),
      "'",
    ),
  moment,
  expression: bracketed,
  literalDefault: (sql, sqlType) => (isLarge(sqlType) && !sql.startsWith('(') ? `(${sql})` : sql),
  computation({ sql, stored }) {
    const mode = stored ? 'stored' : 'virtual';
    return { options: { mode }, recorded: { as: sql, type: mode } };
  },
  recordedMoment: moment,
  recordedJson: (json) => `('${json}')`,
};
