import { code, imported, join, literal } from '../../src/core/code.js';
import type { Dialect } from '../../src/core/dialect.js';
import type {
  ColumnDefault,
  ForeignKey,
  JsonValue,
  OnDelete,
  PlainStorageKind,
  Storage,
  Table,
  TableColumn,
  TableIndex,
} from '../../src/core/table.js';

// Short ways to describe tables in tests.

export type Kind = Storage | PlainStorageKind;

export const string = (length = 255): Storage => ({ kind: 'string', length });
export const decimal = (precision: number, scale: number): Storage => ({
  kind: 'decimal',
  precision,
  scale,
});
export const oneOf = (...values: string[]): Storage => ({ kind: 'enum', values });
export const value = (data: JsonValue): ColumnDefault => ({ kind: 'value', value: data });

export function required(name: string, kind: Kind, more: Partial<TableColumn> = {}): TableColumn {
  return {
    key: name,
    name,
    storage: typeof kind === 'string' ? { kind } : kind,
    nullable: false,
    ...more,
  };
}

export function optional(name: string, kind: Kind, more: Partial<TableColumn> = {}): TableColumn {
  return required(name, kind, { nullable: true, ...more });
}

export function index(name: string, ...columns: string[]): TableIndex {
  return { name, columns, unique: false };
}

export function unique(name: string, ...columns: string[]): TableIndex {
  return { name, columns, unique: true };
}

/** A foreign key with its index, both named after `prefix`. */
export function link(
  prefix: string,
  column: string,
  target: string,
  onDelete: OnDelete = 'restrict',
) {
  const key: ForeignKey = {
    name: `${prefix}_fk`,
    column,
    table: target,
    references: 'id',
    onDelete,
  };
  return { foreignKeys: [key], indexes: [index(`${prefix}_idx`, column)] };
}

/** A table with these columns, and a counted `id` unless it has another key. */
export function table(name: string, columns: TableColumn[], ...parts: Partial<Table>[]): Table {
  const primaryKey = parts.find((part) => part.primaryKey)?.primaryKey;
  const hasKey = primaryKey || columns.some((column) => column.primary);
  return {
    name,
    columns: hasKey ? columns : [required('id', 'integer', { primary: 'increments' }), ...columns],
    indexes: parts.flatMap((part) => part.indexes ?? []),
    foreignKeys: parts.flatMap((part) => part.foreignKeys ?? []),
    primaryKey,
  };
}

/** The Drizzle call that declares a table, in a scope where each table is a variable of its name. */
export function modelOf(model: Table, dialect: Dialect, returnType = code('')) {
  const own = (names: string[]) => names.map((name) => `table[${literal(name)}]`).join(', ');
  const builder = (name: string) => imported(name, dialect.core);
  const { primaryKey } = model;
  const constraints = [
    primaryKey &&
      code`${builder('primaryKey')}({ name: ${literal(primaryKey.name)}, columns: [${own(primaryKey.columns)}] })`,
    ...model.indexes.map(
      (item) =>
        code`${builder(item.unique ? 'uniqueIndex' : 'index')}(${literal(item.name)}).on(${own(item.columns)})`,
    ),
    ...model.foreignKeys.map(
      (key) =>
        code`${builder('foreignKey')}({ name: ${literal(key.name)}, columns: [${own([key.column])}], foreignColumns: [${key.table}.${key.references}] }).onDelete(${literal(key.onDelete)})`,
    ),
  ];
  const columns = model.columns.map(
    (column) => code`${literal(column.key)}: ${dialect.printColumn(column)}`,
  );
  return code`${dialect.tableBuilder}(${literal(model.name)}, { ${join(columns, ',\n')} }, (table)${returnType} => [${join(constraints, ',\n')}])`;
}

const AWKWARD = 'R&D\'s <b> "x" \\ `${y}` ?\r\n--> statement-breakpoint $$ 😀';

/** A default of each kind, as the table has it and as Drizzle reads it back. */
export const defaults: [column: TableColumn, read: unknown][] = (
  [
    [string(), AWKWARD],
    ['text', AWKWARD],
    [string(3), ''],
    [oneOf('a,b', "it's (x)"), "it's (x)"],
    ['integer', -5],
    ['integer', 0],
    ['bigint', '9007199254740993'],
    ['float', 0.1],
    [decimal(18, 2), '1234567890123456.78'],
    ['boolean', false],
    ['boolean', true],
    ['date', '2041-02-28'],
    ['time', '23:59:58'],
    ['datetime', '2041-02-28T01:02:03.456Z'],
    ['json', { text: AWKWARD, list: [1, null] }],
    ['json', []],
    ['json', '123'],
    ['json', false],
    ['json', 0],
    ['uuid', '3f2b8c1e-7d4a-4e9b-8a6f-0c5d2e1b9a77'],
    ['morphKey', 12],
    ['morphKey', '012'],
  ] satisfies [Kind, JsonValue][]
).map(([kind, data], position) => [
  required(`column_${position}`, kind, { default: value(data) }),
  kind === 'datetime' ? new Date(String(data)) : data,
]);
