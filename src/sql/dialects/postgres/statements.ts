import type {
  ChangedColumn,
  DataCheck,
  SchemaChange,
  TableChange,
} from '../../../core/schema-change.js';
import {
  addForeignKey,
  isConstraint,
  present,
  renameStatement,
  repairStatements,
} from '../clauses.js';
import { foreignKeySteps } from '../foreign-key-order.js';
import { convert } from './conversions.js';
import { block, columnDefinition, createIndex, createTable, IDENTITY } from './create.js';
import { isSerial, syntax } from './syntax.js';

const { quote, string } = syntax;

function check({ problem, query }: DataCheck): string {
  const raise = `RAISE EXCEPTION USING MESSAGE = ${string(problem)};`;
  return block(`BEGIN\n\tIF EXISTS (${query}) THEN\n\t\t${raise}\n\tEND IF;\nEND`);
}

function changeColumn(change: ChangedColumn, table: string): string[] {
  const { from, to, conversion } = change;
  const column = quote(to.name);
  const alter = (action: string): string =>
    `ALTER TABLE ${quote(table)} ALTER COLUMN ${column} ${action};`;
  const retypes = from.type !== to.type;
  // A serial column has a default that its description leaves out.
  const hadDefault = from.default !== undefined || isSerial(from.type);
  const dropsDefault = retypes ? hadDefault || from.autoIncrement : hadDefault && !to.default;
  const counts = to.autoIncrement || isSerial(to.type);
  const startsCounting = counts && !from.autoIncrement && !isSerial(from.type);
  const type = to.type === 'bigserial' ? 'bigint' : to.type;
  const values = conversion ? convert(column, conversion, type) : 'NULL';
  const nextId = `(SELECT coalesce(max(${column}), 0) + 1 FROM ${quote(table)})`;
  const sequence = `pg_get_serial_sequence(${string(quote(table))}, ${string(to.name)})`;

  return present(
    from.autoIncrement && !counts && alter('DROP IDENTITY IF EXISTS'),
    dropsDefault && !counts && alter('DROP DEFAULT'),
    retypes && alter(`TYPE ${type} USING ${values}`),
    from.notNull && !to.notNull && alter('DROP NOT NULL'),
    (retypes || from.default !== to.default) && to.default && alter(`SET DEFAULT ${to.default}`),
    ...repairStatements(table, change, syntax, to.type === 'text' ? column : `${column}::text`),
    !from.notNull && to.notNull && alter('SET NOT NULL'),
    startsCounting && alter(`ADD ${IDENTITY}`),
    startsCounting && `SELECT setval(${sequence}, ${nextId}, false);`,
  );
}

function alterTable({ model, before, from, to, columns, indexes }: TableChange): string[] {
  const alter = (action: string): string => `ALTER TABLE ${quote(model.name)} ${action};`;
  const [oldKey, newKey] = [from, to].map(({ primaryKey }) => quote(primaryKey?.name ?? ''));
  return present(
    ...indexes.dropped.map((index) =>
      isConstraint(index, before)
        ? alter(`DROP CONSTRAINT ${quote(index.name)}`)
        : `DROP INDEX ${quote(index.name)};`,
    ),
    ...indexes.renamed.map(
      (index) => `ALTER INDEX ${quote(index.from.name)} RENAME TO ${quote(index.to.name)};`,
    ),
    oldKey !== newKey && alter(`RENAME CONSTRAINT ${oldKey} TO ${newKey}`),
    ...columns.dropped.map(({ name }) => alter(`DROP COLUMN ${quote(name)}`)),
    ...columns.added.flatMap(({ column, fill }) => [
      alter(`ADD COLUMN ${columnDefinition({ ...column, default: fill ?? column.default })}`),
      fill && alter(`ALTER COLUMN ${quote(column.name)} DROP DEFAULT`),
    ]),
    ...columns.changed.flatMap((column) => changeColumn(column, model.name)),
    ...indexes.added.map((index) => createIndex(index, model.name)),
  );
}

export function statements(change: SchemaChange): string[] {
  const keys = foreignKeySteps(change, ({ columns }) =>
    columns.changed.filter(({ from, to }) => from.type !== to.type).map(({ to }) => to.name),
  );
  return [
    ...change.checks.map(check),
    ...change.renames.map((rename) => renameStatement(rename, syntax)),
    ...keys.drop.map(
      (key) => `ALTER TABLE ${quote(key.table)} DROP CONSTRAINT ${quote(key.name)};`,
    ),
    ...change.dropped.map(({ name }) => `DROP TABLE ${quote(name)};`),
    ...change.altered.flatMap(alterTable),
    ...change.created.flatMap(({ to }) => createTable(to)),
    ...keys.add.map((key) => addForeignKey(key, syntax)),
  ];
}
