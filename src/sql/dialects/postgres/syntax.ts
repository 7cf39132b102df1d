import type { ColumnType, PlainStorageKind, PortableStorage } from '../../../core/table.js';
import { APP_COLUMNS, quoted, type Syntax } from '../syntax.js';

const TYPES: Record<PlainStorageKind | 'enum', ColumnType> = {
  text: { sql: 'text', builder: 'text' },
  enum: { sql: 'text', builder: 'text' },
  integer: { sql: 'integer', builder: 'integer' },
  bigint: { sql: 'bigint', builder: 'bigintString', from: APP_COLUMNS },
  float: { sql: 'double precision', builder: 'doublePrecision' },
  boolean: { sql: 'boolean', builder: 'boolean' },
  date: { sql: 'date', builder: 'date' },
  time: { sql: 'time(0)', builder: 'time', options: { precision: 0 } },
  datetime: {
    sql: 'timestamp (3) with time zone',
    builder: 'timestamp',
    options: { precision: 3, withTimezone: true },
  },
  json: { sql: 'jsonb', builder: 'jsonb', from: APP_COLUMNS },
  uuid: { sql: 'uuid', builder: 'uuid' },
  morphKey: { sql: 'varchar(64)', builder: 'morphKey', from: APP_COLUMNS },
};

function typeOf(storage: PortableStorage): ColumnType {
  if (storage.kind === 'string') {
    const { length } = storage;
    return { sql: `varchar(${length})`, builder: 'varchar', options: { length } };
  }
  if (storage.kind === 'decimal') {
    const { precision, scale } = storage;
    return {
      sql: `numeric(${precision}, ${scale})`,
      builder: 'numeric',
      options: { precision, scale },
    };
  }
  return TYPES[storage.kind];
}

// Git may change a line break, and Drizzle splits a migration at an arrow, even inside a string.
const ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '-->': '--\\>' };

function string(text: string): string {
  const escaped = text.replace(/[\\\n\r]|-->/g, (match) => ESCAPES[match] ?? match);
  return `${escaped === text ? '' : 'E'}${quoted(escaped, "'")}`;
}

export function isSerial(sqlType: string): boolean {
  return sqlType.endsWith('serial');
}

export const syntax: Syntax = {
  core: 'drizzle-orm/pg-core',
  typeOf,
  bigIncrements: 'bigserial',
  increments: (sqlType) =>
    `.primaryKey()${isSerial(sqlType) ? '' : '.generatedByDefaultAsIdentity()'}`,
  now: {
    datetime: 'now()',
    date: "((now() at time zone 'utc')::date)",
    time: "(date_trunc('second', now() at time zone 'utc')::time)",
  },
  quote: (name) => quoted(name, '"'),
  string,
  moment: (date) => `'${date.toISOString()}'`,
  expression: (sql) => sql,
  computation: ({ sql }) => ({ recorded: { as: sql, type: 'stored' } }),
  recordedMoment: (date) => `'${date.toISOString()}'`,
  recordedJson: (json) => `'${json}'::jsonb`,
};
