import type { SqlKey } from '../../../../core/sql-table.js';

// The parts of a drizzle-kit 0.31 snapshot that we read. All other parts pass through.

/** As drizzle-kit spells it, which is not always valid SQL. */
export type RecordedDefault = string | number | boolean;

export interface SnapshotColumn {
  name: string;
  type: string;
  /** Set where the type is an enum that the database holds by name. */
  typeSchema?: string;
  primaryKey: boolean;
  notNull: boolean;
  autoincrement?: boolean;
  identity?: object;
  generated?: { as: string; type: string };
  onUpdate?: boolean;
  default?: RecordedDefault;
}

interface SnapshotIndex {
  name: string;
  columns: (string | { expression: string })[];
  isUnique: boolean;
  where?: string;
}

interface SnapshotForeignKey {
  name: string;
  tableFrom: string;
  tableTo: string;
  schemaTo?: string;
  columnsFrom: string[];
  columnsTo: string[];
  onDelete?: string;
  onUpdate?: string;
}

export interface SnapshotTable {
  name: string;
  schema?: string;
  columns: Record<string, SnapshotColumn>;
  indexes: Record<string, SnapshotIndex>;
  foreignKeys: Record<string, SnapshotForeignKey>;
  compositePrimaryKeys: Record<string, SqlKey>;
  uniqueConstraints?: Record<string, SqlKey>;
  checkConstraints?: Record<string, { name: string; value: string }>;
  /** MySQL's spelling of `checkConstraints`. */
  checkConstraint?: SnapshotTable['checkConstraints'];
  [part: string]: unknown;
}

export interface Snapshot {
  id: string;
  prevId: string;
  version: string;
  dialect?: string;
  tables: Record<string, SnapshotTable>;
  [part: string]: unknown;
}

/** The ids of the empty snapshot that a project's first one follows. */
export const ORIGIN = { id: '00000000-0000-0000-0000-000000000000', prevId: '' };

export const EMPTY_PARTS = {
  columns: {},
  indexes: {},
  foreignKeys: {},
  compositePrimaryKeys: {},
  uniqueConstraints: {},
};
