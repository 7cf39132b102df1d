import type {
  AddedColumn,
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import { entry, type SnapshotColumn } from '../../../core/snapshot.js';
import type { Table } from '../../../core/table.js';
import {
  defaultSql,
  isConstraint,
  references,
  renameStatement,
  repairStatements,
  words,
} from '../clauses.js';
import { checkDroppedColumns } from './additions.js';
import { convert } from './conversions.js';
import {
  checkStatements,
  columnDefinition,
  createIndex,
  createIndexes,
  createTable,
} from './create.js';
import { replay } from './history.js';
import { rebuild } from './rebuild.js';
import { snapshot } from './snapshot.js';
import { syntax } from './syntax.js';

const quote = (name: string): string => syntax.quote(name);

/** What SQLite enforces of a column. A length is not part of that. */
function shapeOf({ type, notNull, autoincrement, default: initial }: SnapshotColumn): string {
  return JSON.stringify([type.replace(/\(.*/, ''), notNull, autoincrement, initial]);
}

/**
 * A new column of an imported table keeps, as its default, what the existing rows get. That needs
 * no rebuild, and other programs can go on inserting rows.
 */
function withFill({ column, fill }: AddedColumn, { original }: Table): SnapshotColumn {
  return original === undefined || fill === undefined ? column : { ...column, default: fill };
}

function needsRebuild({
  previous,
  model,
  from,
  to,
  columns,
  indexes,
  foreignKeys,
}: TableChange): boolean {
  const cannotAdd = (column: SnapshotColumn): boolean => {
    const initial = defaultSql(column, model, syntax);
    return initial === undefined ? column.notNull : /^(\(|current_)/i.test(initial);
  };
  const isNewAndNull = (name: string): boolean =>
    !entry(from.columns, name) && entry(to.columns, name)?.default === undefined;
  return (
    columns.added.some((added) => cannotAdd(withFill(added, model))) ||
    columns.changed.some((column) => shapeOf(column.from) !== shapeOf(column.to)) ||
    foreignKeys.dropped.length > 0 ||
    foreignKeys.added.some((key) => !key.columnsFrom.every(isNewAndNull)) ||
    indexes.added.some((index) => isConstraint(index, model)) ||
    [...indexes.dropped, ...indexes.renamed.map((index) => index.from)].some((index) =>
      isConstraint(index, previous),
    )
  );
}

function updateColumn(table: string, change: ChangedColumn): string[] {
  const column = quote(change.to.name);
  const value = change.conversion ? convert(column, change.conversion) : column;
  return [
    ...(value === column
      ? []
      : [`UPDATE ${quote(table)} SET ${column} = ${value} WHERE ${column} <> (${value});`]),
    ...repairStatements(table, change, syntax, `${column} COLLATE BINARY`),
  ];
}

function alterInPlace({ model, to, columns, indexes, foreignKeys }: TableChange): string[] {
  const alter = `ALTER TABLE ${quote(to.name)}`;
  const addColumn = (column: SnapshotColumn): string => {
    const key = foreignKeys.added.find(({ columnsFrom }) => columnsFrom.includes(column.name));
    return `${words(alter, 'ADD COLUMN', columnDefinition(column, model), key && references(key, syntax))};`;
  };
  return [
    ...[...indexes.dropped, ...indexes.renamed.map((index) => index.from)].map(
      ({ name }) => `DROP INDEX ${quote(name)};`,
    ),
    ...columns.added.map((added) => addColumn(withFill(added, model))),
    ...columns.dropped.map(({ name }) => `${alter} DROP COLUMN ${quote(name)};`),
    ...columns.changed.flatMap((column) => updateColumn(to.name, column)),
    ...[...indexes.renamed.map((index) => index.to), ...indexes.added].map((index) =>
      createIndex(index, to),
    ),
  ];
}

/** Foreign keys are off during a migration, so a new one is not checked by itself. */
function orphanChecks({ from, to, foreignKeys }: TableChange): DataCheck[] {
  const mayHoldValues = (name: string): boolean =>
    entry(from.columns, name) !== undefined || entry(to.columns, name)?.default !== undefined;
  return foreignKeys.added
    .filter((key) => key.columnsFrom.some(mayHoldValues))
    .map((key) => ({
      problem: `${to.name}.${key.columnsFrom.join()} points at rows that ${key.tableTo} lacks`,
      query: `SELECT 1 FROM pragma_foreign_key_check(${syntax.string(to.name)}) WHERE parent = ${syntax.string(key.tableTo)}`,
    }));
}

export function statements(change: SchemaChange): string[] {
  const renames = change.renames.map((rename) => renameStatement(rename, syntax));
  const needsHistory = change.altered.some(
    (table) => needsRebuild(table) || table.columns.dropped.length > 0,
  );
  // These come first, so that their baselines change nothing here either.
  const originals = change.altered.map(({ model }) => ({
    path: 'the imported database',
    sql: model.original ?? '',
  }));
  const written = replay(
    needsHistory ? [...originals, ...change.history(), { path: '', sql: renames.join('\n') }] : [],
  );
  const altered = change.altered.flatMap((table) => {
    const asWritten = written.get(table.to.name.toLowerCase());
    checkDroppedColumns(asWritten, table);
    return needsRebuild(table) ? rebuild(table, asWritten) : alterInPlace(table);
  });
  return [
    ...checkStatements(change.checks),
    ...renames,
    ...change.created.map((model) => createTable(model)),
    ...altered,
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...change.created.flatMap((model) => createIndexes(snapshot.table(model), model)),
    ...checkStatements(change.altered.flatMap(orphanChecks)),
  ];
}
