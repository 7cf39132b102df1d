import type { ChangedColumn, DataCheck, TableChange } from '../../../core/schema-change.js';
import { entry } from '../../../core/snapshot.js';
import { nameList, tableBody, words } from '../clauses.js';
import { additionsOf, type Additions } from './additions.js';
import { convert } from './conversions.js';
import {
  checkStatements,
  columnDefinitions,
  constraintDefinitions,
  createIndexes,
} from './create.js';
import type { WrittenTable } from './history.js';
import { syntax } from './syntax.js';
import { isWord, textOf, withoutQualifier } from './tokens.js';

const quote = (name: string): string => syntax.quote(name);
const stringList = (texts: string[]): string =>
  `(${texts.map((text) => syntax.string(text)).join(', ')})`;

/** Clauses that a table may have gained outside the migrations, such as before it was imported. */
const CLAUSES = ['check', 'collate', 'conflict', 'deferrable', 'strict', 'unique', 'without'];

/** The database may hold more than the migrations know of, and only it can say so. */
function rebuildChecks(
  change: TableChange,
  own: Additions,
  written: WrittenTable | undefined,
): DataCheck[] {
  const { from } = change;
  const name = syntax.string(from.name);
  const columns = [...Object.keys(from.columns), ...own.columns.map((column) => column.name)];
  const attached = [...Object.keys(from.indexes), ...own.attached.map((item) => item.name)];
  const definitions =
    written?.definitions.filter(({ kind }) => kind === 'column' || kind === 'constraint') ?? [];
  const known = [
    ...definitions.map(({ tokens }) => textOf(tokens)),
    own.options,
    ...columns,
    from.name,
  ].join(' ');
  const clauses = CLAUSES.filter((word) => !new RegExp(`\\b${word}\\b`, 'i').test(known)).map(
    (word) => `lower(sql) || ' ' GLOB '*[^a-z0-9_]${word}[^a-z0-9_]*'`,
  );
  const unknown = [
    `SELECT 1 FROM pragma_table_xinfo(${name}) WHERE name NOT IN ${stringList(columns)}`,
    `UNION ALL SELECT 1 FROM sqlite_master WHERE tbl_name = ${name} COLLATE NOCASE AND sql NOT NULL AND iif(type = 'table',`,
    `\t${clauses.join(' OR ') || 'false'},`,
    `\tname NOT IN ${stringList(attached)})`,
  ];
  const children = [
    'SELECT 1 FROM pragma_foreign_keys, sqlite_master AS child, pragma_foreign_key_list(child.name) AS link',
    `WHERE foreign_keys AND link.\`table\` = ${name} COLLATE NOCASE AND EXISTS (SELECT 1 FROM ${quote(from.name)})`,
  ];
  return [
    {
      problem: `Rebuilding ${from.name} would delete its child rows: run PRAGMA foreign_keys = OFF before migrating`,
      query: `\n\t${children.join('\n\t')}\n`,
    },
    {
      problem: `Rebuilding ${from.name} would lose a column, constraint, index or trigger that no migration made`,
      query: `\n\t${unknown.join('\n\t')}\n`,
    },
  ];
}

function changedValue({ to, conversion, strays, fill }: ChangedColumn): string {
  let value = conversion ? convert(quote(to.name), conversion) : quote(to.name);
  if (strays)
    value = `iif(cast(${value} AS text) NOT IN ${strays.allowed}, ${strays.replacement}, ${value})`;
  return fill === undefined ? value : `coalesce(${value}, ${fill})`;
}

function copyRows({ from, to, columns }: TableChange, own: Additions, copy: string): string {
  const kept = [
    ...Object.values(to.columns).filter(
      ({ name, generated }) => entry(from.columns, name) && !generated,
    ),
    ...own.columns.filter(({ tokens }) => !tokens.some((token) => isWord(token, 'AS'))),
  ];
  const values = new Map(kept.map(({ name }) => [name, quote(name)]));
  for (const column of columns.changed) values.set(column.to.name, changedValue(column));
  for (const { column, fill } of columns.added)
    if (fill !== undefined) values.set(column.name, fill);
  const target = `${quote(copy)} ${nameList([...values.keys()], syntax)}`;
  return `INSERT INTO ${target}\nSELECT ${[...values.values()].join(', ')} FROM ${quote(to.name)};`;
}

/** Copies a table into its new shape, which is SQLite's way for what ALTER TABLE can't do. */
export function rebuild(change: TableChange, written: WrittenTable | undefined): string[] {
  const { from, to, model } = change;
  const own = additionsOf(written, change);
  const copy = `__new_${to.name}`;
  const asWritten = (list: Additions['columns']): string[] =>
    list.map(({ tokens }) => withoutQualifier(textOf(tokens), to.name));
  const body = tableBody([
    ...columnDefinitions(to, model),
    ...asWritten(own.columns),
    ...constraintDefinitions(to, model),
    ...asWritten(own.constraints),
  ]);
  const counts = [from, to].every(({ columns }) =>
    Object.values(columns).some((column) => column.autoincrement),
  );
  // Without its counter, the copy would hand out the ids of deleted rows again.
  const copyCounter = `INSERT INTO sqlite_sequence (name, seq) SELECT ${syntax.string(copy)}, seq FROM sqlite_sequence WHERE name = ${syntax.string(to.name)};`;

  return [
    ...checkStatements(rebuildChecks(change, own, written)),
    `${words('CREATE TABLE', quote(copy), body, own.options)};`,
    ...(counts ? [copyCounter] : []),
    copyRows(change, own, copy),
    `DROP TABLE ${quote(to.name)};`,
    // Otherwise the rename fails on any view or trigger that mentions the dropped table.
    'PRAGMA legacy_alter_table = ON;',
    `ALTER TABLE ${quote(copy)} RENAME TO ${quote(to.name)};`,
    'PRAGMA legacy_alter_table = OFF;',
    ...createIndexes(to, model),
    ...own.attached.map(({ tokens }) => `${textOf(tokens)};`),
  ];
}
