import { inputError } from '../../../core/errors.js';
import type { Table, TableColumn } from '../../../core/table.js';
import { checkLimits } from '../limits.js';
import { sqlTypeOf } from '../syntax.js';
import { isLarge, syntax } from './syntax.js';

const BYTES_PER_CHARACTER = 4;
const MAX_KEY_BYTES = 3072;
const MAX_ROW_BYTES = 65_535;
/** Half an InnoDB page, which must hold the short columns of a row and a pointer to each long one. */
const MAX_PAGE_BYTES = 8107;
const MAX_INDEXES = 64;

const FIXED_BYTES: Record<string, number> = {
  boolean: 1,
  date: 3,
  time: 3,
  int: 4,
  'datetime(3)': 7,
};

function bytesOf(column: TableColumn): number {
  const type = sqlTypeOf(column, syntax);
  const characters = /^(?:var)?char\((\d+)\)/.exec(type)?.[1];
  if (characters) return Number(characters) * BYTES_PER_CHARACTER;
  if (column.storage.kind === 'decimal') {
    // Nine digits take four bytes, on each side of the point.
    const { precision, scale } = column.storage;
    return sum([precision - scale, scale].map((digits) => Math.ceil((digits * 4) / 9)));
  }
  return isLarge(type) ? 12 : (FIXED_BYTES[type] ?? 8);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function checkKey(table: Table, names: string[]): void {
  const columns = table.columns.filter(({ name }) => names.includes(name));
  const large = columns.find(({ storage }) => storage.kind === 'text' || storage.kind === 'json');
  if (large) {
    throw inputError(
      `MySQL can't index ${table.name}.${large.name}, because it is ${large.storage.kind}.`,
      'Use a string with a length, such as string(255), or leave out unique and index.',
    );
  }
  const excess = sum(columns.map(bytesOf)) - MAX_KEY_BYTES;
  const [longest] = columns.toSorted((a, b) => bytesOf(b) - bytesOf(a));
  if (longest && excess > 0) {
    const fits = Math.floor((bytesOf(longest) - excess) / BYTES_PER_CHARACTER);
    throw inputError(
      `${table.name}.${longest.name} is too long for an index in MySQL.`,
      `Give it a length of at most ${fits}, or leave out unique and index.`,
    );
  }
}

function checkRowSize(table: Table): void {
  const sizes = table.columns.map((column) => {
    const type = sqlTypeOf(column, syntax);
    const bytes = bytesOf(column);
    const lengthBytes = type.startsWith('varchar') ? (bytes > 255 ? 2 : 1) : 0;
    const movesOut = isLarge(type) || bytes > 255;
    return {
      row: bytes + lengthBytes,
      page: movesOut ? 21 : bytes + Number(type.includes('char')),
    };
  });
  const nullFlags = Math.ceil(table.columns.filter(({ nullable }) => nullable).length / 8);
  const row = nullFlags + sum(sizes.map((size) => size.row));
  const page = nullFlags + sum(sizes.map((size) => size.page));
  if (row <= MAX_ROW_BYTES && page <= MAX_PAGE_BYTES) return;
  const [needed, allowed] = row > MAX_ROW_BYTES ? [row, MAX_ROW_BYTES] : [page, MAX_PAGE_BYTES];
  throw inputError(
    `A row of ${table.name} can take ${needed} bytes, and MySQL allows ${allowed}.`,
    'A string counts four bytes a character. Shorten some, or use the type text, which is stored outside the row.',
  );
}

export function checkTable(table: Table): void {
  checkLimits(table, {
    label: 'MySQL',
    columns: 1017,
    name: { length: 64, unit: 'characters' },
    decimal: { precision: 65, scale: 30 },
  });
  const primary =
    table.primaryKey?.columns ??
    table.columns.filter((column) => column.primary).map(({ name }) => name);
  for (const names of [primary, ...table.indexes.map(({ columns }) => columns)])
    checkKey(table, names);
  if (table.indexes.length >= MAX_INDEXES) {
    throw inputError(
      `${table.name} has ${table.indexes.length} indexes and a primary key, and MySQL allows ${MAX_INDEXES} in all.`,
      'Leave out index on some fields.',
    );
  }
  checkRowSize(table);
}
