import { inputError } from '../../core/errors.js';
import type { SchemaChange, TableChange } from '../../core/schema-change.js';
import { named, pointsAt, type SqlForeignKey, type SqlTable } from '../../core/sql-table.js';
import type { Review } from './review.js';

// Refuses a change that would break the rest of the schema, the user's own parts above all.

function refuse(problem: string, { generateCommand }: SchemaChange): never {
  throw inputError(
    problem,
    `Remove it from its model and run ${generateCommand}, then run this command again.`,
  );
}

function keysTo(table: string, { tables }: SchemaChange): SqlForeignKey[] {
  return tables.flatMap(({ foreignKeys }) => foreignKeys).filter((key) => pointsAt(key, table));
}

/** The index or constraint of a table that uses one of its columns. */
function userOf(table: SqlTable, column: string): string | undefined {
  const inSql = (sql = ''): boolean => sql.includes(`"${column}"`) || sql.includes(`\`${column}\``);
  return [
    ...table.indexes.filter(
      ({ where, columns }) =>
        inSql(where) || columns.some((part) => part === column || inSql(part)),
    ),
    ...[...table.uniqueKeys, ...table.foreignKeys].filter(({ columns }) =>
      columns.includes(column),
    ),
    ...table.checks.filter(({ sql }) => inSql(sql)),
    ...table.columns.filter(({ computed }) => inSql(computed?.sql)),
  ][0]?.name;
}

function checkColumns({ to, columns }: TableChange, change: SchemaChange): void {
  const incoming = (column: string): SqlForeignKey[] =>
    keysTo(to.name, change).filter((key) => key.targetColumns.includes(column));
  for (const { name } of columns.dropped) {
    const user = userOf(to, name) ?? incoming(name)[0]?.name;
    if (user) refuse(`${to.name}.${name} can't be dropped while ${user} uses it.`, change);
  }
  for (const { from } of columns.changed.filter((each) => each.from.type !== each.to.type)) {
    for (const key of incoming(from.name)) {
      const childColumn = key.columns[key.targetColumns.indexOf(from.name)] ?? '';
      const child = named(change.tables, key.table);
      if (!child || named(child.columns, childColumn)?.type !== from.type) continue;
      refuse(
        `${to.name}.${from.name} can't change its type while the foreign key ${key.name} of ${child.name} points at it.`,
        change,
      );
    }
  }
}

function checkIndexNames({ created, altered, tables }: SchemaChange): void {
  const added = [
    ...created.flatMap(({ to }) => to.indexes),
    ...altered.flatMap(({ indexes }) => [...indexes.added, ...indexes.renamed.map(({ to }) => to)]),
  ];
  for (const { name } of added) {
    const owners = tables.filter(({ schema, indexes }) => !schema && named(indexes, name));
    if (owners.length < 2) continue;
    throw inputError(
      `The tables ${owners.map((table) => table.name).join(' and ')} would both have an index named ${name}.`,
      'Give the field another name, or the table with --table-name.',
    );
  }
}

export function checkConsistency(change: SchemaChange, review: Review): void {
  for (const { name } of change.dropped) {
    const [key] = keysTo(name, change);
    if (!key) continue;
    refuse(
      `${name} can't be dropped while the foreign key ${key.name} of ${key.table} points at it.`,
      change,
    );
  }
  for (const table of change.altered) checkColumns(table, change);
  checkIndexNames(change);

  const added = [
    ...change.created.flatMap(({ to }) => to.foreignKeys),
    ...change.altered.flatMap(({ foreignKeys }) => foreignKeys.added),
  ];
  for (const target of new Set(added.map((key) => key.target))) {
    if (named(change.tables, target)) continue;
    review.notices.push(
      `No migration has made the table ${target}. It must exist before this one runs.`,
    );
  }
}
