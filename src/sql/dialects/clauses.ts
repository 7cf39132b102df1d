import type { ChangedColumn } from '../../core/schema-change.js';
import {
  indexedColumns,
  type SnapshotColumn,
  type SnapshotForeignKey,
  type SnapshotIndex,
} from '../../core/snapshot.js';
import type { Rename, Table } from '../../core/table.js';
import { defaultOf } from './defaults.js';
import type { Syntax } from './syntax.js';

// Pieces of SQL that every database writes alike.

export function words(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

export function nameList(names: string[], syntax: Syntax): string {
  return `(${names.map((name) => syntax.quote(name)).join(', ')})`;
}

export function tableBody(definitions: string[]): string {
  return `(\n${definitions.map((definition) => `\t${definition}`).join(',\n')}\n)`;
}

/** Our own SQL for a default of ours, and the snapshot's for one that the user wrote. */
export function defaultSql(
  column: SnapshotColumn,
  model: Table,
  syntax: Syntax,
): string | undefined {
  const recorded = column.default;
  if (recorded === undefined) return undefined;
  const modelled = model.columns.find(({ name }) => name === column.name);
  const ours = modelled && defaultOf(modelled, syntax);
  if (ours?.recorded === recorded) return ours.sql;

  // drizzle-kit leaves the quotes inside a JSON default unescaped.
  const inner = /^'([[{].*)'$/s.exec(String(recorded))?.[1];
  const unescaped = inner !== undefined && inner.replaceAll("''", '').includes("'");
  return unescaped ? syntax.string(inner) : String(recorded);
}

export function defaultClause(sql: string | undefined): string | undefined {
  return sql === undefined ? undefined : `DEFAULT ${sql}`;
}

export function references(key: SnapshotForeignKey, syntax: Syntax): string {
  const acts = (action?: string): action is string =>
    action !== undefined && action !== 'no action';
  const schema = key.schemaTo === undefined ? '' : `${syntax.quote(key.schemaTo)}.`;
  return words(
    `REFERENCES ${schema}${syntax.quote(key.tableTo)} ${nameList(key.columnsTo, syntax)}`,
    acts(key.onDelete) && `ON DELETE ${key.onDelete.toUpperCase()}`,
    acts(key.onUpdate) && `ON UPDATE ${key.onUpdate.toUpperCase()}`,
  );
}

export function foreignKeyConstraint(key: SnapshotForeignKey, syntax: Syntax): string {
  const columns = nameList(key.columnsFrom, syntax);
  return `CONSTRAINT ${syntax.quote(key.name)} FOREIGN KEY ${columns} ${references(key, syntax)}`;
}

/** Whether an index stands for a UNIQUE constraint of an imported table. */
export function isConstraint(index: SnapshotIndex, model: Table | undefined): boolean {
  return model?.indexes.some(({ name, constraint }) => constraint && name === index.name) ?? false;
}

export function uniqueConstraint(index: SnapshotIndex, syntax: Syntax): string {
  return `CONSTRAINT ${syntax.quote(index.name)} UNIQUE ${nameList(indexedColumns(index), syntax)}`;
}

export function renameStatement(rename: Rename, syntax: Syntax): string {
  const [from, to] = [syntax.quote(rename.from), syntax.quote(rename.to)];
  return rename.kind === 'table'
    ? `ALTER TABLE ${from} RENAME TO ${to};`
    : `ALTER TABLE ${syntax.quote(rename.table)} RENAME COLUMN ${from} TO ${to};`;
}

/**
 * Replaces the values that an enum no longer has, and the nulls of a column that is now required.
 * `exactly` is the column as text that compares letter by letter, whatever its collation or type.
 */
export function repairStatements(
  table: string,
  change: ChangedColumn,
  syntax: Syntax,
  exactly: string,
): string[] {
  const { strays, fill } = change;
  const column = syntax.quote(change.to.name);
  const set = `UPDATE ${syntax.quote(table)} SET ${column} =`;
  return [
    ...(strays ? [`${set} ${strays.replacement} WHERE ${exactly} ${strays.test};`] : []),
    ...(fill === undefined ? [] : [`${set} ${fill} WHERE ${column} IS NULL;`]),
  ];
}
