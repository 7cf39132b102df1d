import type { DataCheck, NewTable, SchemaChange } from '../../../core/schema-change.js';
import { named, type SqlColumn, type SqlIndex, type SqlTable } from '../../../core/sql-table.js';
import type { Table } from '../../../core/table.js';
import {
  foreignKeyConstraint,
  isConstraint,
  nameList,
  present,
  tableBody,
  uniqueConstraint,
  words,
} from '../clauses.js';
import { bracketed } from '../syntax.js';
import { replay } from './history.js';
import { NOW, SUBSEC_NOW, syntax } from './syntax.js';
import { isWord, withoutQualifier } from './tokens.js';

const { quote } = syntax;

/** A STRICT table takes no length after a type. */
function isStrict({ name, original = '' }: Table): boolean {
  const [table] = replay([{ path: name, sql: original }]).values();
  return table?.options.some((token) => isWord(token, 'STRICT')) ?? false;
}

export function columnDefinition(column: SqlColumn, model: Table): string {
  const { computed, type } = column;
  const initial = column.default === SUBSEC_NOW ? NOW : column.default;
  return words(
    quote(column.name),
    type.startsWith('text(') && isStrict(model) ? 'text' : type,
    column.primaryKey && 'PRIMARY KEY',
    column.autoIncrement && 'AUTOINCREMENT',
    column.notNull && 'NOT NULL',
    initial && `DEFAULT ${bracketed(initial)}`,
    computed && `GENERATED ALWAYS AS ${withoutQualifier(`(${computed.sql})`, model.name)}`,
    computed && (computed.stored ? 'STORED' : 'VIRTUAL'),
  );
}

/** `ours` is our part of `table`. */
export function constraintDefinitions(
  table: SqlTable,
  ours: SqlTable,
  deferrals?: ReadonlyMap<string, string>,
): string[] {
  return present(
    table.primaryKey && `PRIMARY KEY ${nameList(table.primaryKey.columns, syntax)}`,
    ...table.indexes.map((index) => isConstraint(index, ours) && uniqueConstraint(index, syntax)),
    ...table.foreignKeys.map((key) =>
      words(foreignKeyConstraint(key, syntax), deferrals?.get(key.columns.join().toLowerCase())),
    ),
    ...table.checks.map(
      ({ name, sql }) => `CONSTRAINT ${quote(name)} CHECK (${withoutQualifier(sql, table.name)})`,
    ),
  );
}

export function createTable({ model, to }: NewTable, ifMissing = false): string {
  const columns = to.columns.map((column) => columnDefinition(column, model));
  const body = tableBody([...columns, ...constraintDefinitions(to, to)]);
  return words('CREATE TABLE', ifMissing && 'IF NOT EXISTS', `${quote(to.name)} ${body};`);
}

export function createIndex(index: SqlIndex, table: SqlTable, ifMissing = false): string {
  const parts = index.columns.map((part) => (named(table.columns, part) ? quote(part) : part));
  const definition = words(
    index.unique ? 'CREATE UNIQUE INDEX' : 'CREATE INDEX',
    ifMissing && 'IF NOT EXISTS',
    `${quote(index.name)} ON ${quote(table.name)} (${parts.join(', ')})`,
    index.where && `WHERE ${index.where}`,
  );
  return `${definition};`;
}

export function createIndexes({ to }: NewTable, ifMissing = false): string[] {
  const indexes = to.indexes.filter(({ constraint }) => !constraint);
  return indexes.map((index) => createIndex(index, to, ifMissing));
}

/** SQLite can't raise an error outside a trigger, so each problem is the name of a constraint. */
export function checkStatements(checks: DataCheck[]): string[] {
  if (checks.length === 0) return [];
  const constraints = checks.map(
    ({ problem }, index) => `CONSTRAINT ${quote(problem)} CHECK (\`failed\` <> ${index + 1})`,
  );
  const selects = checks.map(({ query }, index) => `SELECT ${index + 1} WHERE EXISTS (${query})`);
  return [
    `CREATE TEMP TABLE \`__checks\` ${tableBody(['`failed` integer', ...constraints])};`,
    `INSERT INTO \`__checks\`\n${selects.join('\nUNION ALL ')};`,
    'DROP TABLE `__checks`;',
  ];
}

export function baseline({ created }: SchemaChange): string[] {
  return created.flatMap((table) => [createTable(table, true), ...createIndexes(table, true)]);
}
