import type { ChangedColumn } from '../../core/schema-change.js';
import { named, type SqlForeignKey, type SqlIndex, type SqlTable } from '../../core/sql-table.js';
import type { Rename } from '../../core/table.js';
import type { Syntax } from './syntax.js';

// Pieces of SQL that every database writes alike.

type Optional = string | false | undefined;

/** Leaves out the parts whose condition doesn't hold. */
export function present(...parts: Optional[]): string[] {
  return parts.filter((part): part is string => Boolean(part));
}

export function words(...parts: Optional[]): string {
  return present(...parts).join(' ');
}

export function nameList(names: string[], { quote }: Syntax): string {
  return `(${names.map(quote).join(', ')})`;
}

export function tableBody(definitions: string[]): string {
  return `(\n${definitions.map((definition) => `\t${definition}`).join(',\n')}\n)`;
}

export function references(key: SqlForeignKey, syntax: Syntax): string {
  const on = (event: string, action = 'no action'): Optional =>
    action !== 'no action' && `ON ${event} ${action.toUpperCase()}`;
  const schema = key.targetSchema === undefined ? '' : `${syntax.quote(key.targetSchema)}.`;
  return words(
    `REFERENCES ${schema}${syntax.quote(key.target)} ${nameList(key.targetColumns, syntax)}`,
    on('DELETE', key.onDelete),
    on('UPDATE', key.onUpdate),
  );
}

export function foreignKeyConstraint(key: SqlForeignKey, syntax: Syntax): string {
  const columns = nameList(key.columns, syntax);
  return `CONSTRAINT ${syntax.quote(key.name)} FOREIGN KEY ${columns} ${references(key, syntax)}`;
}

export function addForeignKey(key: SqlForeignKey, syntax: Syntax): string {
  return `ALTER TABLE ${syntax.quote(key.table)} ADD ${foreignKeyConstraint(key, syntax)};`;
}

/** Whether our table says that an index stands for a UNIQUE constraint. */
export function isConstraint({ name }: SqlIndex, ours: SqlTable): boolean {
  return named(ours.indexes, name)?.constraint ?? false;
}

export function uniqueConstraint({ name, columns }: SqlIndex, syntax: Syntax): string {
  return `CONSTRAINT ${syntax.quote(name)} UNIQUE ${nameList(columns, syntax)}`;
}

export function renameStatement(rename: Rename, { quote }: Syntax): string {
  const [from, to] = [quote(rename.from), quote(rename.to)];
  return rename.kind === 'table'
    ? `ALTER TABLE ${from} RENAME TO ${to};`
    : `ALTER TABLE ${quote(rename.table)} RENAME COLUMN ${from} TO ${to};`;
}

/**
 * Replaces the values that an enum no longer has, and the nulls of a column that is now required.
 * `exactly` is the column as text that compares letter by letter, whatever its collation or type.
 */
export function repairStatements(
  table: string,
  { to, strays, fill }: ChangedColumn,
  { quote }: Syntax,
  exactly: string,
): string[] {
  const set = `UPDATE ${quote(table)} SET ${quote(to.name)} =`;
  return present(
    strays && `${set} ${strays.replacement} WHERE ${exactly} ${strays.test};`,
    fill && `${set} ${fill} WHERE ${quote(to.name)} IS NULL;`,
  );
}
