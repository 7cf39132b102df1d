import { lengthOf } from '../../../core/storage.js';
import type { PlainStorageKind, PortableStorage, Storage } from '../../../core/table.js';
import { bracketed, quoted, withBackslashes, type Syntax } from '../syntax.js';

const TYPES: Record<PlainStorageKind, string> = {
  text: 'longtext',
  integer: 'int',
  bigint: 'bigint',
  float: 'double',
  boolean: 'boolean',
  date: 'date',
  time: 'time',
  datetime: 'datetime(3)',
  json: 'json',
  uuid: 'char(36)',
  morphKey: 'varchar(64)',
};

/** An enum gets room to spare, so that a new value seldom needs a migration. */
export function varcharLength(storage: Storage): number {
  return Math.max(lengthOf(storage), storage.kind === 'enum' ? 64 : 0);
}

function typeOf(storage: PortableStorage): string {
  if (storage.kind === 'decimal') return `decimal(${storage.precision},${storage.scale})`;
  const isVarchar = storage.kind === 'string' || storage.kind === 'enum';
  return isVarchar ? `varchar(${varcharLength(storage)})` : TYPES[storage.kind];
}

/** Whether a type's values are kept outside the row, which rules out an index and a plain default. */
export function isLarge(sqlType: string): boolean {
  return /(text|blob|json)$/.test(sqlType);
}

/** Makes a literal fit after DEFAULT for a column of this type. */
export function asDefault(sql: string, sqlType: string): string {
  return isLarge(sqlType) && !sql.startsWith('(') ? `(${sql})` : sql;
}

export const syntax: Syntax = {
  typeOf,
  bigIncrements: 'bigint auto_increment',
  countsByClause: ({ kind }) => kind !== 'bigint',
  now: { datetime: '(utc_timestamp(3))', date: '(utc_date())', time: '(utc_time())' },
  quote: (name) => quoted(name, '`'),
  string: (text) => quoted(withBackslashes(text), "'"),
  moment: (date) => `'${date.toISOString().replace('T', ' ').slice(0, 23)}'`,
  expression: bracketed,
};
