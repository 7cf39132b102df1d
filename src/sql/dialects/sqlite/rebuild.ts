import type { ChangedColumn, TableChange } from '../../../core/schema-change.js';
import { named } from '../../../core/sql-table.js';
import { isConstraint, nameList, present, tableBody, words } from '../clauses.js';
import type { Additions } from './additions.js';
import { convert } from './conversions.js';
import { checkStatements, columnDefinition, constraintDefinitions, createIndex } from './create.js';
import type { Definition } from './history.js';
import { childRowsCheck, unknownPartsCheck } from './rebuild-checks.js';
import { syntax } from './syntax.js';
import { isWord, textOf, withoutQualifier } from './tokens.js';

const { quote, string } = syntax;

function changedValue({ to, conversion, strays, fill }: ChangedColumn): string {
  let value = conversion ? convert(quote(to.name), conversion) : quote(to.name);
  if (strays)
    value = `iif(cast(${value} AS text) COLLATE BINARY ${strays.test}, ${strays.replacement}, ${value})`;
  return fill === undefined ? value : `coalesce(${value}, ${fill})`;
}

function copyRows({ from, to, columns }: TableChange, own: Additions, copy: string): string {
  const kept = [
    ...to.columns.filter(({ name, computed }) => named(from.columns, name) && !computed),
    ...own.columns.filter(({ tokens }) => !tokens.some((token) => isWord(token, 'AS'))),
  ];
  const values = new Map(kept.map(({ name }) => [name, quote(name)]));
  for (const column of columns.changed) values.set(column.to.name, changedValue(column));
  for (const { column, fill } of columns.added) if (fill) values.set(column.name, fill);
  const target = `${quote(copy)} ${nameList([...values.keys()], syntax)}`;
  return `INSERT INTO ${target}\nSELECT ${[...values.values()].join(', ')} FROM ${quote(to.name)};`;
}

/** An index that stays is made as its file wrote it, which may say more than its description. */
function recreateIndexes({ from, to, after }: TableChange, { definitions }: Additions): string[] {
  const written = definitions.filter(({ kind }) => kind === 'index');
  const indexes = to.indexes.filter((index) => !isConstraint(index, after));
  return indexes.map((index) => {
    const original = from.indexes.includes(index) && named(written, index.name);
    return original ? `${textOf(original.tokens)};` : createIndex(index, to);
  });
}

/** Other programs may go by the types that an imported table declares, so those stay as they are. */
function columnDefinitions({ from, to, model }: TableChange, own: Additions): string[] {
  return to.columns.map((column) => {
    const { type, clauses = [] } = own.written.get(column.name.toLowerCase()) ?? {};
    const oldType = named(from.columns, column.name)?.type ?? column.type;
    const stays = model.original !== undefined && type !== undefined && oldType === column.type;
    return words(
      columnDefinition(stays ? { ...column, type } : column, model),
      ...clauses.map((clause) => withoutQualifier(clause, to.name)),
    );
  });
}

/** Copies a table into its new shape, which is SQLite's way for what ALTER TABLE can't do. */
export function rebuild(change: TableChange, own: Additions): string[] {
  const { from, to, after } = change;
  const copy = `__new_${to.name}`;
  const asWritten = ({ tokens }: Definition): string => withoutQualifier(textOf(tokens), to.name);
  const body = tableBody([
    ...columnDefinitions(change, own),
    ...own.columns.map(asWritten),
    ...constraintDefinitions(to, after, own.deferrals),
    ...own.constraints.map(asWritten),
  ]);
  const counts = [from, to].every(({ columns }) => columns.some((column) => column.autoIncrement));
  const anyColumn = quote(to.columns[0]?.name ?? '');

  return present(
    ...checkStatements([childRowsCheck(to.name), unknownPartsCheck(change, own)]),
    `${words('CREATE TABLE', quote(copy), body, own.options)};`,
    // Without its counter, the copy would hand out the ids of deleted rows again.
    counts &&
      `INSERT INTO sqlite_sequence (name, seq) SELECT ${string(copy)}, seq FROM sqlite_sequence WHERE name = ${string(to.name)};`,
    copyRows(change, own, copy),
    `DROP TABLE ${quote(to.name)};`,
    // Otherwise the rename fails on any view or trigger that mentions the dropped table.
    'PRAGMA legacy_alter_table = ON;',
    `ALTER TABLE ${quote(copy)} RENAME TO ${quote(to.name)};`,
    'PRAGMA legacy_alter_table = OFF;',
    ...recreateIndexes(change, own),
    ...own.attached.map(({ tokens }) => `${textOf(tokens)};`),
    // A rename, even to the same name, makes SQLite check every view and trigger.
    change.columns.dropped.length > 0 &&
      '-- Changes nothing, but fails if a view or a trigger used a dropped column.\n' +
        `ALTER TABLE ${quote(to.name)} RENAME COLUMN ${anyColumn} TO ${anyColumn};`,
  );
}
