import { isDeepStrictEqual } from 'node:util';
import { LIMITS } from '../../../core/limits.js';
import type {
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import { named, type SqlColumn, type SqlForeignKey } from '../../../core/sql-table.js';
import {
  addForeignKey,
  present,
  renameStatement,
  repairStatements,
  tableBody,
} from '../clauses.js';
import { foreignKeySteps } from '../foreign-key-order.js';
import { rewriteOf, type Rewrite } from './conversions.js';
import {
  columnDefinition,
  definitions,
  hasCollation,
  indexDefinition,
  keyColumns,
} from './create.js';
import { syntax } from './syntax.js';

const { quote } = syntax;

/** MySQL can't raise an error outside a stored program, so a problem is inserted twice as a key. */
function check({ problem, query }: DataCheck): string[] {
  const text = syntax.string(problem.slice(0, 500));
  return [
    `CREATE TEMPORARY TABLE \`__check\` (\`problem\` varchar(500) CHARACTER SET utf8mb4 PRIMARY KEY)\n` +
      `SELECT ${text} AS \`problem\` FROM (SELECT 1 UNION ALL SELECT 2 FROM DUAL WHERE EXISTS (${query})) AS \`found\`;`,
    'DROP TEMPORARY TABLE `__check`;',
  ];
}

/** Rewriting a column for its new type is no edit of the row, so times that MySQL keeps stay. */
function rewriteStatement(name: string, { value, where }: Rewrite, table: TableChange): string {
  const { to, model } = table;
  // For an imported table, it may not be known which of its times those are.
  const isKept = ({ onUpdate, type, computed }: SqlColumn): boolean =>
    onUpdate ?? (model.imported !== undefined && !computed && /^(timestamp|datetime)/.test(type));
  const kept = to.columns
    .filter((column) => isKept(column) && column.name !== name)
    .map((column) => `, ${quote(column.name)} = ${quote(column.name)}`);
  const rows = where === undefined ? '' : ` WHERE ${where}`;
  return `UPDATE ${quote(to.name)} SET ${quote(name)} = ${value}${kept.join('')}${rows};`;
}

function changeColumn(change: ChangedColumn, table: TableChange, keys: string[]): string[] {
  const { name, imported = {} } = table.model;
  const { from, to, conversion } = change;
  const facts = Object.hasOwn(imported, to.name) ? imported[to.name] : undefined;
  const modify = (shape: SqlColumn): string =>
    `ALTER TABLE ${quote(name)} MODIFY COLUMN ${columnDefinition(shape, keys, facts)};`;
  const interim = (shape: SqlColumn): string => modify({ ...shape, default: undefined });
  const exactly = `cast(convert(${quote(to.name)} USING utf8mb4) AS binary)`;
  const repairs = repairStatements(name, change, syntax, exactly);
  const retypes = from.type !== to.type;
  const wasEnum = conversion?.from.kind === 'enum';

  // A removed value may be too long for the new column, and its replacement unknown to the old one.
  if (change.strays && wasEnum && retypes) {
    const type = `varchar(${LIMITS.enumValueLength})`;
    return [interim({ ...to, type, notNull: from.notNull }), ...repairs, modify(to)];
  }
  const rewrite = conversion && rewriteOf(quote(to.name), conversion);
  const converted = present(
    rewrite?.staging && interim({ ...from, type: rewrite.staging, autoIncrement: false }),
    rewrite && rewriteStatement(to.name, rewrite, table),
  );
  // The nulls can be filled only once the column has its new type, and before it is required.
  if (change.fill !== undefined) {
    const nullable = retypes && interim({ ...to, notNull: false });
    return present(...converted, nullable, ...repairs, modify(to));
  }
  // An imported column may be an enum in the database where its model can only say varchar.
  const differs = !isDeepStrictEqual(from, to) || rewrite?.staging || (facts && wasEnum);
  return present(...converted, differs && modify(to), ...repairs);
}

/** Text columns that join or leave a foreign key, and so change their collation. */
function recollated({ from, to, foreignKeys }: TableChange): SqlColumn[] {
  const isIn = (keys: SqlForeignKey[], name: string): boolean =>
    keys.some(({ columns }) => columns.includes(name));
  return to.columns
    .filter(({ name, type }) => hasCollation(type) && named(from.columns, name)?.type === type)
    .filter(({ name }) => isIn(foreignKeys.added, name) !== isIn(foreignKeys.dropped, name));
}

function alterTable(table: TableChange, change: SchemaChange): string[] {
  const { columns, indexes } = table;
  const alter = (action: string): string => `ALTER TABLE ${quote(table.to.name)} ${action};`;
  const keys = keyColumns(table.to, change);
  return present(
    ...indexes.dropped.map(({ name }) => alter(`DROP INDEX ${quote(name)}`)),
    ...indexes.renamed.map(({ from, to }) =>
      alter(`RENAME INDEX ${quote(from.name)} TO ${quote(to.name)}`),
    ),
    ...columns.added.flatMap(({ column, fill }) => [
      alter(`ADD COLUMN ${columnDefinition({ ...column, default: fill ?? column.default }, keys)}`),
      fill && alter(`ALTER COLUMN ${quote(column.name)} DROP DEFAULT`),
    ]),
    ...columns.changed.flatMap((column) => changeColumn(column, table, keys)),
    ...recollated(table).map((column) => alter(`MODIFY COLUMN ${columnDefinition(column, keys)}`)),
    ...indexes.added.map((index) => alter(`ADD ${indexDefinition(index)}`)),
    // Last, because a migration that fails is not undone.
    ...columns.dropped.map(({ name }) => alter(`DROP COLUMN ${quote(name)}`)),
  );
}

export function statements(change: SchemaChange): string[] {
  // A foreign key also needs the index that its column leads.
  const keys = foreignKeySteps(change, ({ columns, indexes }) => [
    ...columns.changed.map(({ to }) => to.name),
    ...indexes.dropped.flatMap((index) => index.columns.slice(0, 1)),
  ]);
  return [
    ...change.checks.flatMap(check),
    ...change.renames.map((rename) => renameStatement(rename, syntax)),
    ...keys.drop.map(
      (key) => `ALTER TABLE ${quote(key.table)} DROP FOREIGN KEY ${quote(key.name)};`,
    ),
    ...change.altered.flatMap((table) => alterTable(table, change)),
    ...change.created.map(
      ({ to }) => `CREATE TABLE ${quote(to.name)} ${tableBody(definitions(to, change))};`,
    ),
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...keys.add.map((key) => addForeignKey(key, syntax)),
  ];
}
