import type {
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import { named, type SqlColumn, type SqlIndex } from '../../../core/sql-table.js';
import { isConstraint, references, renameStatement, repairStatements, words } from '../clauses.js';
import { additionsOf, checkDroppedColumns } from './additions.js';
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
import { syntax } from './syntax.js';

const { quote, string } = syntax;

/** What SQLite enforces of a column. A length is not part of that. */
function shapeOf({ type, notNull, autoIncrement, default: initial }: SqlColumn): string {
  return JSON.stringify([type.replace(/\(.*/, ''), notNull, autoIncrement, initial]);
}

/**
 * A new column of an imported table keeps, as its default, what the existing rows get. That needs
 * no rebuild, and other programs can go on inserting rows.
 */
function newColumns({ model, columns }: TableChange): SqlColumn[] {
  return columns.added.map(({ column, fill }) =>
    model.original === undefined || fill === undefined ? column : { ...column, default: fill },
  );
}

/** SQLite can't rename an index, so a renamed one is dropped too. */
function droppedIndexes({ indexes }: TableChange): SqlIndex[] {
  return [...indexes.dropped, ...indexes.renamed.map(({ from }) => from)];
}

function mayHoldValues(columns: string[], { from, to }: TableChange): boolean {
  return columns.some((name) => named(from.columns, name) ?? named(to.columns, name)?.default);
}

function needsRebuild(change: TableChange): boolean {
  const { before, columns, indexes, foreignKeys } = change;
  const cannotAdd = ({ notNull, default: initial }: SqlColumn): boolean =>
    initial === undefined ? notNull : /^(\(|current_)/i.test(initial);
  return (
    newColumns(change).some(cannotAdd) ||
    columns.changed.some(({ from, to }) => shapeOf(from) !== shapeOf(to)) ||
    foreignKeys.dropped.length > 0 ||
    foreignKeys.added.some((key) => mayHoldValues(key.columns, change)) ||
    indexes.added.some((index) => index.constraint) ||
    droppedIndexes(change).some((index) => isConstraint(index, before))
  );
}

function updateColumn(table: string, change: ChangedColumn): string[] {
  const column = quote(change.to.name);
  const value = change.conversion ? convert(column, change.conversion) : column;
  const update = `UPDATE ${quote(table)} SET ${column} = ${value} WHERE ${column} <> (${value});`;
  const repairs = repairStatements(table, change, syntax, `${column} COLLATE BINARY`);
  return value === column ? repairs : [update, ...repairs];
}

function alterInPlace(change: TableChange): string[] {
  const { model, to, columns, indexes, foreignKeys } = change;
  const alter = `ALTER TABLE ${quote(to.name)}`;
  const addColumn = (column: SqlColumn): string => {
    const key = foreignKeys.added.find((each) => each.columns.includes(column.name));
    return `${words(alter, 'ADD COLUMN', columnDefinition(column, model), key && references(key, syntax))};`;
  };
  const newIndexes = [...indexes.renamed.map((index) => index.to), ...indexes.added];
  return [
    ...droppedIndexes(change).map(({ name }) => `DROP INDEX ${quote(name)};`),
    ...newColumns(change).map(addColumn),
    ...columns.dropped.map(({ name }) => `${alter} DROP COLUMN ${quote(name)};`),
    ...columns.changed.flatMap((column) => updateColumn(to.name, column)),
    ...newIndexes.map((index) => createIndex(index, to)),
  ];
}

/** Foreign keys are off during a migration, so a new one is not checked by itself. */
function orphanChecks(change: TableChange): DataCheck[] {
  return change.foreignKeys.added
    .filter(({ columns }) => mayHoldValues(columns, change))
    .map(({ table, columns, target }) => ({
      problem: `${table}.${columns.join()} points at rows that ${target} lacks`,
      query: `SELECT 1 FROM pragma_foreign_key_check(${string(table)}) WHERE parent = ${string(target)}`,
    }));
}

export function statements(change: SchemaChange): string[] {
  const renames = change.renames.map((rename) => renameStatement(rename, syntax));
  const needsHistory = change.altered.some(
    (table) => needsRebuild(table) || table.columns.dropped.length > 0,
  );
  // Imported tables are replayed first, so that the migration that creates them if missing is passed over.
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
    if (!needsRebuild(table)) return alterInPlace(table);
    return rebuild(table, additionsOf(asWritten, table, change.generateCommand));
  });
  return [
    ...checkStatements(change.checks),
    ...renames,
    ...change.created.map((table) => createTable(table)),
    ...altered,
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...change.created.flatMap((table) => createIndexes(table)),
    ...checkStatements(change.altered.flatMap(orphanChecks)),
  ];
}
