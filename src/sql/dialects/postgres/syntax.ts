import type { PlainStorageKind, PortableStorage } from '../../../core/table.js';
import { quoted, withBackslashes, type Syntax } from '../syntax.js';

const TYPES: Record<PlainStorageKind | 'enum', string> = {
  text: 'text',
  enum: 'text',
  integer: 'integer',
  bigint: 'bigint',
  float: 'double precision',
  boolean: 'boolean',
  date: 'date',
  time: 'time(0)',
  datetime: 'timestamp (3) with time zone',
  json: 'jsonb',
  uuid: 'uuid',
  morphKey: 'varchar(64)',
};

function typeOf(storage: PortableStorage): string {
  if (storage.kind === 'decimal') return `numeric(${storage.precision}, ${storage.scale})`;
  return storage.kind === 'string' ? `varchar(${storage.length})` : TYPES[storage.kind];
}

export function isSerial(sqlType: string): boolean {
  return sqlType.endsWith('serial');
}

export const syntax: Syntax = {
  typeOf,
  bigIncrements: 'bigserial',
  countsByClause: (_storage, sqlType) => !isSerial(sqlType),
  now: {
    datetime: 'now()',
    date: "((now() at time zone 'utc')::date)",
    time: "(date_trunc('second', now() at time zone 'utc')::time)",
  },
  quote: (name) => quoted(name, '"'),
  string(text) {
    const escaped = withBackslashes(text);
    return `${escaped === text ? '' : 'E'}${quoted(escaped, "'")}`;
  },
  moment: (date) => `'${date.toISOString()}'`,
  expression: (sql) => sql,
};
