import type { SnapshotFormat } from '../../../core/snapshot.js';
import type { TableColumn } from '../../../core/table.js';
import { snapshot } from './snapshot.js';
import { syntax } from './syntax.js';

// The first release wrote `now` with 'subsec', which gives null before SQLite 3.42. Its projects
// keep that text in their models and snapshots, because drizzle-kit would rebuild every table for
// any other. Only the SQL of their new migrations has today's, which gives the same value.

const SUBSEC_NOW = "(cast(round(unixepoch('subsec') * 1000) as integer))";

export function hasSubsecNow(columnsFile: string): boolean {
  return columnsFile.includes(SUBSEC_NOW);
}

export function portableDefault(sql: string): string {
  return sql === SUBSEC_NOW ? syntax.now.datetime : sql;
}

function asRecorded(column: TableColumn): TableColumn {
  const isNow = column.default?.kind === 'now' && column.storage.kind === 'datetime';
  return isNow ? { ...column, default: { kind: 'expression', sql: SUBSEC_NOW } } : column;
}

export const subsecSnapshot: SnapshotFormat = {
  ...snapshot,
  table: (table) => snapshot.table({ ...table, columns: table.columns.map(asRecorded) }),
};
