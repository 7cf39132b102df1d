import type { Connection, Row } from '../../../../core/connection.js';
import { StubsmithError } from '../../../../core/errors.js';
import { keyColumnOf, type FoundTable, type SchemaReader } from '../../../../core/found-tables.js';
import { constraintName } from '../../../../core/resources/identifiers.js';
import { actionOf, groupBy, keepsRowsOut, mentions, namesIn, textOf } from '../../reading.js';
import { replay } from '../history.js';
import { syntax } from '../syntax.js';
import { sameName } from '../tokens.js';
import { clausesOf, columnOf, listedBy, probe } from './columns.js';

const DROPS_NEW_ROWS = /(?<!\bafter)\sinsert\s+on\s[^]*\braise\s*\(\s*ignore\b/i;

const pragma = (connection: Connection, name: string, subject: string): Promise<Row[]> =>
  connection.query(`SELECT * FROM pragma_${name}(${syntax.string(subject)})`);

/** What sqlite_master says of a table or a view. Pragmas add its columns and keys. */
function outlineOf(object: Row, objects: Row[]): FoundTable {
  const [name, isView] = [textOf(object.name), object.type === 'view'];
  const attached = objects.filter(
    (row) => row !== object && row.sql !== null && sameName(textOf(row.tbl_name), name),
  );
  const triggers = attached.filter(({ type }) => type === 'trigger');
  const diverting = triggers.find(({ sql }) => DROPS_NEW_ROWS.test(textOf(sql)));
  return {
    name,
    isView,
    columns: [],
    primaryKey: { columns: [] },
    indexes: [],
    foreignKeys: [],
    leftOut: mentions('trigger', triggers),
    refuses: diverting && keepsRowsOut(diverting),
    // Each semicolon starts a line, because a statement may end in a comment.
    original: isView ? undefined : namesIn([object, ...attached], 'sql').join('\n;'),
  };
}

async function addColumns(connection: Connection, table: FoundTable, sql: string): Promise<void> {
  const [{ definitions = [], options = [] } = {}] = replay([{ path: '', sql }]).values();
  const checks = definitions.flatMap(({ tokens }) => clausesOf(tokens, 'CHECK'));
  const rows = await pragma(connection, 'table_xinfo', table.name);
  for (const row of rows) {
    const { type, overflows } = await probe(connection, table, row);
    table.columns.push(columnOf(row, type, definitions, checks));
    if (overflows)
      table.unserved = `its column ${textOf(row.name)} holds integers past 2^53, which the driver can't return`;
  }
  const others = checks.filter(
    (check) => !table.columns.some(({ name }) => listedBy(check, name)),
  ).length;
  if (others > 0) table.leftOut.push(others === 1 ? 'a check' : `${others} checks`);

  const keyed = rows.filter(({ pk }) => Number(pk) > 0).sort((a, b) => Number(a.pk) - Number(b.pk));
  table.primaryKey.columns = namesIn(keyed);
  const key = keyColumnOf(table);
  if (!key) return;
  // A later row may get a key past 32 bits, and a URL must be able to name it.
  if (key.storage.kind === 'integer')
    key.storage = { kind: 'integer', exact: { sql: 'integer', builder: 'integer', isWide: true } };
  const hasRowId = !options.some(({ text }) => sameName(text, 'rowid'));
  if (hasRowId && sameName(textOf(keyed[0]?.type), 'integer')) key.suppliedBy = 'counter';
  else if (key.default?.kind === 'expression') key.suppliedBy = 'default';
}

async function addKeys(connection: Connection, table: FoundTable): Promise<void> {
  for (const row of (await pragma(connection, 'index_list', table.name)).toReversed()) {
    if (row.origin === 'pk') continue;
    const parts = await pragma(connection, 'index_info', textOf(row.name));
    const [name, columns, unique] = [textOf(row.name), namesIn(parts), Number(row.unique) === 1];
    if (Number(row.partial) === 1 || parts.some((part) => part.name === null))
      table.leftOut.push(`the index ${name}`);
    else if (row.origin === 'u') {
      const standIn = constraintName(table.name, columns, 'key');
      table.indexes.push({ name: standIn, columns, unique, constraint: true });
    } else table.indexes.push({ name, columns, unique });
  }
  const keys = groupBy(await pragma(connection, 'foreign_key_list', table.name), 'id');
  table.foreignKeys = [...keys.values()].toReversed().map((parts) => ({
    columns: namesIn(parts, 'from'),
    table: textOf(parts[0]?.table),
    references: parts.flatMap(({ to }) => (to === null ? [] : [textOf(to)])),
    onDelete: actionOf(parts[0]?.on_delete),
    onUpdate: actionOf(parts[0]?.on_update),
  }));
}

async function readTable(connection: Connection, object: Row, objects: Row[]): Promise<FoundTable> {
  const [table, sql] = [outlineOf(object, objects), textOf(object.sql)];
  if (/^create\s+virtual\b/i.test(sql)) return { ...table, unreadable: 'it is a virtual table' };
  try {
    await addColumns(connection, table, sql);
    await addKeys(connection, table);
    return table;
  } catch (error) {
    // A view outlives the tables that it selects from.
    if (!table.isView || !(error instanceof StubsmithError)) throw error;
    return { ...table, unreadable: 'it is a view whose query no longer runs' };
  }
}

/** SQLite ignores case in names, and gives a foreign key's target as it was typed. */
function spellTargets(tables: FoundTable[]): void {
  for (const key of tables.flatMap(({ foreignKeys }) => foreignKeys)) {
    const target = tables.find(({ name }) => sameName(name, key.table));
    key.table = target?.name ?? key.table;
    key.references = key.references.map(
      (typed) => target?.columns.find(({ name }) => sameName(name, typed))?.name ?? typed,
    );
  }
}

export const reader: SchemaReader = async (connection, migrationLog) => {
  const objects = await connection.query('SELECT * FROM sqlite_master ORDER BY name');
  const shadows = await connection.query("SELECT * FROM pragma_table_list WHERE type = 'shadow'");
  const skipped = [migrationLog, ...namesIn(shadows)];
  const tables: FoundTable[] = [];
  for (const object of objects.filter(({ type }) => type === 'table' || type === 'view')) {
    const name = textOf(object.name);
    if (!/^(sqlite|libsql)_/i.test(name) && !skipped.includes(name))
      tables.push(await readTable(connection, object, objects));
  }
  spellTargets(tables);
  return { tables, otherSchemas: [] };
};
