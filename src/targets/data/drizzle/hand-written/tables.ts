import type { ts } from 'ts-morph';
import { isIdentifier } from '../../../../core/code.js';
import type { FoundForeignKey, FoundTable } from '../../../../core/found-tables.js';
import type { TableIndex } from '../../../../core/table.js';
import { readColumn, type DeclaredColumn, type Setting } from './columns.js';
import { chainOf, columnReference, dataOf, elementsOf, propertiesOf } from './expressions.js';
import { fingerprintOf } from './files.js';
import type { Call, Sources } from './sources.js';

interface Declared {
  node: ts.Node;
  exportName: string;
  name: string;
  schema: string | undefined;
  /** Undefined where they are not written out. */
  columns: Map<string, DeclaredColumn> | undefined;
  /** The chains of its third argument: keys and indexes. */
  extras: Call[][];
}

/** A file's exported variables, by the name that they are exported under. */
function exportsOf({ ts }: Sources, file: ts.SourceFile): [string, ts.Node][] {
  return file.statements.flatMap((statement): [string, ts.Node][] => {
    if (ts.isVariableStatement(statement)) {
      return statement.declarationList.declarations
        .filter((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export)
        .map(({ name }) => [name.getText(), name]);
    }
    if (!ts.isExportDeclaration(statement) || statement.moduleSpecifier) return [];
    const list = statement.exportClause;
    if (!list || !ts.isNamedExports(list)) return [];
    return list.elements.map(({ name, propertyName }) => [name.text, propertyName ?? name]);
  });
}

/** Applies the function of a table creator, such as (name) => `app_${name}`. */
function customName(sources: Sources, creator: Call, name: string): string | undefined {
  const { ts } = sources;
  const textOf = (node: ts.Node | undefined): string | undefined => {
    if (!node) return name;
    if (ts.isStringLiteralLike(node)) return node.text;
    const parts = ts.isTemplateExpression(node)
      ? [
          node.head.text,
          ...node.templateSpans.flatMap((span) => [
            textOf(sources.valueOf(span.expression)),
            span.literal.text,
          ]),
        ]
      : ts.isBinaryExpression(node)
        ? [node.left, node.right].map((side) => textOf(sources.valueOf(side)))
        : [undefined];
    return parts.includes(undefined) ? undefined : parts.join('');
  };
  return textOf(sources.resultOf(creator.args[0]));
}

function declaredTable(exportName: string, reference: ts.Node, setting: Setting): Declared[] {
  const { sources } = setting;
  const [first, second] = chainOf(sources, reference);
  const isIndirect = /(TableCreator|Schema)$/.test(first?.name ?? '');
  const call = isIndirect ? second : first;
  const node = sources.valueOf(reference);
  if (!first || !call || !node || !/^((pg|mysql|sqlite)Table|table|)$/.test(call.name)) return [];

  const given = dataOf(sources, call.args[0]);
  if (typeof given !== 'string') return [];
  const name = first.name.endsWith('TableCreator') ? customName(sources, first, given) : given;
  const schema = first.name.endsWith('Schema') ? String(dataOf(sources, first.args[0])) : undefined;
  const properties = propertiesOf(sources, call.args[1]);
  const columns =
    properties &&
    new Map([...properties].map(([key, value]) => [key, readColumn(key, value, setting)]));
  const extras = elementsOf(sources, call.args[2]).map((extra) => chainOf(sources, extra));
  return name === undefined ? [] : [{ node, exportName, name, schema, columns, extras }];
}

function foundTable(own: Declared, all: Declared[], setting: Setting): FoundTable {
  const { sources } = setting;
  const { name, exportName, schema, node, extras } = own;
  const columns = [...(own.columns?.values() ?? [])];
  const targetOf = (
    reference: ts.Node | undefined,
  ): { table: Declared; column: DeclaredColumn } | undefined => {
    const { table: found = node, key = '' } = columnReference(sources, reference) ?? {};
    const table = all.find((each) => each.node === found) ?? declaredTable('', found, setting)[0];
    const column = table?.columns?.get(key);
    return table && column && { table, column };
  };
  const linkOf = (from: DeclaredColumn | undefined, to: ts.Node | undefined): FoundForeignKey[] => {
    const target = targetOf(to);
    // Only a required parent matters to a factory.
    if (!from || !target || from.column.nullable) return [];
    const references = [target.column.column.name];
    return [
      { columns: [from.column.name], table: target.table.name, references, onDelete: 'no action' },
    ];
  };
  const listed = ({ args }: Call, key: string): ts.Node[] =>
    elementsOf(sources, propertiesOf(sources, args[0])?.get(key));
  const called = (wanted: RegExp): Call[][] =>
    extras.filter(([first]) => wanted.test(first?.name ?? ''));

  const uniques = called(/^unique(Index)?$/).flatMap(([, on]) =>
    on?.args.length === 1 ? (targetOf(on.args[0])?.column ?? []) : [],
  );
  const indexes = columns
    .filter((column) => column.isUnique || uniques.includes(column))
    .map(({ column }): TableIndex => ({ name: column.name, columns: [column.name], unique: true }));
  const foreignKeys = [
    ...columns.flatMap((column) =>
      column.references ? linkOf(column, column.references.args[0]) : [],
    ),
    ...called(/^foreignKey$/).flatMap(([call]) => {
      const [from, ...more] = call ? listed(call, 'columns') : [];
      return call && more.length === 0
        ? linkOf(targetOf(from)?.column, listed(call, 'foreignColumns')[0])
        : [];
    }),
  ];
  const file = node.getSourceFile();
  const readable = columns.filter(({ column }) => isIdentifier(column.key ?? ''));
  const unserved = !own.columns
    ? 'its columns are not written out where they can be read'
    : called(/^primaryKey$/).length > 0
      ? 'its key is not one column with .primaryKey()'
      : undefined;
  return {
    name,
    isView: false,
    columns: readable.map(({ column }) => column),
    primaryKey: { columns: readable.filter(({ isKey }) => isKey).map(({ column }) => column.name) },
    indexes,
    foreignKeys,
    leftOut: [],
    unserved,
    source: { file: file.fileName, exportName, hash: fingerprintOf(file.text), schema },
  };
}

/** The Drizzle tables that these files export. */
export function readDeclaredTables(setting: Setting): FoundTable[] {
  const { sources } = setting;
  const declared = sources.files.flatMap((file) =>
    exportsOf(sources, file)
      .flatMap(([name, reference]) => declaredTable(name, reference, setting))
      .filter(({ node }) => node.getSourceFile() === file),
  );
  return declared.map((table) => foundTable(table, declared, setting));
}
