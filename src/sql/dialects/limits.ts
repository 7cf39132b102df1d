import { inputError } from '../../core/errors.js';
import type { Table } from '../../core/table.js';

export interface Limits {
  label: string;
  columns: number;
  /** The longest name, and how it is measured. */
  name?: { length: number; unit: 'bytes' | 'characters' };
  decimal?: { precision: number; scale: number };
}

function checkNames(table: Table, { label, name: limit }: Limits): void {
  if (!limit) return;
  const parts = [table, ...table.columns, ...table.indexes, ...table.foreignKeys];
  for (const { name } of table.primaryKey ? [...parts, table.primaryKey] : parts) {
    const length = limit.unit === 'bytes' ? Buffer.byteLength(name) : [...name].length;
    if (length > limit.length) {
      throw inputError(
        `The name "${name}" is too long for ${label}, which allows ${limit.length} ${limit.unit}.`,
        name === table.name ? 'Give a shorter one with --table-name.' : 'Choose a shorter name.',
      );
    }
  }
}

/** The limits that every database has, each with its own numbers. */
export function checkLimits(table: Table, limits: Limits): void {
  const { label, decimal } = limits;
  checkNames(table, limits);
  if (table.columns.length > limits.columns) {
    throw inputError(
      `${table.name} has ${table.columns.length} columns, and ${label} allows ${limits.columns}.`,
      'Move some fields to a resource of their own, or into a json field.',
    );
  }
  for (const { name, storage } of table.columns) {
    if (!decimal || storage.kind !== 'decimal') continue;
    if (storage.precision > decimal.precision || storage.scale > decimal.scale) {
      throw inputError(
        `${label} can't hold ${table.name}.${name} as decimal(${storage.precision},${storage.scale}).`,
        `Use at most ${decimal.precision} digits, and at most ${decimal.scale} of them after the point.`,
      );
    }
  }
}
