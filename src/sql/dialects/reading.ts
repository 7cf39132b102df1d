import type { Connection, Row } from '../../core/connection.js';
import type { FoundTable } from '../../core/found-tables.js';
import { isText } from '../../core/storage.js';
import type { ColumnDefault, OnDelete, Storage } from '../../core/table.js';

// What reading the tables of any database has in common.

/** How many rows of a table are looked at, where a column's type doesn't say all. */
export const SAMPLE_SIZE = 100_000;

/** A value of a catalogue's row, which some drivers give as a number or as bytes. */
export function textOf(value: unknown): string {
  const isScalar = ['string', 'number', 'bigint'].includes(typeof value);
  return isScalar || Buffer.isBuffer(value) ? String(value) : '';
}

export const namesIn = (rows: Row[], key = 'name'): string[] => rows.map((row) => textOf(row[key]));

/** The rows as a message names them: "the trigger audit_orders". */
export const mentions = (kind: string, rows: Row[]): string[] =>
  namesIn(rows).map((name) => `the ${kind} ${name}`);

export function groupBy(rows: readonly Row[], key: string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(textOf(row[key])) ?? [];
    groups.set(textOf(row[key]), group);
    group.push(row);
  }
  return groups;
}

/** Runs each query once for all the tables, and hands out its rows by their column `table`. */
export async function readParts<Part extends string>(
  connection: Connection,
  queries: Record<Part, string>,
): Promise<(table: string) => Record<Part, Row[]>> {
  const parts: [string, Map<string, Row[]>][] = [];
  for (const [part, sql] of Object.entries<string>(queries))
    parts.push([part, groupBy(await connection.query(sql), 'table')]);
  return (table) =>
    Object.fromEntries(parts.map(([part, rows]) => [part, rows.get(table) ?? []])) as never;
}

export const actionOf = (words: unknown): OnDelete => textOf(words).toLowerCase() as OnDelete;

export function keepsRowsOut(trigger: Row): FoundTable['refuses'] {
  const reason = `its trigger ${textOf(trigger.name)} keeps new rows out of the table`;
  return { what: 'inserts', reason };
}

/** A literal as a value of its column; undefined where only the database can say what it means. */
export function literalDefault(text: string, storage: Storage): ColumnDefault | undefined {
  const { kind } = storage;
  const valueIf = (fits: boolean, value: string | number | boolean): ColumnDefault | undefined =>
    fits ? { kind: 'value', value } : undefined;
  const isNumeral = /^-?\d+(\.\d+)?$/.test(text);
  if (kind === 'enum') return valueIf(storage.values.includes(text), text);
  if (kind === 'date' || kind === 'time') return valueIf(/^[\d:-]+$/.test(text), text);
  if (kind === 'boolean') return valueIf(/^(true|false|1|0)$/i.test(text), /^[t1]/i.test(text));
  if (kind === 'integer' || kind === 'float') return valueIf(isNumeral, Number(text));
  if (kind === 'bigint' || kind === 'decimal') return valueIf(isNumeral, text);
  return valueIf(isText(storage) || kind === 'uuid', text);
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
