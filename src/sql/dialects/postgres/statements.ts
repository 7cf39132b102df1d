import type {
  AddedColumn,
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import type { Table } from '../../../core/table.js';
import { defaultSql, isConstraint, renameStatement, repairStatements } from '../clauses.js';
import { foreignKeySteps } from '../foreign-key-order.js';
import { convert } from './conversions.js';
import {
  addForeignKey,
  block,
  columnDefinition,
  createIndex,
  createWithIndexes,
  IDENTITY,
} from './create.js';
import { isSerial, syntax } from './syntax.js';

const quote = (name: string): string => syntax.quote(name);

function check({ problem, query }: DataCheck): string {
  const raise = `RAISE EXCEPTION USING MESSAGE = ${syntax.string(problem)};`;
  return block(`BEGIN\n\tIF EXISTS (${query}) THEN\n\t\t${raise}\n\tEND IF;\nEND`);
}

function addColumn({ column, fill }: AddedColumn, model: Table): string[] {
  const alter = `ALTER TABLE ${quote(model.name)}`;
  const add = `${alter} ADD COLUMN ${columnDefinition(column, fill ?? defaultSql(column, model, syntax))};`;
  return fill === undefined
    ? [add]
    : [add, `${alter} ALTER COLUMN ${quote(column.name)} DROP DEFAULT;`];
}

function changeColumn(change: ChangedColumn, model: Table): string[] {
  const { from, to, conversion } = change;
  const column = quote(to.name);
  const alter = (action: string): string =>
    `ALTER TABLE ${quote(model.name)} ALTER COLUMN ${column} ${action};`;
  const retypes = from.type !== to.type;
  const resetsDefault = retypes || from.default !== to.default;
  const initial = defaultSql(to, model, syntax);
  const hadDefault = from.default !== undefined || isSerial(from.type);
  const counts = to.identity !== undefined || isSerial(to.type);
  const type = to.type === 'bigserial' ? 'bigint' : to.type;
  const values = conversion ? convert(column, conversion, type) : 'NULL';
  const nextId = `(SELECT coalesce(max(${column}), 0) + 1 FROM ${quote(model.name)})`;
  const sequence = `pg_get_serial_sequence(${syntax.string(quote(model.name))}, ${syntax.string(to.name)})`;

  return [
    from.identity && !counts && alter('DROP IDENTITY IF EXISTS'),
    // The default of an imported serial column is not in the snapshot.
    (retypes ? hadDefault || from.identity : hadDefault && initial === undefined) &&
      !counts &&
      alter('DROP DEFAULT'),
    retypes && alter(`TYPE ${type} USING ${values}`),
    from.notNull && !to.notNull && alter('DROP NOT NULL'),
    resetsDefault && initial !== undefined && alter(`SET DEFAULT ${initial}`),
    ...repairStatements(
      model.name,
      change,
      syntax,
      to.type === 'text' ? column : `${column}::text`,
    ),
    !from.notNull && to.notNull && alter('SET NOT NULL'),
    ...(counts && !from.identity && !isSerial(from.type)
      ? [alter(`ADD ${IDENTITY}`), `SELECT setval(${sequence}, ${nextId}, false);`]
      : []),
  ].filter((statement) => typeof statement === 'string');
}

function alterTable({
  previous,
  model,
  columns,
  indexes,
  renamedPrimaryKey: key,
}: TableChange): string[] {
  const alter = `ALTER TABLE ${quote(model.name)}`;
  return [
    ...indexes.dropped.map((index) =>
      isConstraint(index, previous)
        ? `${alter} DROP CONSTRAINT ${quote(index.name)};`
        : `DROP INDEX ${quote(index.name)};`,
    ),
    ...indexes.renamed.map(
      ({ from, to }) => `ALTER INDEX ${quote(from.name)} RENAME TO ${quote(to.name)};`,
    ),
    ...(key ? [`${alter} RENAME CONSTRAINT ${quote(key.from)} TO ${quote(key.to)};`] : []),
    ...columns.dropped.map(({ name }) => `${alter} DROP COLUMN ${quote(name)};`),
    ...columns.added.flatMap((column) => addColumn(column, model)),
    ...columns.changed.flatMap((column) => changeColumn(column, model)),
    ...indexes.added.map((index) => createIndex(index, model)),
  ];
}

export function statements(change: SchemaChange): string[] {
  const keys = foreignKeySteps(change, ({ columns }) =>
    columns.changed.filter(({ from, to }) => from.type !== to.type).map(({ to }) => to.name),
  );
  return [
    ...change.checks.map(check),
    ...change.renames.map((rename) => renameStatement(rename, syntax)),
    ...keys.drop.map(
      (key) => `ALTER TABLE ${quote(key.tableFrom)} DROP CONSTRAINT ${quote(key.name)};`,
    ),
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...change.altered.flatMap(alterTable),
    ...change.created.flatMap(createWithIndexes),
    ...keys.add.map(addForeignKey),
  ];
}
