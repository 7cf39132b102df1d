import type { Connection, Row } from '../../../../core/connection.js';
import { StubsmithError } from '../../../../core/errors.js';
import type {
  FoundColumn,
  FoundForeignKey,
  FoundTable,
  SchemaReader,
} from '../../../../core/found-tables.js';
import { constraintName } from '../../../../core/resources/identifiers.js';
import type { TableIndex } from '../../../../core/table.js';
import { actionOf, groupBy, MIGRATION_LOG, spelledLikeBuilder, textOf } from '../../reading.js';
import { replay } from '../history.js';
import { syntax } from '../syntax.js';
import { sameName } from '../tokens.js';
import { clausesOf, columnOf, listedBy, probe } from './columns.js';

const DROPS_NEW_ROWS = /(?<!\bafter)\sinsert\s+on\s[^]*\braise\s*\(\s*ignore\b/i;

const pragma = (connection: Connection, name: string, subject: string): Promise<Row[]> =>
  connection.query(`SELECT * FROM pragma_${name}(${syntax.string(subject)})`);

async function readIndexes(
  connection: Connection,
  table: string,
  leftOut: string[],
): Promise<TableIndex[]> {
  const indexes: TableIndex[] = [];
  for (const { name, unique, origin, partial } of (
    await pragma(connection, 'index_list', table)
  ).toReversed()) {
    if (origin === 'pk') continue;
    const parts = (await pragma(connection, 'index_info', textOf(name))).map((part) => part.name);
    const columns = parts.map(textOf);
    const own = { name: textOf(name), columns, unique: Number(unique) === 1 };
    if (Number(partial) === 1 || parts.includes(null)) leftOut.push(`the index ${own.name}`);
    else
      indexes.push(
        origin === 'u'
          ? { ...own, name: constraintName(table, columns, 'key'), constraint: true }
          : own,
      );
  }
  return indexes;
}

async function readForeignKeys(connection: Connection, table: string): Promise<FoundForeignKey[]> {
  const keys = groupBy(await pragma(connection, 'foreign_key_list', table), 'id');
  return [...keys.values()].toReversed().map((parts) => ({
    columns: parts.map((part) => textOf(part.from)),
    table: textOf(parts[0]?.table),
    references: parts.flatMap(({ to }) => (to === null ? [] : [textOf(to)])),
    onDelete: actionOf(parts[0]?.on_delete),
    onUpdate: actionOf(parts[0]?.on_update),
  }));
}

function emptyTable(name: string, isView: boolean): FoundTable {
  return {
    name,
    isView,
    columns: [],
    primaryKey: { columns: [] },
    indexes: [],
    foreignKeys: [],
    leftOut: [],
  };
}

async function readTable(
  connection: Connection,
  table: FoundTable,
  sql: string,
): Promise<FoundTable> {
  const { name, isView, leftOut } = table;
  const [written] = replay([{ path: '', sql }]).values();
  const definitions = written?.definitions ?? [];
  const rows = await pragma(connection, 'table_xinfo', name);
  const columns: FoundColumn[] = [];
  let unserved: string | undefined;
  for (const row of rows) {
    const { guess, overflows } = await probe(connection, isView ? undefined : name, row);
    columns.push(columnOf(row, guess, definitions));
    if (overflows)
      unserved = `its column ${textOf(row.name)} holds integers past 2^53, which the driver can't return`;
  }

  const keyed = rows.filter(({ pk }) => Number(pk) > 0).sort((a, b) => Number(a.pk) - Number(b.pk));
  const key =
    keyed.length === 1 ? columns.find((column) => column.name === keyed[0]?.name) : undefined;
  // A row that comes later must have an address too, however large its key.
  if (key?.storage.kind === 'integer')
    key.storage = { kind: 'integer', exact: { sql: 'integer', builder: 'integer', isWide: true } };
  const hasRowId = !written?.options.some(({ text }) => sameName(text, 'rowid'));
  if (key && hasRowId && sameName(textOf(keyed[0]?.type), 'integer')) key.suppliedBy = 'counter';
  else if (key?.default?.kind === 'expression') key.suppliedBy = 'default';

  const checks = definitions.flatMap(({ tokens }) => clausesOf(tokens, 'CHECK'));
  const others = checks.filter((check) => !columns.some((column) => listedBy(check, column.name)));
  if (others.length > 0) leftOut.push(others.length === 1 ? 'a check' : `${others.length} checks`);
  return {
    ...table,
    columns,
    unserved,
    primaryKey: { columns: keyed.map((row) => textOf(row.name)) },
    indexes: await readIndexes(connection, name, leftOut),
    foreignKeys: await readForeignKeys(connection, name),
  };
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

async function readTables(connection: Connection): Promise<FoundTable[]> {
  const objects = await connection.query(
    'SELECT type, name, tbl_name, sql FROM sqlite_master ORDER BY name',
  );
  const shadows = await connection.query(
    "SELECT name FROM pragma_table_list WHERE type = 'shadow'",
  );
  const tables: FoundTable[] = [];
  for (const object of objects.filter(({ type }) => type === 'table' || type === 'view')) {
    const [name, sql] = [textOf(object.name), textOf(object.sql)];
    if (
      /^(sqlite|libsql)_/i.test(name) ||
      name === MIGRATION_LOG ||
      shadows.some((row) => row.name === name)
    )
      continue;
    const table = emptyTable(name, object.type === 'view');
    const attached = objects.filter(
      (row) => row !== object && row.sql !== null && sameName(textOf(row.tbl_name), name),
    );
    const triggers = attached.filter(({ type }) => type === 'trigger');
    // On a line of its own, because a statement may end in a comment.
    if (!table.isView)
      table.original = [object, ...attached].map((row) => textOf(row.sql)).join('\n;');
    table.leftOut.push(...triggers.map((trigger) => `the trigger ${textOf(trigger.name)}`));
    const diverting = triggers.find((trigger) => DROPS_NEW_ROWS.test(textOf(trigger.sql)));
    if (diverting) {
      const reason = `its trigger ${textOf(diverting.name)} keeps new rows out of the table`;
      table.refuses = { what: 'inserts', reason };
    }
    if (/^create\s+virtual\b/i.test(sql)) {
      tables.push({ ...table, unreadable: 'it is a virtual table' });
      continue;
    }
    const read = await readTable(connection, table, sql).catch((error: unknown) => {
      // A view outlives the tables that it selects from.
      if (!table.isView || !(error instanceof StubsmithError)) throw error;
      return { ...table, unreadable: 'it is a view whose query no longer runs' };
    });
    tables.push(read);
  }
  spellTargets(tables);
  return tables;
}

export const reader: SchemaReader = {
  readTables,
  typeOfBuilder: (builder, { length }) =>
    spelledLikeBuilder(
      builder === 'int' ? 'integer' : builder,
      length === undefined ? {} : { length },
    ),
  integerKeysCount: true,
  datesAreText: false,
};
