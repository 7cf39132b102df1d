import type { ChangedColumn, TableChange } from '../../../core/schema-change.js';
import { entry } from '../../../core/snapshot.js';
import { isConstraint, nameList, tableBody, words } from '../clauses.js';
import { additionsOf, type Additions } from './additions.js';
import { convert } from './conversions.js';
import { checkStatements, columnDefinition, constraintDefinitions, createIndex } from './create.js';
import type { WrittenTable } from './history.js';
import { rebuildChecks } from './rebuild-checks.js';
import { syntax } from './syntax.js';
import { isWord, textOf, withoutQualifier } from './tokens.js';

const quote = (name: string): string => syntax.quote(name);

function changedValue({ to, conversion, strays, fill }: ChangedColumn): string {
  let value = conversion ? convert(quote(to.name), conversion) : quote(to.name);
  if (strays)
    value = `iif(cast(${value} AS text) COLLATE BINARY ${strays.test}, ${strays.replacement}, ${value})`;
  return fill === undefined ? value : `coalesce(${value}, ${fill})`;
}

function copyRows({ from, to, columns }: TableChange, own: Additions, copy: string): string {
  const kept = [
    ...Object.values(to.columns).filter(
      ({ name, generated }) => entry(from.columns, name) && !generated,
    ),
    ...own.columns.filter(({ tokens }) => !tokens.some((token) => isWord(token, 'AS'))),
  ];
  const values = new Map(kept.map(({ name }) => [name, quote(name)]));
  for (const column of columns.changed) values.set(column.to.name, changedValue(column));
  for (const { column, fill } of columns.added)
    if (fill !== undefined) values.set(column.name, fill);
  const target = `${quote(copy)} ${nameList([...values.keys()], syntax)}`;
  return `INSERT INTO ${target}\nSELECT ${[...values.values()].join(', ')} FROM ${quote(to.name)};`;
}

/** An index that stays is made as its file wrote it, which may say more than the snapshot. */
function recreateIndexes(
  { from, to, model }: TableChange,
  written: WrittenTable | undefined,
): string[] {
  const indexes = Object.values(to.indexes).filter((index) => !isConstraint(index, model));
  return indexes.map((index) => {
    const original = written?.definitions.find(
      ({ kind, name }) => kind === 'index' && name === index.name,
    );
    const stays = entry(from.indexes, index.name) === index;
    return original && stays ? `${textOf(original.tokens)};` : createIndex(index, to);
  });
}

/** A rename, even to the same name, makes SQLite check every view and trigger. */
function checkDependents({ to, columns }: TableChange): string[] {
  const [column] = Object.keys(to.columns).map(quote);
  if (columns.dropped.length === 0 || column === undefined) return [];
  const rename = `ALTER TABLE ${quote(to.name)} RENAME COLUMN ${column} TO ${column};`;
  return [`-- Changes nothing, but fails if a view or a trigger used a dropped column.\n${rename}`];
}

/** Other programs may go by the types that an imported table declares, so those stay as they are. */
function columnDefinitions({ to, model, columns }: TableChange, own: Additions): string[] {
  return Object.values(to.columns).map((column) => {
    const { type, clauses = [] } = own.written.get(column.name.toLowerCase()) ?? {};
    const isRetyped = columns.changed.some(
      (change) => change.to.name === column.name && change.from.type !== column.type,
    );
    const stays = model.original !== undefined && type !== undefined && !isRetyped;
    return words(
      columnDefinition(stays ? { ...column, type } : column, model),
      ...clauses.map((clause) => withoutQualifier(clause, to.name)),
    );
  });
}

/** Copies a table into its new shape, which is SQLite's way for what ALTER TABLE can't do. */
export function rebuild(change: TableChange, written: WrittenTable | undefined): string[] {
  const { from, to, model } = change;
  const own = additionsOf(written, change);
  const copy = `__new_${to.name}`;
  const asWritten = (list: Additions['columns']): string[] =>
    list.map(({ tokens }) => withoutQualifier(textOf(tokens), to.name));
  const body = tableBody([
    ...columnDefinitions(change, own),
    ...asWritten(own.columns),
    ...constraintDefinitions(to, model, own.deferrals),
    ...asWritten(own.constraints),
  ]);
  const counts = [from, to].every(({ columns }) =>
    Object.values(columns).some((column) => column.autoincrement),
  );
  // Without its counter, the copy would hand out the ids of deleted rows again.
  const copyCounter = `INSERT INTO sqlite_sequence (name, seq) SELECT ${syntax.string(copy)}, seq FROM sqlite_sequence WHERE name = ${syntax.string(to.name)};`;

  return [
    ...checkStatements(rebuildChecks(change, own, written)),
    `${words('CREATE TABLE', quote(copy), body, own.options)};`,
    ...(counts ? [copyCounter] : []),
    copyRows(change, own, copy),
    `DROP TABLE ${quote(to.name)};`,
    // Otherwise the rename fails on any view or trigger that mentions the dropped table.
    'PRAGMA legacy_alter_table = ON;',
    `ALTER TABLE ${quote(copy)} RENAME TO ${quote(to.name)};`,
    'PRAGMA legacy_alter_table = OFF;',
    ...recreateIndexes(change, written),
    ...own.attached.map(({ tokens }) => `${textOf(tokens)};`),
    ...checkDependents(change),
  ];
}
