import { LIMITS } from '../../../core/limits.js';
import type {
  AddedColumn,
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import { entry, indexedColumns, type SnapshotColumn } from '../../../core/snapshot.js';
import type { Table } from '../../../core/table.js';
import { defaultSql, foreignKeyConstraint, renameStatement, repairStatements } from '../clauses.js';
import { asDefault } from '../defaults.js';
import { foreignKeySteps } from '../foreign-key-order.js';
import { rewriteOf, type Rewrite } from './conversions.js';
import {
  columnDefinition,
  createTable,
  hasCollation,
  indexDefinition,
  keyColumns,
} from './create.js';
import { syntax } from './syntax.js';

const quote = (name: string): string => syntax.quote(name);

/** MySQL can't raise an error outside a stored program, so a problem is inserted twice as a key. */
function check({ problem, query }: DataCheck): string[] {
  const text = syntax.string(problem.slice(0, 500));
  return [
    `CREATE TEMPORARY TABLE \`__check\` (\`problem\` varchar(500) CHARACTER SET utf8mb4 PRIMARY KEY)\n` +
      `SELECT ${text} AS \`problem\` FROM (SELECT 1 UNION ALL SELECT 2 FROM DUAL WHERE EXISTS (${query})) AS \`found\`;`,
    'DROP TEMPORARY TABLE `__check`;',
  ];
}

function addColumn({ column, fill }: AddedColumn, model: Table, keys: string[]): string[] {
  const alter = `ALTER TABLE ${quote(model.name)}`;
  const initial =
    fill === undefined ? defaultSql(column, model, syntax) : asDefault(fill, column.type, syntax);
  const add = `${alter} ADD COLUMN ${columnDefinition(column, initial, keys)};`;
  return fill === undefined
    ? [add]
    : [add, `${alter} ALTER COLUMN ${quote(column.name)} DROP DEFAULT;`];
}

/** Rewriting a column for its new type is no edit of the row, so times that MySQL keeps stay. */
function rewriteStatement(
  name: string,
  { value, where }: Rewrite,
  { to, model }: TableChange,
): string {
  // The snapshot of an imported table may not say which of its times those are.
  const isKept = ({ onUpdate, type, generated }: SnapshotColumn): boolean =>
    onUpdate ?? (model.imported !== undefined && !generated && /^(timestamp|datetime)/.test(type));
  const kept = Object.values(to.columns)
    .filter((column) => isKept(column) && column.name !== name)
    .map((column) => `, ${quote(column.name)} = ${quote(column.name)}`);
  const rows = where === undefined ? '' : ` WHERE ${where}`;
  return `UPDATE ${quote(to.name)} SET ${quote(name)} = ${value}${kept.join('')}${rows};`;
}

function changeColumn(change: ChangedColumn, whole: TableChange, keys: string[]): string[] {
  const { model } = whole;
  const { from, to, conversion } = change;
  const [table, column] = [quote(model.name), quote(to.name)];
  const facts = entry(model.imported ?? {}, to.name);
  const modify = (shape: SnapshotColumn, initial?: string): string =>
    `ALTER TABLE ${table} MODIFY COLUMN ${columnDefinition(shape, initial, keys, facts)};`;
  const rewrite = conversion && rewriteOf(column, conversion);
  const exactly = `cast(convert(${column} USING utf8mb4) AS binary)`;
  const repairs = repairStatements(model.name, change, syntax, exactly);
  const final = modify(to, defaultSql(to, model, syntax));
  const retypes = from.type !== to.type;
  // An imported enum that Drizzle can't declare is a varchar in the snapshot alone.
  const mayBeEnum = facts !== undefined && conversion?.from.kind === 'enum';
  const differs =
    JSON.stringify(from) !== JSON.stringify(to) || rewrite?.staging !== undefined || mayBeEnum;

  const converted = [
    ...(rewrite?.staging ? [modify({ ...from, type: rewrite.staging, autoincrement: false })] : []),
    ...(rewrite ? [rewriteStatement(to.name, rewrite, whole)] : []),
  ];
  // A removed value may be too long for the new column, and its replacement unknown to the old one.
  if (change.strays && conversion?.from.kind === 'enum' && retypes) {
    const roomy = modify({
      ...to,
      type: `varchar(${LIMITS.enumValueLength})`,
      notNull: from.notNull,
    });
    return [roomy, ...repairs, final];
  }
  if (change.fill === undefined) return [...converted, ...(differs ? [final] : []), ...repairs];
  // The nulls can be filled only once the column has its new type, and before it is required.
  return [...converted, ...(retypes ? [modify({ ...to, notNull: false })] : []), ...repairs, final];
}

/** Text columns that join or leave a foreign key, and so change their collation. */
function recollated({ from, to, foreignKeys, columns }: TableChange): SnapshotColumn[] {
  const [added, dropped] = [foreignKeys.added, foreignKeys.dropped].map((keys) =>
    keys.flatMap((key) => key.columnsFrom),
  );
  return Object.values(to.columns)
    .filter(({ name, type }) => hasCollation(type) && entry(from.columns, name))
    .filter(({ name }) => added?.includes(name) !== dropped?.includes(name))
    .filter(
      ({ name }) =>
        !columns.changed.some(
          (change) => change.to.name === name && change.from.type !== change.to.type,
        ),
    );
}

function alterTable(table: TableChange, change: SchemaChange): string[] {
  const { model, columns, indexes } = table;
  const alter = `ALTER TABLE ${quote(model.name)}`;
  const keys = keyColumns(table.to, change);
  return [
    ...indexes.dropped.map(({ name }) => `${alter} DROP INDEX ${quote(name)};`),
    ...indexes.renamed.map(
      ({ from, to }) => `${alter} RENAME INDEX ${quote(from.name)} TO ${quote(to.name)};`,
    ),
    ...columns.added.flatMap((column) => addColumn(column, model, keys)),
    ...columns.changed.flatMap((column) => changeColumn(column, table, keys)),
    ...recollated(table).map(
      (column) =>
        `${alter} MODIFY COLUMN ${columnDefinition(column, defaultSql(column, model, syntax), keys)};`,
    ),
    ...indexes.added.map((index) => `${alter} ADD ${indexDefinition(index)};`),
    // Last, because a migration that fails is not undone.
    ...columns.dropped.map(({ name }) => `${alter} DROP COLUMN ${quote(name)};`),
  ];
}

export function statements(change: SchemaChange): string[] {
  // A foreign key also needs the index that its column leads.
  const keys = foreignKeySteps(change, ({ columns, indexes }) => [
    ...columns.changed.map(({ to }) => to.name),
    ...indexes.dropped.flatMap((index) => indexedColumns(index).slice(0, 1)),
  ]);
  return [
    ...change.checks.flatMap(check),
    ...change.renames.map((rename) => renameStatement(rename, syntax)),
    ...keys.drop.map(
      (key) => `ALTER TABLE ${quote(key.tableFrom)} DROP FOREIGN KEY ${quote(key.name)};`,
    ),
    ...change.altered.flatMap((table) => alterTable(table, change)),
    ...change.created.map((model) => createTable(model, change)),
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...keys.add.map(
      (key) => `ALTER TABLE ${quote(key.tableFrom)} ADD ${foreignKeyConstraint(key, syntax)};`,
    ),
  ];
}
