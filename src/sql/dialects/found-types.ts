import type { Code } from '../../core/code.js';
import type { FoundType } from '../../core/found-tables.js';
import type { ExactType, PlainStorageKind } from '../../core/table.js';
import { IMPORTED_COLUMNS } from './syntax.js';

// The types of columns that were there before us. Records store them with their keys in this order.

export function plain(kind: PlainStorageKind, exact?: ExactType): FoundType {
  return { storage: { kind, exact } };
}

export function textUpTo(length: number, exact?: ExactType): FoundType {
  return { storage: { kind: 'string', length, exact } };
}

export function decimal(precision: number, scale: number, exact?: ExactType): FoundType {
  return { storage: { kind: 'decimal', precision, scale, exact } };
}

export function native(exact: ExactType, empty?: Code): FoundType {
  return { storage: { kind: 'native', exact }, empty };
}

export function integerBetween(min: number, max: number | undefined, exact?: ExactType): FoundType {
  return { ...plain('integer', exact), min: String(min), max: max?.toString() };
}

/** A type that the app declares with one of its own builders for imported columns. */
export function importedAs(
  builder: string,
  sql: string,
  options?: ExactType['options'],
): ExactType {
  return { sql, builder, from: IMPORTED_COLUMNS, options };
}

/** A type whose builder has the name that it has in SQL. */
export function typeNamed(builder: string, options: Record<string, unknown> = {}): ExactType {
  const { length, precision, scale, unsigned } = options;
  const size = [length ?? precision, scale].filter((number) => typeof number === 'number').join();
  const sql = `${builder}${size === '' ? '' : `(${size})`}${unsigned === true ? ' unsigned' : ''}`;
  return { sql, builder, ...(Object.keys(options).length > 0 && { options }) };
}

/** The value of the first pattern that a type matches. */
export function lookUp<T>(patterns: [RegExp, T][], type: string): T | undefined {
  return patterns.find(([pattern]) => pattern.test(type))?.[1];
}
