import type { Row } from '../../core/connection.js';
import type { Reading } from '../../core/found-tables.js';
import { isText } from '../../core/storage.js';
import type { ColumnDefault, ColumnType, OnDelete, Storage } from '../../core/table.js';

// What reading the tables of any database has in common.

/** Drizzle's own record of migrations. */
export const MIGRATION_LOG = '__drizzle_migrations';

/** A value of a catalogue's row, which some drivers give as a number or as bytes. */
export function textOf(value: unknown): string {
  return typeof value === 'string' ||
    typeof value === 'number' ||
    typeof value === 'bigint' ||
    Buffer.isBuffer(value)
    ? value.toString()
    : '';
}

export function groupBy(rows: readonly Row[], key: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(textOf(row[key])) ?? [];
    groups.set(textOf(row[key]), group);
    group.push(row);
  }
  return groups;
}

export const actionOf = (words: unknown): OnDelete => textOf(words).toLowerCase() as OnDelete;

export function integerBetween(min: number, max: number | undefined, exact: ColumnType): Reading {
  return { storage: { kind: 'integer', exact }, min: String(min), max: max?.toString() };
}

/** A literal as a value of its column; undefined where only the database can say what it means. */
export function literalDefault(text: string, storage: Storage): ColumnDefault | undefined {
  const { kind } = storage;
  const value = (data: string | number | boolean): ColumnDefault => ({
    kind: 'value',
    value: data,
  });
  const isNumeral = /^-?\d+(\.\d+)?$/.test(text);
  if (storage.kind === 'enum') return storage.values.includes(text) ? value(text) : undefined;
  if (isText(storage) || kind === 'uuid') return value(text);
  if (kind === 'date' || kind === 'time') return /^[\d:-]+$/.test(text) ? value(text) : undefined;
  if (kind === 'boolean')
    return /^(true|false|1|0)$/i.test(text) ? value(/^[t1]/i.test(text)) : undefined;
  if (kind === 'integer' || kind === 'float') return isNumeral ? value(Number(text)) : undefined;
  return (kind === 'bigint' || kind === 'decimal') && isNumeral ? value(text) : undefined;
}

/** The text inside one SQL string, in which only a quote is escaped. */
export function unquoted(sql: string): string | undefined {
  return /^'((?:[^']|'')*)'$/s.exec(sql)?.[1]?.replaceAll("''", "'");
}

/** The values of a list of such strings, or undefined if it holds anything else. */
export function stringList(sql: string): string[] | undefined {
  const strings = /'(?:[^']|'')*'/g;
  if (!/^\s*'(\s*,\s*')*\s*$/.test(sql.replace(strings, "'"))) return undefined;
  return [...new Set((sql.match(strings) ?? []).map((each) => unquoted(each) ?? ''))];
}

/** The SQL type of one of Drizzle's builders that is named after it. */
export function spelledLikeBuilder(builder: string, options: Record<string, unknown>): ColumnType {
  const { length, precision, scale, unsigned } = options;
  const size = [length ?? precision, scale]
    .filter((number) => typeof number === 'number')
    .join(',');
  const sql = `${builder}${size === '' ? '' : `(${size})`}${unsigned === true ? ' unsigned' : ''}`;
  return { sql, builder, ...(Object.keys(options).length > 0 && { options }) };
}
