import type { DataCheck, SchemaChange } from '../../../core/schema-change.js';
import {
  checksOf,
  entry,
  indexedColumns,
  type SnapshotColumn,
  type SnapshotIndex,
  type SnapshotTable,
} from '../../../core/snapshot.js';
import type { Table } from '../../../core/table.js';
import {
  defaultClause,
  defaultSql,
  foreignKeyConstraint,
  isConstraint,
  nameList,
  tableBody,
  uniqueConstraint,
  words,
} from '../clauses.js';
import { bracketed } from '../syntax.js';
import { replay } from './history.js';
import { snapshot } from './snapshot.js';
import { portableDefault } from './subsec-now.js';
import { syntax } from './syntax.js';
import { isWord, withoutQualifier } from './tokens.js';

/** A STRICT table takes no length after a type. */
function isStrict({ name, original = '' }: Table): boolean {
  const [table] = replay([{ path: name, sql: original }]).values();
  return table?.options.some((token) => isWord(token, 'STRICT')) ?? false;
}

export function columnDefinition(column: SnapshotColumn, model: Table): string {
  const { generated, type } = column;
  const initial = defaultSql(column, model, syntax);
  return words(
    syntax.quote(column.name),
    type.startsWith('text(') && isStrict(model) ? 'text' : type,
    column.primaryKey && 'PRIMARY KEY',
    column.autoincrement && 'AUTOINCREMENT',
    column.notNull && 'NOT NULL',
    defaultClause(initial && bracketed(portableDefault(initial))),
    generated &&
      `GENERATED ALWAYS AS ${withoutQualifier(generated.as, model.name)} ${generated.type.toUpperCase()}`,
  );
}

function columnDefinitions(table: SnapshotTable, model: Table): string[] {
  return Object.values(table.columns).map((column) => columnDefinition(column, model));
}

export function constraintDefinitions(
  table: SnapshotTable,
  model: Table,
  deferrals?: ReadonlyMap<string, string>,
): string[] {
  return [
    ...Object.values(table.compositePrimaryKeys).map(
      (key) => `PRIMARY KEY ${nameList(key.columns, syntax)}`,
    ),
    ...Object.values(table.indexes)
      .filter((index) => isConstraint(index, model))
      .map((index) => uniqueConstraint(index, syntax)),
    ...Object.values(table.foreignKeys).map((key) =>
      words(
        foreignKeyConstraint(key, syntax),
        deferrals?.get(key.columnsFrom.join().toLowerCase()),
      ),
    ),
    ...checksOf(table).map(
      ({ name, value }) =>
        `CONSTRAINT ${syntax.quote(name)} CHECK (${withoutQualifier(value, table.name)})`,
    ),
  ];
}

export function createTable(model: Table, ifMissing = false): string {
  const table = snapshot.table(model);
  const body = tableBody([
    ...columnDefinitions(table, model),
    ...constraintDefinitions(table, model),
  ]);
  return words(
    'CREATE TABLE',
    ifMissing && 'IF NOT EXISTS',
    `${syntax.quote(model.name)} ${body};`,
  );
}

export function createIndex(index: SnapshotIndex, table: SnapshotTable, ifMissing = false): string {
  const parts = indexedColumns(index).map((part) =>
    entry(table.columns, part) ? syntax.quote(part) : part,
  );
  const definition = words(
    'CREATE',
    index.isUnique && 'UNIQUE',
    'INDEX',
    ifMissing && 'IF NOT EXISTS',
    `${syntax.quote(index.name)} ON ${syntax.quote(table.name)} (${parts.join(', ')})`,
    index.where && `WHERE ${index.where}`,
  );
  return `${definition};`;
}

export function createIndexes(table: SnapshotTable, model: Table, ifMissing = false): string[] {
  return Object.values(table.indexes)
    .filter((index) => !isConstraint(index, model))
    .map((index) => createIndex(index, table, ifMissing));
}

/** SQLite can't raise an error outside a trigger, so each problem is the name of a constraint. */
export function checkStatements(checks: DataCheck[]): string[] {
  if (checks.length === 0) return [];
  const constraints = checks.map(
    ({ problem }, index) =>
      `CONSTRAINT ${syntax.quote(problem)} CHECK (\`failed\` <> ${index + 1})`,
  );
  const selects = checks.map(({ query }, index) => `SELECT ${index + 1} WHERE EXISTS (${query})`);
  return [
    `CREATE TEMP TABLE \`__checks\` ${tableBody(['`failed` integer', ...constraints])};`,
    `INSERT INTO \`__checks\`\n${selects.join('\nUNION ALL ')};`,
    'DROP TABLE `__checks`;',
  ];
}

export function baseline({ created }: SchemaChange): string[] {
  return created.flatMap((model) => [
    createTable(model, true),
    ...createIndexes(snapshot.table(model), model, true),
  ]);
}
