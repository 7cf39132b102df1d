import type { DataCheck, TableChange } from '../../../core/schema-change.js';
import { namesOf } from '../../../core/sql-table.js';
import type { Additions } from './additions.js';
import { constraintDefinitions } from './create.js';
import { syntax } from './syntax.js';
import { textOf } from './tokens.js';

/** Clauses that a table may have gained outside the migrations. */
const CLAUSES = ['check', 'collate', 'conflict', 'deferrable', 'strict', 'unique', 'without'];

function stringList(texts: string[]): string {
  return `(${texts.map(syntax.string).join(', ')})`;
}

function indented(lines: string[]): string {
  return `\n\t${lines.join('\n\t')}\n`;
}

/** With foreign keys on, dropping the old table deletes its rows, and that cascades. */
export function childRowsCheck(table: string): DataCheck {
  return {
    problem: `Rebuilding ${table} would delete its child rows: run PRAGMA foreign_keys = OFF before migrating`,
    query: indented([
      'SELECT 1 FROM pragma_foreign_keys, sqlite_master AS child, pragma_foreign_key_list(child.name) AS link',
      `WHERE foreign_keys AND link.\`table\` = ${syntax.string(table)} COLLATE NOCASE`,
      `AND EXISTS (SELECT 1 FROM ${syntax.quote(table)})`,
    ]),
  };
}

/** The database may hold more than the migrations know of, and only it can say so. */
export function unknownPartsCheck(change: TableChange, own: Additions): DataCheck {
  const { from, before, after } = change;
  const name = syntax.string(from.name);
  const columns = namesOf([...from.columns, ...own.columns]);
  const attached = namesOf([...from.indexes, ...own.attached]);
  const inTable = own.definitions.filter(({ kind }) => kind === 'column' || kind === 'constraint');
  const knownText = [
    ...inTable.map(({ tokens }) => textOf(tokens)),
    ...constraintDefinitions(from, before.columns.length > 0 ? before : after),
    ...columns,
    own.options,
    from.name,
  ].join(' ');
  const clauses = CLAUSES.filter((word) => !new RegExp(`\\b${word}\\b`, 'i').test(knownText));
  const ownText = [
    ...[...own.columns, ...own.constraints].map(({ tokens }) => textOf(tokens)),
    ...[...own.written.values()].flatMap((column) => column.clauses),
  ].join(' ');
  const keyCount = from.foreignKeys.length + (ownText.match(/\breferences\b/gi)?.length ?? 0);

  const selects = [
    `pragma_table_xinfo(${name}) WHERE name NOT IN ${stringList(columns)}`,
    `pragma_foreign_key_list(${name}) WHERE id >= ${keyCount}`,
    `sqlite_master WHERE tbl_name = ${name} COLLATE NOCASE AND type <> 'table' AND sql NOT NULL AND name NOT IN ${stringList(attached)}`,
    `sqlite_master, json_each('${JSON.stringify(clauses)}') AS word WHERE name = ${name} AND lower(sql) || ' ' GLOB '*[^a-z0-9_]' || word.value || '[^a-z0-9_]*'`,
  ];
  return {
    problem: `Rebuilding ${from.name} would lose a column, constraint, index or trigger that no migration made`,
    query: indented(
      selects.map((select, index) => `${index > 0 ? 'UNION ALL ' : ''}SELECT 1 FROM ${select}`),
    ),
  };
}
